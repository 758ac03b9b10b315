/* A window that slides over a file and shows it as UTF-8 with "\n" for every kind of line end. */
#ifndef BINGHAM_COMMAND_SOURCE_H
#define BINGHAM_COMMAND_SOURCE_H

#include <iconv.h>
#include <stdio.h>

#include "problem.h"
#include "text.h"

/* The fuzzer lowers this, so that its short inputs make the window slide. */
#ifndef MAX_ROW_BYTES
#define MAX_ROW_BYTES (1 << 20)
#endif

typedef struct {
  FILE *file;
  char encoding[48];
  bool converts;
  iconv_t converter;
  size_t unit; /* bytes to drop at a sequence that cannot be converted */
  char *raw, *window;
  size_t raw_size, from, to;
  size_t searched, lines_end; /* the last line end before `searched` is just before `lines_end` */
  bool drained, after_return;
  size_t line; /* of the window's first byte, from 1 */
} source;

/* A byte-order mark overrules `encoding`, which may be NULL. Clear the source even on failure. */
bool source_init(source *in, FILE *file, const char *encoding, problem *why);
void source_clear(source *in);

/* Gives the whole lines ahead: all that lie in the next MAX_ROW_BYTES, and none only at
   the end of the file. They stay in place until the next call. What cannot be decoded shows as
   bytes that are not UTF-8. */
bool source_peek(source *in, span *lines, problem *why);
void source_skip(source *in, size_t bytes);

#endif

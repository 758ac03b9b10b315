/* Runs other programs, never through a shell, so that paths and flags stay text. */
#ifndef GENSPEC_SUPPORT_PROCESS_H
#define GENSPEC_SUPPORT_PROCESS_H

#include "support/failure.h"

/* Starts as {0}. */
typedef struct {
  char **words;
  int count;
} command_line;

__attribute__((format(printf, 2, 3))) void command_add(command_line *self, const char *format, ...);

/* Adds the words of text such as CFLAGS. Quotes and backslashes group as in a shell, and nothing
 * is expanded. The path of an existing file is one word, whatever it holds. NULL adds nothing. */
void command_add_words(command_line *self, const char *text);
void command_clear(command_line *self);

/* Runs it with its input from one file and its output to another; either may be NULL. Its messages
 * go to the file `log`. Returns its exit status, or -1; unless that is 0, `why` quotes the log. */
int command_run(const command_line *self, const char *input, const char *output, const char *log,
                failure *why);

#endif

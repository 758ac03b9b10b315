/* Closes a table in batches, so that the library's SIMD path has work and memory stays bounded. */
#ifndef BINGHAM_COMMAND_BATCH_H
#define BINGHAM_COMMAND_BATCH_H

#include <stdio.h>

#include "reader.h"
#include "results.h"

typedef struct {
  size_t rows, bad_rows;
} tally;

/* Writes the table with its results to `out`, and reports bad rows of the file `name` on standard
   error. Stops early if writing fails, which ferror(out) shows, or reading does, which is false. */
bool close_table(reader *table, const char *name, const request *asked, FILE *out, tally *count,
                 problem *why);

#endif

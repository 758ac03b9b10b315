/* The user's own inputs, read from a table in their order, as doubles for the timer. */
#ifndef GENSPEC_TUNE_WORKLOAD_H
#define GENSPEC_TUNE_WORKLOAD_H

#include <stddef.h>

#include "support/failure.h"

typedef struct {
  const char *domain; /* as a resolved spec names it */
  int width;          /* numbers an input */
  size_t count, capacity, skipped;
  double *numbers;
} workload;

/* Reads up to `most` inputs: points in that many variables, or for 0 the tensors of whichever
 * domain the table has. Clear the workload even on failure. */
bool workload_read(workload *self, const char *path, int variables, size_t most, failure *why);
bool workload_save(const workload *self, const char *path, failure *why);
void workload_clear(workload *self);

#endif

/* Finds the fastest variant of a spec by timing candidates, or sweeps its tolerance. */
#ifndef GENSPEC_TUNE_TUNE_H
#define GENSPEC_TUNE_TUNE_H

#include "support/failure.h"

typedef struct {
  const char *spec;            /* NULL sweeps the sphere in each type */
  const char *output;          /* the tuned spec; for a sweep its CSV, which may be NULL or "-" */
  const char *sample, *runner; /* may be NULL */
  const char *layout;          /* "soa" or "packed" */
  const char **settings;
  int setting_count;
  bool sweep;
  double budget;              /* in seconds */
  long size, max_table_bytes; /* inputs a call; 0 bytes for no limit */
} tune_options;

/* Reports its own failures, and returns the exit status. */
int tune_run(const tune_options *options);

#endif

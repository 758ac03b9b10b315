/* The one file that tuning writes, which is replaced whole or not at all. */
#ifndef GENSPEC_TUNE_OUTPUT_H
#define GENSPEC_TUNE_OUTPUT_H

#include "support/failure.h"

/* Finds out, before the long work, whether `path` can be written. */
bool output_check(const char *path, failure *why);

/* Refuses a `path` that is the file `input`, which may be NULL. */
bool output_spares(const char *path, const char *input, failure *why);

/* Follows a symbolic link, and keeps the permissions of an earlier file. */
bool output_replace(const char *path, const char *text, failure *why);

#endif

/* The command line and the exit of an example program. */
#ifndef DOI_OPTIONS_H
#define DOI_OPTIONS_H

#include <stdbool.h>

enum { DOI_PROCEED = -1, DOI_DONE = 0, DOI_FAILED = 1, DOI_BAD_USAGE = 2 };

typedef struct {
  const char *name; /* NULL ends a list */
  enum { DOI_NUMBER, DOI_INTEGER, DOI_FLAG } kind;
  double *value; /* holds the default; a flag sets it to 1 */
  double least, most;
  const char *help;
} doi_option;

/* Returns DOI_PROCEED, or the exit status after --help or an error. A quiet call prints nothing. */
int doi_read_options(char **argv, const char *purpose, const doi_option *options, bool quiet);

/* The exit status of a program that has printed its results. */
int doi_finish_output(const char *program);

#endif

/* The command line. */
#ifndef BINGHAM_COMMAND_OPTIONS_H
#define BINGHAM_COMMAND_OPTIONS_H

#include "reader.h"
#include "results.h"

typedef enum { ACTION_CLOSE, ACTION_HELP, ACTION_VERSION, ACTION_PRINT_ISA } action;

typedef struct {
  action action;
  const char *path; /* NULL if none was given */
  const char *isa;
  bool verbose;
  reader_options reading;
  request asked;
} options;

extern const char options_help[];

bool options_parse(options *given, int argc, char **argv, problem *why);

#endif

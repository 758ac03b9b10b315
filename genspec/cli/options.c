#include "cli/options.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "support/failure.h"

int options_refuse(const char *command, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fprintf(stderr, "genspec %s: ", command);
  vfprintf(stderr, format, arguments);
  fprintf(stderr, "; see `genspec %s --help`\n", command);
  va_end(arguments);
  return STATUS_BAD_INPUT;
}

int options_refuse_unknown(char **argv, int returned) {
  return options_refuse(argv[0], returned == ':' ? "%s needs a value" : "%s is not an option",
                        argv[optind - 1]);
}

bool options_read_integer(const char *text, long least, long most, long *value) {
  char *end;
  errno = 0;
  *value = strtol(text, &end, 10);
  return end != text && !*end && errno == 0 && *value >= least && *value <= most;
}

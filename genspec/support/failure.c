#include "support/failure.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "support/progress.h"

void failure_set(failure *why, status kind, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(why->message, sizeof why->message, format, arguments);
  va_end(arguments);
  why->status = kind;
}

void failure_prefix(failure *why, const char *format, ...) {
  failure inner = *why;
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(why->message, sizeof why->message, format, arguments);
  va_end(arguments);
  size_t used = strlen(why->message);
  snprintf(why->message + used, sizeof why->message - used, "%s", inner.message);
}

int failure_report(const failure *why) {
  progress_clear();
  fprintf(stderr, "genspec: %s\n", why->message);
  return (int)why->status;
}

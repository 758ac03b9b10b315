#include "support/progress.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static char subject[40], step[40];
static bool shown;

void progress_subject(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(subject, sizeof subject, format, arguments);
  va_end(arguments);
}

void progress_step(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(step, sizeof step, format, arguments);
  va_end(arguments);
  progress_advance(0, 0);
}

void progress_advance(int done, int total) {
  static long last_tenth;
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  long tenth = now.tv_sec * 10 + now.tv_nsec / 100000000;
  if (total > 0 && tenth == last_tenth)
    return;
  last_tenth = tenth;
  if (!*subject || !isatty(STDERR_FILENO))
    return;
  fprintf(stderr, "\r\033[K%s: %s", subject, step);
  if (total > 0)
    fprintf(stderr, " %d%%", (int)(100L * done / total));
  shown = true;
}

void progress_clear(void) {
  if (shown)
    fputs("\r\033[K", stderr);
  shown = false;
}

/* How a stage says that it failed: it fills a `failure` and returns false or NULL. */
#ifndef GENSPEC_SUPPORT_FAILURE_H
#define GENSPEC_SUPPORT_FAILURE_H

#include <stdbool.h>

/* The program's exit statuses. */
typedef enum { STATUS_DONE = 0, STATUS_FAILED = 1, STATUS_BAD_INPUT = 2 } status;

typedef struct {
  status status;
  char message[8192];
} failure;

__attribute__((format(printf, 3, 4))) void failure_set(failure *why, status kind,
                                                       const char *format, ...);

/* Fills `why`, and is false: `return FAIL(why, STATUS_FAILED, "...")`. */
#define FAIL(why, ...) (failure_set(why, __VA_ARGS__), false)

/* Puts context in front of the message. */
__attribute__((format(printf, 2, 3))) void failure_prefix(failure *why, const char *format, ...);

/* Prints the message on standard error and returns the exit status. */
int failure_report(const failure *why);

#endif

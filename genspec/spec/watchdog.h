/* Ends the program when a stretch of work takes too much processor time. It watches from a thread
 * of its own, because nothing inside Lua can stop a pcall loop or a slow pattern match. */
#ifndef GENSPEC_SPEC_WATCHDOG_H
#define GENSPEC_SPEC_WATCHDOG_H

#include "support/failure.h"

typedef struct watchdog watchdog;

/* `path` starts the last message, and must outlive the watchdog. */
watchdog *watchdog_start(const char *path, failure *why);
void watchdog_stop(watchdog *dog);

/* Bracket a stretch of the calling thread's work; they make no system call and do not nest. */
void watchdog_enter(watchdog *dog, const char *activity, double seconds);
void watchdog_leave(watchdog *dog);

/* The line that the last message names, until the stretch ends. */
void watchdog_note_line(watchdog *dog, int line);

#endif

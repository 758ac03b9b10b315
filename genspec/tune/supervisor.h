/* Runs long work in a child process, so that an interrupt can end it at once, compilers and all,
 * and leave the parent to save the result and tidy up. */
#ifndef GENSPEC_TUNE_SUPERVISOR_H
#define GENSPEC_TUNE_SUPERVISOR_H

enum { SUPERVISOR_INTERRUPTED = -1 };

/* From here on, an interrupt only ends supervised work. Call it before starting any thread. */
void supervisor_hold_signals(void);

/* Returns the work's exit status, or SUPERVISOR_INTERRUPTED. The work has `scratch` as TMPDIR. */
int supervisor_run(int (*work)(void *context), void *context, const char *scratch);

#endif

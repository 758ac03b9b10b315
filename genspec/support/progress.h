/* One line of progress on standard error, shown only on a terminal. For the main thread. */
#ifndef GENSPEC_SUPPORT_PROGRESS_H
#define GENSPEC_SUPPORT_PROGRESS_H

/* What is being worked on, such as "sphere, double", and the step within it. */
__attribute__((format(printf, 1, 2))) void progress_subject(const char *format, ...);
__attribute__((format(printf, 1, 2))) void progress_step(const char *format, ...);
void progress_advance(int done, int total);

/* Erases the line; call it before printing anything else. */
void progress_clear(void);

#endif

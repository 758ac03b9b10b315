/* The text of lua/, templates/ and runtime/kernel/, compiled into the program. */
#ifndef GENSPEC_SUPPORT_EMBEDDED_H
#define GENSPEC_SUPPORT_EMBEDDED_H

typedef struct {
  const char *path, *text;
} embedded_file;

/* Ends with a null path. */
extern const embedded_file embedded_files[];

#endif

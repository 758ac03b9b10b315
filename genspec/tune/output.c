#include "tune/output.h"

#include <errno.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/memory.h"

static char *follow_links(const char *path) {
  char *real = realpath(path, NULL);
  return real ? real : memory_printf("%s", path);
}

bool output_check(const char *path, failure *why) {
  struct stat about;
  bool exists = stat(path, &about) == 0;
  if ((exists && !S_ISREG(about.st_mode)) || path[strlen(path) - 1] == '/')
    return FAIL(why, STATUS_BAD_INPUT, "%s is not a plain file; name a file to write", path);
  char *real = follow_links(path);
  int error = access(dirname(real), W_OK | X_OK) == 0 ? 0 : errno;
  free(real);
  return !error || FAIL(why, STATUS_BAD_INPUT,
                        "cannot write %s: %s; name a file in a folder that you can write to", path,
                        strerror(error));
}

bool output_spares(const char *path, const char *input, failure *why) {
  struct stat written, read;
  bool same = input && stat(path, &written) == 0 && stat(input, &read) == 0 &&
              written.st_dev == read.st_dev && written.st_ino == read.st_ino;
  return !same || FAIL(why, STATUS_BAD_INPUT, "%s is an input; name another file to write", path);
}

static bool write_through(FILE *file, const char *text, const char *earlier) {
  struct stat about;
  if (stat(earlier, &about) == 0)
    fchmod(fileno(file), about.st_mode & 0777);
  bool written = fputs(text, file) >= 0 && fflush(file) == 0 && fsync(fileno(file)) == 0;
  return fclose(file) == 0 && written;
}

bool output_replace(const char *path, const char *text, failure *why) {
  char *real = follow_links(path), *staged = memory_printf("%s.%ld.part", real, (long)getpid());
  FILE *file = fopen(staged, "wbx");
  bool opened = file != NULL;
  bool done = (opened && write_through(file, text, real) && rename(staged, real) == 0) ||
              FAIL(why, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno));
  if (opened && !done)
    remove(staged);
  free(staged);
  free(real);
  return done;
}

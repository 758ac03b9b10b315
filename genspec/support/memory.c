#include "support/memory.h"

#include <stdio.h>

#include "support/failure.h"

static void *checked(void *memory) {
  if (!memory) {
    fputs("genspec: out of memory\n", stderr);
    exit(STATUS_FAILED);
  }
  return memory;
}

void *memory_new(size_t count, size_t size) { return checked(calloc(count ? count : 1, size)); }

void *memory_resize(void *old, size_t count, size_t size) {
  return checked(realloc(old, (count ? count : 1) * size));
}

char *memory_vprintf(const char *format, va_list arguments) {
  char *text = NULL;
  return checked(vasprintf(&text, format, arguments) < 0 ? NULL : text);
}

char *memory_printf(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = memory_vprintf(format, arguments);
  va_end(arguments);
  return text;
}

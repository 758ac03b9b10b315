/* The clock, memory and the CPU's name, on a POSIX system. */
#include "machine.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

double machine_nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

void *machine_allocate(size_t bytes) {
  void *memory = NULL;
  if (posix_memalign(&memory, 4096, bytes) != 0) {
    fprintf(stderr, "cannot allocate %zu MB; ask for fewer tensors with -n\n", bytes / 1000000);
    exit(1);
  }
  return memset(memory, 1, bytes); /* zeros could be left to the system's shared page */
}

const char *machine_cpu_name(void) {
  static char line[256];
  const char *name = "unknown CPU";
  FILE *file = fopen("/proc/cpuinfo", "r");
  if (!file)
    return name;
  while (fgets(line, sizeof line, file)) {
    const char *colon = strstr(line, ": ");
    if (colon && !strncmp(line, "model name", strlen("model name"))) {
      line[strcspn(line, "\n")] = '\0';
      name = colon + 2;
      break;
    }
  }
  fclose(file);
  return name;
}

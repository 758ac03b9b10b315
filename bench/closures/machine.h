/* What every benchmark needs of the system: a clock, memory, and the CPU's name. */
#ifndef BENCH_MACHINE_H
#define BENCH_MACHINE_H

#include <stddef.h>

/* This thread's CPU time, so that a spell without the processor does not count. */
double machine_nanoseconds(void);

/* Page-aligned memory with every page touched, for free(). Exits with a message if there is none.
 */
void *machine_allocate(size_t bytes);

const char *machine_cpu_name(void);

#endif

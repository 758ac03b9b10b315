/* The two Markdown tables that the program can print. Each returns its number of cases. */
#ifndef BENCH_TABLES_H
#define BENCH_TABLES_H

#include "selection.h"
#include "trial.h"

/* Every chosen case beside its stream loop. */
size_t print_cases(const selection *chosen, const settings *how);

/* The speed targets, each with its measured ratio. `large` adds those at ten times the size. */
size_t print_targets(const selection *chosen, const settings *how, bool large);

#endif

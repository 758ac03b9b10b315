/* The yardstick: a loop that only reads a function's inputs and writes its outputs. */
#ifndef BENCH_STREAM_H
#define BENCH_STREAM_H

#include "catalog.h"

enum { LINE_BYTES = 64 };

/* Uses the widest vectors of `path`, with plain loads and stores and no prefetch. It moves whole
 * lines, so the arrays must have room for n rounded up to a line of reals. */
void stream(const char *path, const routine *r, layout form, size_t n, const operands *io);

#endif

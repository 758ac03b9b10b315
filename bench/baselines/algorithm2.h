/* The baseline: Algorithm 2 of Jiang and Yu, with LAPACK's dsyev and their global expansion. */
#ifndef BENCH_ALGORITHM2_H
#define BENCH_ALGORITHM2_H

#include <stddef.h>

/* m[n][6] of trace 1 -> q[n][15]. Returns the number of tensors on which dsyev failed. */
size_t algorithm2(size_t n, const double *m, double *q);

/* Its first step alone, to show where the time goes; q is left as it is. */
size_t algorithm2_diagonalise(size_t n, const double *m, double *q);

#endif

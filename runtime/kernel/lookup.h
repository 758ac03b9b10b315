/* Finds each lane's block, and fetches its coefficients by loads and shuffles, as hardware gathers
 * are slow on many processors. */
#ifndef GENSPEC_LOOKUP_H
#define GENSPEC_LOOKUP_H

#include "layout.h"

/* Four coefficients from each lane's row; if the rows are the `same`, only the first is read. */
HELPER void fetch_coefficients(vec *c, const real *const *row, int offset, int same) {
#if LANES > 1
  if (!same) {
    vload4(c, row, offset);
    return;
  }
#endif
  (void)same;
  UNROLLED for (int k = 0; k < 4; k++) c[k] = vset(row[0][offset + k]);
}

#if LANES > 1

/* Vectors that are prepared at a time: enough to hide the latency of their divisions. */
enum { STAGE_VECTORS = 8, STAGE = STAGE_VECTORS * LANES };

/* Calls shorter than this are likely to find their arrays in the cache. */
enum { WORTH_PREFETCHING = 8192 };

/* Tells whether all lanes are in the same block. */
HELPER int find_blocks(unsigned *block, const uint16_t *block_of_cell, const int32_t *cell) {
  unsigned differences = 0;
  UNROLLED for (int l = 0; l < LANES; l++) {
    block[l] = block_of_cell[cell[l]];
    differences |= block[l] ^ block[0];
  }
  return differences == 0;
}

#endif
#endif

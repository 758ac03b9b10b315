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

/* Whether all lanes are in the same block. Three of them settle it for almost all other vectors. */
HELPER int share_a_block(const uint16_t *block_of_cell, const uint32_t *cell) {
  const unsigned first = block_of_cell[cell[0]];
  unsigned differences =
      (first ^ block_of_cell[cell[LANES / 2]]) | (first ^ block_of_cell[cell[LANES - 1]]);
  if (!RARELY(differences == 0))
    return 0;
  __asm__ volatile("" ::: "memory"); /* or the compiler joins the two tests into the long one */
  UNROLLED for (int l = 1; l < LANES - 1; l++) differences |= first ^ block_of_cell[cell[l]];
  return differences == 0;
}

#endif
#endif

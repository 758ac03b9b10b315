/* Sorts a chunk of inputs into pages, each of one block, in a single pass and without gathers. */
#ifndef GENSPEC_BINNING_H
#define GENSPEC_BINNING_H

#include "lookup.h"
#include "steps.h"

#if LANES > 1

/* Inputs that wait to be binned. */
typedef struct {
  ALIGNED real variable[2][STAGE];
  ALIGNED uint32_t cell[STAGE];
} staged;

/* Positions count numbers from the start of `pages`. A block has two bins: 2 b for inputs that
 * come one by one, and 2 b + 1 for whole vectors, as most of a smooth field does. */
typedef struct {
  real *pages;
  uint16_t *next;  /* by bin: the next free position; a multiple of GROUP if it needs a new page */
  uint16_t *owner; /* by page: its bin */
  uint16_t *where; /* by input: its position */
  size_t used, capacity; /* pages */
} bins;

HELPER size_t pages_needed(size_t n, size_t blocks, size_t most) {
  size_t rounded = n + LANES, sorted = n / GROUP + 2 * blocks + LANES;
  size_t enough = rounded < sorted ? rounded : sorted;
  return enough < most ? enough : most < LANES ? LANES : most;
}

HELPER void bins_empty(bins *self) {
  for (; self->used > 0; self->used--)
    self->next[self->owner[self->used - 1]] = 0;
}

HELPER size_t bins_take(bins *self, size_t bin, size_t count, size_t page_size) {
  size_t position = self->next[bin];
  if (RARELY(position % GROUP == 0)) {
    position = self->used * page_size;
    self->owner[self->used++] = (uint16_t)bin;
  }
  self->next[bin] = (uint16_t)(position + count);
  return position;
}

/* Bins staged inputs, the first as number `first` of the chunk. Returns how many found room. */
HELPER size_t bins_add(bins *self, const staged *inputs, size_t count, size_t first,
                       const uint16_t *block_of_cell, int variables, unsigned page_size) {
  size_t i = 0;
  for (; i < count && self->used + LANES <= self->capacity; i += LANES) {
    const uint32_t *cell = inputs->cell + i;
    uint16_t *where = self->where + first + i;
    if (share_a_block(block_of_cell, cell)) {
      size_t position = bins_take(self, 2 * (size_t)block_of_cell[cell[0]] + 1, LANES, page_size);
      for (int v = 0; v < variables; v++)
        vstore(self->pages + position + v * GROUP, vload(inputs->variable[v] + i));
      where[0] = where[1] = (uint16_t)position; /* equal positions mark a whole vector */
      continue;
    }
    UNROLLED for (int l = 0; l < LANES; l++) {
      size_t position = bins_take(self, 2 * (size_t)block_of_cell[cell[l]], 1, page_size);
      for (int v = 0; v < variables; v++)
        self->pages[position + (size_t)v * GROUP] = inputs->variable[v][i + (size_t)l];
      where[l] = (uint16_t)position;
    }
  }
  return i < count ? i : count;
}

/* Lists the pages block by block, in the order of `rank`, which puts the blocks of one kernel
 * together. Code and coefficients then stay in the nearest caches from page to page. */
HELPER void bins_order(const bins *self, uint16_t *order, const uint16_t *rank, uint16_t *start,
                       size_t blocks) {
  for (size_t b = 0; b <= blocks; b++)
    start[b] = 0;
  for (size_t page = 0; page < self->used; page++)
    start[rank[self->owner[page] / 2] + 1]++;
  for (size_t b = 1, sum = 0; b < blocks; b++)
    start[b] = (uint16_t)(sum += start[b]);
  for (size_t page = 0; page < self->used; page++)
    order[start[rank[self->owner[page] / 2]]++] = (uint16_t)page;
}

/* Runs a block's kernel on a page. `lone` may be null. */
HELPER void bins_evaluate(const bins *self, size_t page, const real *c, page_kernel *whole,
                          lone_kernel *lone, int variables, int functions, unsigned page_size) {
  real *numbers = self->pages + page * page_size;
  unsigned filled = self->next[self->owner[page]] - (unsigned)page * page_size;
  if (filled < GROUP) {
    if (lone && filled == 1) {
      real results[16];
      lone(c, numbers[0], numbers[(variables - 1) * GROUP], results);
      for (int k = 0; k < functions; k++)
        numbers[k * GROUP] = results[k];
      return;
    }
    /* Stale numbers in idle lanes could be slow, or raise exceptions. */
    static const real lane[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    UNROLLED for (int u = 0; u < GROUP; u += LANES) {
      mask busy = vless(vload(lane), vset((real)((int)filled - u)));
      for (int v = 0; v < variables; v++) {
        real *row = numbers + v * GROUP;
        vstore(row + u, vselect(busy, vload(row + u), vset(c[v])));
      }
    }
  }
  whole(c, numbers);
}

/* The results of the vector that starts at input i of the chunk. */
HELPER void bins_fetch(const bins *self, size_t i, vec *results, int functions) {
  const uint16_t *where = self->where + i;
  if (where[0] == where[1]) {
    UNROLLED for (int k = 0; k < functions; k++) {
      results[k] = vload(self->pages + where[0] + k * GROUP);
    }
  } else {
    UNROLLED for (int k = 0; k < functions; k++) results[k] = vpick(self->pages + k * GROUP, where);
  }
}

#endif
#endif

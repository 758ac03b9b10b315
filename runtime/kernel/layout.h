/* Moves tensors between the caller's arrays and vectors, one vector for each component.
 * Include it after the header of an instruction set. */
#ifndef GENSPEC_LAYOUT_H
#define GENSPEC_LAYOUT_H

#include "real.h"

#define HELPER static TARGET ALWAYS_INLINE

/* A lone tensor fills every lane, and so takes the same steps as one in a batch. */
HELPER void load_single(vec *to, int width, const real *from) {
  UNROLLED for (int c = 0; c < width; c++) to[c] = vset(from[c]);
}

/* Where results go as soon as they are known: the row of a lone tensor, or else whole vectors
 * at columns[c] + at. */
typedef struct {
  int is_lone;
  real *row;
  real *const *columns;
  size_t at;
} outlet;

HELPER outlet lone_outlet(real *row) { return (outlet){1, row, NULL, 0}; }

HELPER void put(outlet to, int c, vec value) {
  if (to.is_lone)
    to.row[c] = vfirst(value);
  else
    vstore(to.columns[c] + to.at, value);
}

static TARGET NEVER_INLINE void settle_stored(real *row, real *const *columns, size_t at, int width,
                                              mask refused, vec factor) {
  for (int c = 0; c < width; c++) {
    const vec value = row ? vset(row[c]) : vload(columns[c] + at);
    put((outlet){row != NULL, row, columns, at}, c,
        vselect(refused, vset(REAL_NAN), vmul(value, factor)));
  }
}

/* Undoes the scaling of extreme inputs, and marks refused ones. */
HELPER void settle(outlet to, int width, mask refused, vec factor) {
  settle_stored(to.row, to.columns, to.at, width, refused, factor);
}

/* Makes vectors on the stack look like the caller's columns. */
static NEVER_INLINE void point_at(real **columns, vec *vectors, int width) {
  for (int c = 0; c < width; c++)
    columns[c] = (real *)(vectors + c);
}

#if LANES > 1

enum { LINE_REALS = 64 / sizeof(real) };

HELPER size_t lanes_in_use(size_t left) { return left < LANES ? left : LANES; }

HELPER size_t count_lanes(mask chosen, size_t left) {
  size_t count = 0;
  if (RARELY(vbits(chosen)))
    for (unsigned bits = vbits(chosen) & ((1U << lanes_in_use(left)) - 1); bits; bits &= bits - 1)
      count++;
  return count;
}

/* Rows narrower than four are moved four numbers at a time too, which reaches into the next. */
HELPER int is_whole_vector(int packed, int width, size_t left) {
  return left >= (size_t)LANES + (packed && width > 1 && width < 4);
}

/* Spare lanes repeat the last tensor, so that they raise no floating-point exception. */
static NEVER_INLINE void load_tail(real *to, int width, const source *from, size_t i, size_t left) {
  for (int c = 0; c < width; c++)
    for (size_t l = 0; l < LANES; l++) {
      size_t t = i + (l < left ? l : left - 1);
      *to++ = from->rows ? from->rows[t * (size_t)width + (size_t)c] : from->columns[c][t];
    }
}

static NEVER_INLINE void store_tail(const sink *to, int width, const real *from, size_t i,
                                    size_t left) {
  for (int c = 0; c < width; c++, from += LANES)
    for (size_t l = 0; l < LANES && l < left; l++)
      *(to->rows ? to->rows + (i + l) * (size_t)width + c : to->columns[c] + i + l) = from[l];
}

/* Takes the tensors from i on, of which `left` remain. */
HELPER void load_tensors(vec *to, int width, const source *from, size_t i, size_t left) {
  if (RARELY(!is_whole_vector(from->rows != NULL, width, left))) {
    vec tail[6];
    load_tail((real *)tail, width, from, i, left);
    UNROLLED for (int c = 0; c < width; c++) to[c] = vload((real *)&tail[c]);
  } else if (!from->rows) {
    UNROLLED for (int c = 0; c < width; c++) to[c] = vload(from->columns[c] + i);
  } else if (width == 1) {
    to[0] = vload(from->rows + i);
  } else {
    const real *row[LANES];
    UNROLLED for (int l = 0; l < LANES; l++) row[l] = from->rows + i * (size_t)width + l * width;
    UNROLLED for (int c = 0; c < width; c += 4) {
      int offset = c + 4 <= width || width < 4 ? c : width - 4;
      vec four[4];
      vload4(four, row, offset);
      const int stop = c + 4 < width ? c + 4 : width;
      UNROLLED for (int k = c; k < stop; k++) to[k] = four[k - offset];
    }
  }
}

HELPER void store_narrow_rows(real *rows, int width, const vec *from) {
  real *beyond = rows + LANES * width, kept[2] = {beyond[0], beyond[3 - width]};
  vec four[4] = {from[0], from[1], from[width - 1], from[width - 1]};
  vstore4(rows, width, four);
  beyond[0] = kept[0];
  beyond[3 - width] = kept[1];
}

/* Whole vectors go straight to the caller's columns. All else goes to `spare` ones, and from
 * their vectors to the caller by flush_tensors. */
HELPER outlet open_outlet(const sink *to, real *const *spare, size_t i, size_t left) {
  const int direct = !to->rows && left >= LANES;
  return (outlet){0, NULL, direct ? to->columns : spare, direct ? i : 0};
}

HELPER void flush_tensors(const sink *to, int width, const vec *from, size_t i, size_t left) {
  if (RARELY(!is_whole_vector(to->rows != NULL, width, left))) {
    store_tail(to, width, (const real *)from, i, left);
  } else if (!to->rows) {
    return;
  } else if (width == 1) {
    vstore(to->rows + i, from[0]);
  } else if (width < 4) {
    store_narrow_rows(to->rows + i * (size_t)width, width, from);
  } else {
    real *rows = to->rows + i * (size_t)width;
    const int whole = width - width % 4;
    if (width > 16) {
      for (int c = 0; c < whole; c += 4)
        vstore4(rows + c, width, from + c);
    } else {
      UNROLLED for (int c = 0; c < whole; c += 4) vstore4(rows + c, width, from + c);
    }
    if (width % 4)
      vstore4(rows + width - 4, width, from + width - 4);
  }
}

/* How soon a prefetched line is needed: it goes to the first level of the cache, or the second. */
enum { SOON, LATER };

HELPER void prefetch(const real *line, int when) {
#ifdef __OPTIMIZE__ /* Clang 14 crashes on a prefetch in unoptimised AVX-512 code */
  if (when == SOON)
    __builtin_prefetch(line, 0, 3);
  else
    __builtin_prefetch(line, 0, 2);
#else
  (void)line, (void)when;
#endif
}

/* Asks for lines `from` to `to` of the `width` that hold LINE_REALS tensors, so that memory works
 * while we compute. */
HELPER void prefetch_lines(const real *rows, const real *const *columns, int width, size_t i,
                           int from, int to, int when) {
  const size_t start = i * (size_t)width;
  if (width > 16) { /* too many to be worth unrolling */
    for (int c = from; c < to; c++)
      prefetch(rows ? rows + start + c * LINE_REALS : columns[c] + i, LATER);
  } else if (rows) {
    UNROLLED for (int c = from; c < to; c++) prefetch(rows + start + c * LINE_REALS, when);
  } else {
    UNROLLED for (int c = from; c < to; c++) prefetch(columns[c] + i, when);
  }
}

HELPER void prefetch_source(const source *array, int width, size_t i, int when) {
  prefetch_lines(array->rows, array->columns, width, i, 0, width, when);
}

HELPER void prefetch_sink(const sink *array, int width, size_t i, int from, int to, int when) {
  prefetch_lines(array->rows, (const real *const *)array->columns, width, i, from, to, when);
}

#endif
#endif

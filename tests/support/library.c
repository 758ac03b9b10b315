#include "support/library.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "bingham.h"

typedef float real_f32;
typedef double real_f64;
typedef long double real_ld;

#define WIDTH_circle 3
#define WIDTH_sphere 6
#define WIDTH_uniaxial 1

/* The arguments of each function, packed and split. */
#define PACKED_q(a) a[0][0], a[2][0]
#define PACKED_contract(a) a[0][0], a[1][0], a[2][0]
#define SPLIT_q(a) (const void *)a[0], a[2]
#define SPLIT_contract(a) (const void *)a[0], (const void *)a[1], a[2]
#define SPLIT_entropy(a) (const void *)a[0], a[2][0]
#define SPLIT_uniaxial(a) a[0][0], a[2]

#define DEFINE_CALL(domain, name, type, packed, split)                                             \
  static size_t domain##_##name##_##type(const routine *self, layout how, size_t n,                \
                                         const long double *m, const long double *t,               \
                                         long double *out) {                                       \
    real_##type *arrays[3][MAX_WIDTH] = {{0}};                                                     \
    size_t widths[3] = {self->in_width, self->takes_t ? self->in_width : 0, self->out_width};      \
    size_t shift = n % 5;                                                                          \
    for (int a = 0; a < 3; a++)                                                                    \
      for (size_t c = 0; c < (how == PACKED ? 1 : widths[a]); c++) {                               \
        size_t count = how == PACKED ? n * widths[a] : n;                                          \
        arrays[a][c] = (real_##type *)calloc(shift + count + !n, sizeof(real_##type)) + shift;     \
      }                                                                                            \
    for (int a = 0; a < 2; a++)                                                                    \
      for (size_t i = 0; i < n * widths[a]; i++)                                                   \
        *(how == PACKED ? &arrays[a][0][i] : &arrays[a][i % widths[a]][i / widths[a]]) =           \
            (real_##type)(a ? t : m)[i];                                                           \
    size_t refused = how == PACKED ? bingham_##domain##_##name##_##type(n, packed(arrays))         \
                                   : bingham_##domain##_##name##_soa_##type(n, split(arrays));     \
    for (size_t i = 0; i < n * widths[2]; i++)                                                     \
      out[i] = how == PACKED ? arrays[2][0][i] : arrays[2][i % widths[2]][i / widths[2]];          \
    for (int a = 0; a < 3; a++)                                                                    \
      for (size_t c = 0; c < MAX_WIDTH && arrays[a][c]; c++)                                       \
        free(arrays[a][c] - shift);                                                                \
    return refused;                                                                                \
  }

#define EVERY_TYPE(X, domain, dimension, rank2, rank4, type, digits)                               \
  X(domain, q, type, PACKED_q, SPLIT_q, digits, dimension, rank4, false)                           \
  X(domain, contract, type, PACKED_contract, SPLIT_contract, digits, dimension, rank2, true)
#define VECTOR_TYPE(X, domain, dimension, rank2, rank4, type, digits)                              \
  EVERY_TYPE(X, domain, dimension, rank2, rank4, type, digits)                                     \
  X(domain, multiplier, type, PACKED_q, SPLIT_q, digits, dimension, rank2, false)                  \
  X(domain, entropy, type, PACKED_q, SPLIT_entropy, digits, dimension, 1, false)                   \
  X(domain, jacobian, type, PACKED_q, SPLIT_q, digits, dimension, (rank2) * (rank4), false)
#define OF_TYPE(X, KIND, type, digits)                                                             \
  KIND(X, circle, 2, 3, 5, type, digits)                                                           \
  KIND(X, sphere, 3, 6, 15, type, digits)                                                          \
  X(uniaxial, q, type, PACKED_q, SPLIT_uniaxial, digits, 1, 3, false)
#define ALL(X)                                                                                     \
  OF_TYPE(X, VECTOR_TYPE, f32, 24) OF_TYPE(X, VECTOR_TYPE, f64, 53) OF_TYPE(X, EVERY_TYPE, ld, 64)

#define DEFINE(domain, name, type, packed, split, ...)                                             \
  DEFINE_CALL(domain, name, type, packed, split)
#define LIST(domain, name, type, packed, split, digits, dimension, out, takes_t)                   \
  {#domain, #name, digits, dimension, WIDTH_##domain, out, takes_t, domain##_##name##_##type},

ALL(DEFINE)

const routine routines[] = {ALL(LIST){0}};

const routine *routine_find(const char *domain, const char *name, int digits) {
  for (const routine *r = routines; r->name; r++)
    if (strcmp(r->domain, domain) == 0 && strcmp(r->name, name) == 0 && r->digits == digits)
      return r;
  abort();
}

long double routine_epsilon(const routine *self) { return ldexpl(1, 1 - self->digits); }

long double routine_tolerance(const routine *self) {
  return self->digits == 24 ? 5e-7L : self->digits == 53 ? 1e-15L : 1e-18L;
}

long double routine_round(const routine *self, long double x) {
  return self->digits == 24 ? (float)x : self->digits == 53 ? (double)x : x;
}

long double draw_uniform(void) {
  static uint64_t state = 1;
  state = state * 6364136223846793005U + 1442695040888963407U;
  return (long double)(state >> 11) * 0x1p-53L;
}

void draw_rotated(int dimension, const long double *eigenvalues, long double *m) {
  long double axes[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  for (int turn = 0; turn < 4; turn++) {
    int p = turn % dimension, q = (p + 1) % dimension;
    long double half = 2 * draw_uniform() - 1, norm = 1 + half * half;
    long double cosine = (1 - half * half) / norm, sine = 2 * half / norm;
    for (int k = 0; k < 3; k++) {
      long double a = axes[k][p], b = axes[k][q];
      axes[k][p] = cosine * a - sine * b;
      axes[k][q] = sine * a + cosine * b;
    }
  }
  for (int i = 0; i < dimension; i++)
    for (int j = i; j < dimension; j++, m++) {
      *m = 0;
      for (int k = 0; k < dimension; k++)
        *m += eigenvalues[k] * axes[k][i] * axes[k][j];
    }
}

void draw_input(const routine *self, long double *m) {
  long double a = draw_uniform(), b = draw_uniform(), kind = draw_uniform();
  long double values[3] = {fminl(a, b), self->dimension == 3 ? fabsl(a - b) : 0, 0};
  for (int k = 0; k < 2; k++)
    if (kind < 0.15L * (2 - k))
      values[k] *= ldexpl(1, -(int)(12 * draw_uniform()));
  values[self->dimension == 3 ? 2 : 1] = 1 - values[0] - values[1];
  if (self->dimension == 1)
    m[0] = kind < 0.6L ? values[0] : values[1];
  else
    draw_rotated(self->dimension, values, m);
  for (int c = 0; c < self->in_width; c++)
    m[c] = routine_round(self, m[c]);
}

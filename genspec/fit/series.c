#include "fit/series.h"

#include <pthread.h>
#include <string.h>

#include "support/memory.h"

void series_init(series *self, int outputs, int size0, int size1) {
  *self = (series){outputs, {size0, size1}, NEW(quad, outputs * size0 * size1)};
}

void series_copy(series *copy, const series *self) {
  series_init(copy, self->outputs, self->size[0], self->size[1]);
  memcpy(copy->data, self->data, sizeof(quad) * self->outputs * self->size[0] * self->size[1]);
}

void series_clear(series *self) {
  free(self->data);
  self->data = NULL;
}

/* Multiplies along one axis by matrix[rows][size of that axis]. */
static void transform(series *self, int axis, const quad *matrix, int rows) {
  int columns = self->size[axis], stride = axis == 0 ? self->size[1] : 1;
  series result;
  series_init(&result, self->outputs, axis == 0 ? rows : self->size[0],
              axis == 1 ? rows : self->size[1]);
  for (int k = 0; k < self->outputs; k++)
    for (int i = 0; i < result.size[0]; i++)
      for (int j = 0; j < result.size[1]; j++) {
        const quad *row = matrix + (axis == 0 ? i : j) * columns;
        const quad *line = axis == 0 ? series_at(self, k, 0, j) : series_at(self, k, i, 0);
        quad sum = 0;
        for (int c = columns - 1; c >= 0; c--)
          if (row[c] != 0)
            sum += row[c] * line[c * stride];
        *series_at(&result, k, i, j) = sum;
      }
  free(self->data);
  self->data = result.data;
  self->size[axis] = rows;
}

typedef struct {
  quad *nodes, *projection, *to_chebyshev;
} rule;

static void make_projection(rule *made, int count) {
  made->nodes = NEW(quad, count);
  made->projection = NEW(quad, count * count);
  arb_t root, weight;
  arb_init(root);
  arb_init(weight);
  for (int i = 0; i < count; i++) {
    arb_hypgeom_legendre_p_ui_root(root, weight, (ulong)count, (ulong)(count - 1 - i), 192);
    quad x = made->nodes[i] = quad_from_arb(root), w = quad_from_arb(weight);
    quad legendre = 1, previous = 0;
    for (int n = 0; n < count; n++) {
      made->projection[n * count + i] = (n + 0.5) * w * legendre;
      quad next = ((2 * n + 1) * x * legendre - n * previous) / (n + 1);
      previous = legendre;
      legendre = next;
    }
  }
  arb_clear(root);
  arb_clear(weight);
}

/* P_n = sum over k of a_k a_(n-k) T_|n-2k|, with a_k = binomial(2k, k) / 4^k. */
static void make_conversion(rule *made, int count) {
  made->to_chebyshev = NEW(quad, count * count);
  quad a[MAX_TERMS] = {1};
  for (int k = 1; k < count; k++)
    a[k] = a[k - 1] * (2 * k - 1) / (2 * k);
  for (int n = 0; n < count; n++)
    for (int k = 0; k <= n; k++)
      made->to_chebyshev[abs(n - 2 * k) * count + n] += a[k] * a[n - k];
}

static const rule *rule_of(int count) {
  static rule rules[MAX_TERMS + 1];
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  pthread_mutex_lock(&lock);
  if (!rules[count].nodes) {
    make_projection(&rules[count], count);
    make_conversion(&rules[count], count);
  }
  pthread_mutex_unlock(&lock);
  return &rules[count];
}

const quad *series_nodes(int count) { return rule_of(count)->nodes; }

void series_project(series *self) {
  for (int axis = 0; axis < 2; axis++)
    transform(self, axis, rule_of(self->size[axis])->projection, self->size[axis]);
}

void series_to_chebyshev(series *self) {
  for (int axis = 0; axis < 2; axis++)
    transform(self, axis, rule_of(self->size[axis])->to_chebyshev, self->size[axis]);
}

void series_to_powers(series *self, const quad slope[2], const quad offset[2]) {
  for (int axis = 0; axis < 2; axis++) {
    int count = self->size[axis];
    quad *matrix = NEW(quad, count * count); /* [power][degree] */
    matrix[0] = 1;
    for (int n = 1; n < count; n++)
      for (int p = 0; p <= n; p++) {
        quad times_s = offset[axis] * matrix[p * count + n - 1];
        if (p > 0)
          times_s += slope[axis] * matrix[(p - 1) * count + n - 1];
        matrix[p * count + n] = n == 1 ? times_s : 2 * times_s - matrix[p * count + n - 2];
      }
    transform(self, axis, matrix, count);
    free(matrix);
  }
}

void series_evaluate(series *self, const quad *const points[2], const int count[2]) {
  for (int axis = 0; axis < 2; axis++) {
    int terms = self->size[axis];
    quad *matrix = NEW(quad, count[axis] * terms);
    for (int p = 0; p < count[axis]; p++) {
      quad *t = matrix + p * terms, s = points[axis][p];
      for (int n = 0; n < terms; n++)
        t[n] = n == 0 ? 1 : n == 1 ? s : 2 * s * t[n - 1] - t[n - 2];
    }
    transform(self, axis, matrix, count[axis]);
    free(matrix);
  }
}

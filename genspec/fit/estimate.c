#include "fit/estimate.h"

#include <math.h>
#include <string.h>

#include "support/memory.h"

static const double NEGLIGIBLE = 1e-4;

static double *at(const estimate *self, int k, int i, int j) {
  return &self->data[(k * self->size[0] + i) * self->size[1] + j];
}

static int extent_above(const estimate *self, int axis, double threshold) {
  int extent = 1;
  for (int k = 0; k < self->target->outputs; k++)
    for (int i = 0; i < self->size[0]; i++)
      for (int j = 0; j < self->size[1]; j++)
        if ((axis ? j : i) >= extent && self->weight[k] * fabs(*at(self, k, i, j)) > threshold)
          extent = (axis ? j : i) + 1;
  return extent;
}

static void drop_negligible(estimate *self) {
  estimate full = *self;
  for (int axis = 0; axis < 2; axis++)
    self->size[axis] = extent_above(&full, axis, NEGLIGIBLE);
  self->data = NEW(double, self->target->outputs * self->size[0] * self->size[1]);
  for (int k = 0; k < self->target->outputs; k++)
    for (int i = 0; i < self->size[0]; i++)
      memcpy(at(self, k, i, 0), at(&full, k, i, 0), sizeof(double) * self->size[1]);
  free(full.data);
}

/* Sums |coefficient| x growth[i] x growth[j] over all terms but the constant. */
static double variation(const estimate *self, int k, const double *growth) {
  double sum = 0;
  for (int i = 0; i < self->size[0]; i++)
    for (int j = i == 0; j < self->size[1]; j++)
      sum += fabs(*at(self, k, i, j)) * (growth ? growth[i] * growth[j] : 1);
  return sum;
}

/* Whether an output with a relative tolerance varies by more than its own size, much of it along
 * this axis. Its weight then says nothing until the box is smaller. */
static bool spans_its_size(const estimate *self, int k, int axis) {
  double spread = variation(self, k, NULL), along = 0;
  for (int n = 1; n < self->size[axis]; n++)
    along += fabs(*at(self, k, axis ? 0 : n, axis ? n : 0));
  return self->target->relative[k] && spread >= fabs(*at(self, k, 0, 0)) && along > spread / 8;
}

int estimate_needed(const estimate *self, int axis) {
  for (int k = 0; k < self->target->outputs; k++)
    if (spans_its_size(self, k, 0) || spans_its_size(self, k, 1))
      return spans_its_size(self, k, axis) ? self->size[axis] + self->size[!axis] : 1;
  return extent_above(self, axis, 0.25);
}

static void weigh(estimate *self) {
  const target *of = self->target;
  double least[MAX_OUTPUTS], most[MAX_OUTPUTS], hardest = -1;
  for (int k = 0; k < of->outputs; k++) {
    double middle = fabs(*at(self, k, 0, 0)), spread = variation(self, k, NULL);
    least[k] = fmax(0, middle - spread);
    most[k] = middle + spread;
  }
  target_weights(of, &self->where, least, self->weight);
  drop_negligible(self);

  double growth[MAX_TERMS] = {1, 1}; /* the sum of |coefficients| of T_n in powers */
  for (int n = 2; n < MAX_TERMS; n++)
    growth[n] = 2 * growth[n - 1] + growth[n - 2];
  for (int k = 0; k < of->outputs; k++) {
    /* Half a unit in the last place for the constant term, and for each final sum. */
    double half_ulp = most[k] > 0 ? ldexp(1, ilogb(most[k]) - of->digits) : 0;
    double middle = *at(self, k, 0, 0);
    /* A user's constant is only stored, and a short one exactly. */
    bool is_constant = !of->weigh && self->weight[k] * variation(self, k, NULL) < NEGLIGIBLE;
    int roundings = is_constant ? middle != (float)middle : 1 + of->variables;
    self->storing[k] = self->weight[k] * roundings * half_ulp;
    self->powers[k] = self->weight[k] * ldexp(3 * variation(self, k, growth), -of->digits);
    if (self->storing[k] > hardest) {
      hardest = self->storing[k];
      self->largest = most[k];
    }
  }
}

void estimate_init(estimate *self, const target *of, const box *where, const series *chebyshev) {
  int count = of->outputs * chebyshev->size[0] * chebyshev->size[1];
  *self = (estimate){.target = of, .where = *where, .data = NEW(double, count)};
  memcpy(self->size, chebyshev->size, sizeof self->size);
  for (int c = 0; c < count; c++)
    self->data[c] = (double)chebyshev->data[c];
  weigh(self);
}

/* Re-expands a Chebyshev series in s as one in t, where s = slope t + offset. */
static void substitute(estimate *self, int axis, double slope, double offset) {
  int size = self->size[axis], stride = axis ? 1 : self->size[1], width = size + 1;
  double *matrix = NEW(double, width *width); /* [degree in s][degree in t] */
  matrix[0] = 1;
  for (int n = 1; n < size; n++) {
    const double *last = matrix + (n - 1) * width;
    double *row = matrix + n * width, twice = n == 1 ? 1 : 2;
    for (int m = 0; m < n; m++) {
      row[m] += twice * offset * last[m] - (n > 1 ? last[m - width] : 0);
      row[m + 1] += twice * slope * last[m] / 2;
      row[abs(m - 1)] += twice * slope * last[m] / 2;
    }
  }
  for (int k = 0; k < self->target->outputs; k++)
    for (int other = 0; other < self->size[!axis]; other++) {
      double *line = axis ? at(self, k, other, 0) : at(self, k, 0, other);
      for (int m = 0; m < size; m++) {
        double sum = 0;
        for (int n = size - 1; n >= m; n--)
          sum += matrix[n * width + m] * line[n * stride];
        line[m * stride] = sum;
      }
    }
  free(matrix);
}

void estimate_restrict(estimate *self, const estimate *whole, const box *where) {
  size_t count = (size_t)whole->target->outputs * whole->size[0] * whole->size[1];
  *self = *whole;
  self->where = *where;
  self->data = memcpy(NEW(double, count), whole->data, count * sizeof(double));
  for (int axis = 0; axis < 2; axis++) {
    quad lo = whole->where.lo[axis], hi = whole->where.hi[axis];
    double slope = (double)((where->hi[axis] - where->lo[axis]) / (hi - lo));
    if (slope != 1)
      substitute(self, axis, slope,
                 (double)((where->lo[axis] + where->hi[axis] - lo - hi) / (hi - lo)));
  }
  weigh(self);
}

void estimate_clear(estimate *self) {
  free(self->data);
  self->data = NULL;
}

double estimate_combine(const estimate *self, const double *by_output) {
  double total = 0;
  for (int k = 0; k < self->target->outputs; k++)
    total = self->target->joint ? total + by_output[k] : fmax(total, by_output[k]);
  return total;
}

static double output_error(const estimate *self, const shape *kept, int k) {
  double dropped = 0;
  for (int i = 0; i < self->size[0]; i++)
    for (int j = kept->length[k][i]; j < self->size[1]; j++)
      dropped += fabs(*at(self, k, i, j));
  return self->weight[k] * dropped + self->storing[k] + self->powers[k];
}

double estimate_error(const estimate *self, const shape *kept) {
  double errors[MAX_OUTPUTS];
  for (int k = 0; k < self->target->outputs; k++)
    errors[k] = output_error(self, kept, k);
  return estimate_combine(self, errors);
}

double estimate_term(const estimate *self, int k, int i, int j) {
  return i < self->size[0] && j < self->size[1] ? self->weight[k] * fabs(*at(self, k, i, j)) : 0;
}

void estimate_slack(const estimate *self, const shape *kept, double limit, double *slack) {
  double together = self->target->joint ? estimate_error(self, kept) : 0;
  for (int k = 0; k < self->target->outputs; k++)
    slack[k] = limit - (self->target->joint ? together : output_error(self, kept, k));
}

/* The least shape of outputs [first, end) with every term above the threshold; its error. */
static double keep_above(const estimate *self, int first, int end, double threshold, shape *kept) {
  double error = 0;
  for (int k = first; k < end; k++) {
    int length = 0;
    for (int i = self->size[0] - 1; i >= 0; i--) {
      for (int j = length; j < self->size[1]; j++)
        if (i + j == 0 || self->weight[k] * fabs(*at(self, k, i, j)) > threshold)
          length = j + 1;
      kept->length[k][i] = (unsigned char)length;
    }
    error += output_error(self, kept, k);
  }
  return error;
}

bool estimate_trim(const estimate *self, double limit, shape *kept) {
  memset(kept, 0, sizeof *kept);
  int together = self->target->joint ? self->target->outputs : 1;
  for (int first = 0; first < self->target->outputs; first += together) {
    double good = NEGLIGIBLE, bad = 2;
    if (!(keep_above(self, first, first + together, good, kept) <= limit))
      return false;
    for (int step = 0; step < 9; step++) {
      double middle = sqrt(good * bad);
      *(keep_above(self, first, first + together, middle, kept) <= limit ? &good : &bad) = middle;
    }
    keep_above(self, first, first + together, good, kept);
  }
  return true;
}

#include "fit/coefficients.h"

#include <math.h>

#include "support/parallel.h"

typedef struct {
  fit *fit;
  const target *target;
  bool legendre;
} conversion;

static void truncate_to(series *self, const shape *kept) {
  series part;
  series_init(&part, self->outputs, shape_extent(kept, 0), shape_extent(kept, 1));
  for (int k = 0; k < self->outputs; k++)
    for (int i = 0; i < part.size[0] && i < self->size[0]; i++)
      for (int j = 0; j < kept->length[k][i] && j < self->size[1]; j++)
        *series_at(&part, k, i, j) = *series_at(self, k, i, j);
  series_clear(self);
  *self = part;
}

static quad power_of_two_below(quad x) {
  quad power = quad_round(x, 1);
  return power > x ? power / 2 : power;
}

/* A closure's small terms keep only the bits that matter, which halves the size of the sources.
 * The variables reach 1 / slope. */
static void round_to_type(series *numbers, const target *of, const box *where, const quad *slope) {
  enum { GUARD_BITS = 13 };
  double weight[MAX_OUTPUTS];
  target_weights(of, where, (double[MAX_OUTPUTS]){0}, weight);
  quad least = quad_scale(1, 3 - of->max_exponent); /* subnormal constants are slow */
  for (int k = 0; k < numbers->outputs; k++) {
    quad row_effect = weight[k];
    for (int i = 0; i < numbers->size[0]; i++, row_effect /= slope[0]) {
      quad effect = row_effect;
      for (int j = 0; j < numbers->size[1]; j++, effect /= slope[1]) {
        quad *number = series_at(numbers, k, i, j);
        double bits = of->digits;
        if (of->weigh && i + j > 1)
          bits = fmin(bits, GUARD_BITS + 1 + logb((double)(*number * effect)));
        *number = bits < 1 || quad_abs(*number) < least ? 0 : quad_round(*number, (int)bits);
      }
    }
  }
}

static bool convert_block(void *context, int index, int worker, failure *why) {
  (void)worker, (void)why;
  const conversion *job = context;
  const target *of = job->target;
  fit_block *block = &job->fit->blocks[index];
  series *numbers = &block->coefficients;
  series_clear(numbers);
  series_copy(numbers, &block->legendre);
  if (job->legendre)
    truncate_to(numbers, &job->fit->parts.shapes[index]);
  series_to_chebyshev(numbers);
  truncate_to(numbers, &job->fit->parts.shapes[index]);

  quad slope[2] = {1, 1}, offset[2] = {0, 0};
  for (int axis = 0; axis < of->variables; axis++) {
    quad lo = target_coordinate(of, axis, block->reached.lo[axis]);
    quad hi = target_coordinate(of, axis, block->reached.hi[axis]);
    quad middle = (lo + hi) / 2, radius = (hi - lo) / 2;
    block->centre[axis] = quad_round(middle, of->digits);
    block->scale[axis] = job->fit->chebyshev ? quad_round(1 / radius, of->digits)
                         : job->fit->scaled  ? power_of_two_below(1 / radius)
                                             : 1;
    slope[axis] = 1 / (radius * block->scale[axis]);
    offset[axis] = (block->centre[axis] - middle) / radius;
  }
  if (!job->fit->chebyshev)
    series_to_powers(numbers, slope, offset);

  round_to_type(numbers, of, &block->reached, job->fit->chebyshev ? (quad[]){1, 1} : slope);
  return true;
}

/* The first block with a number that the type cannot hold, or -1. */
static int find_overflow(const fit *self, const target *of) {
  quad most = quad_scale(1, of->max_exponent - 2);
  for (int b = 0; b < self->parts.count; b++) {
    const series *numbers = &self->blocks[b].coefficients;
    for (int c = 0; c < numbers->outputs * numbers->size[0] * numbers->size[1]; c++)
      if (!(quad_abs(numbers->data[c]) < most))
        return b;
  }
  return -1;
}

/* Whether some power of a block's radius is so large that its coefficient might underflow. */
static bool has_wide_block(const fit *self, const target *of) {
  for (int b = 0; b < self->parts.count; b++)
    for (int axis = 0; axis < of->variables; axis++) {
      const box *cell = &self->parts.cells[b];
      if ((cell->hi[axis] - cell->lo[axis]) * (of->hi[axis] - of->lo[axis]) > 8)
        return true;
    }
  return false;
}

bool coefficients_make(fit *self, const target *of, bool legendre, failure *why) {
  conversion job = {self, of, legendre};
  for (self->scaled = self->chebyshev || has_wide_block(self, of);; self->scaled = true) {
    if (!parallel_for(self->parts.count, convert_block, &job, why))
      return false;
    int overflowing = find_overflow(self, of);
    if (overflowing < 0)
      return true;
    if (self->scaled) {
      char place[PLACE_SIZE];
      target_describe(of, &self->parts.cells[overflowing], place);
      return FAIL(why, STATUS_BAD_INPUT,
                  "type: the function is too large for it near %s; scale it or use a wider type",
                  place);
    }
  }
}

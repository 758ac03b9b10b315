#include "fit/sampling.h"

#include "support/parallel.h"

grid gauss_grid(const box *where, int count0, int count1) {
  return (grid){*where, {series_nodes(count0), series_nodes(count1)}, {count0, count1}};
}

static quad unit_point(const grid *at, int axis, int index) {
  quad lo = at->where.lo[axis], hi = at->where.hi[axis];
  return lo + (hi - lo) * (at->points[axis][index] + 1) / 2;
}

typedef struct {
  series *values;
  const target *target;
  const grid *at;
} sampling;

static bool sample_point(void *context, int index, int worker, failure *why) {
  const sampling *job = context;
  int i = index / job->at->count[1], j = index % job->at->count[1];
  quad x[2] = {target_coordinate(job->target, 0, unit_point(job->at, 0, i)),
               target_coordinate(job->target, 1, unit_point(job->at, 1, j))};
  quad y[MAX_OUTPUTS];
  if (!job->target->sample(job->target, worker, x, y, why))
    return false;
  for (int k = 0; k < job->target->outputs; k++)
    *series_at(job->values, k, i, j) = y[k];
  return true;
}

bool sample_exactly(series *values, const target *self, const grid *at, failure *why) {
  series_init(values, self->outputs, at->count[0], at->count[1]);
  sampling job = {values, self, at};
  if (parallel_for(at->count[0] * at->count[1], sample_point, &job, why))
    return true;
  series_clear(values);
  return false;
}

void sample_series(series *values, const series *chebyshev, const box *home, const grid *at) {
  quad local[2][MAX_TERMS];
  for (int axis = 0; axis < 2; axis++)
    for (int i = 0; i < at->count[axis]; i++)
      local[axis][i] =
          2 * (unit_point(at, axis, i) - home->lo[axis]) / (home->hi[axis] - home->lo[axis]) - 1;
  series_copy(values, chebyshev);
  series_evaluate(values, (const quad *const[]){local[0], local[1]}, at->count);
}

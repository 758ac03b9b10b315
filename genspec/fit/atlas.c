#include "fit/atlas.h"

#include <math.h>

#include "support/memory.h"
#include "support/progress.h"

enum {
  MARGIN = 32,        /* how far below the tolerance the patches' error lies */
  TAIL = 3,           /* negligible trailing terms that a patch must have */
  MAX_PATCHES = 1500, /* more than this would need more than MAX_BLOCKS blocks */
  PROBES = 4096,      /* spread over the domain, to find what falls between the nodes */
};

typedef struct {
  atlas *atlas;
  const target *target;
  int terms; /* the most along an axis */
  grid probes;
  series probed;
} builder;

/* How well a series resolves its function. */
typedef struct {
  int needed[2];
  double tail[2]; /* in units of the accepted error */
  double accepted[MAX_OUTPUTS];
} resolution;

static void find_accepted(const target *of, const box *where, const series *values,
                          double *accepted) {
  double least[MAX_OUTPUTS] = {0}, most[MAX_OUTPUTS] = {0}, weight[MAX_OUTPUTS];
  for (int k = 0; k < of->outputs; k++) {
    double lo = INFINITY, hi = -INFINITY;
    for (int p = 0; p < values->size[0] * values->size[1]; p++) {
      lo = fmin(lo, (double)series_at(values, k, 0, 0)[p]);
      hi = fmax(hi, (double)series_at(values, k, 0, 0)[p]);
    }
    least[k] = fmax(0, fmax(lo, -hi));
    most[k] = fmax(-lo, hi);
  }
  target_weights(of, where, least, weight);
  for (int k = 0; k < of->outputs; k++) {
    /* No finer than the type can hold, so that the way to a pole is short. */
    double held = of->relative[k] ? 0 : ldexp(most[k], -of->digits);
    accepted[k] = fmax(1 / weight[k], held) / MARGIN;
  }
}

static void judge(resolution *found, const series *chebyshev) {
  for (int axis = 0; axis < 2; axis++) {
    int size = chebyshev->size[axis];
    for (int k = 0; k < chebyshev->outputs && size > 1; k++) {
      double sum = 0;
      for (int n = size - 1; n >= 0; n--) {
        for (int other = 0; other < chebyshev->size[!axis]; other++)
          sum += fabs((double)*series_at(chebyshev, k, axis ? other : n, axis ? n : other));
        if (n == size - TAIL)
          found->tail[axis] = fmax(found->tail[axis], sum / found->accepted[k]);
        if (sum > found->accepted[k] && n >= found->needed[axis])
          found->needed[axis] = n + 1;
      }
    }
  }
}

static bool expand(const builder *job, const box *where, const grid *at, series *chebyshev,
                   resolution *found, failure *why) {
  if (!sample_exactly(chebyshev, job->target, at, why))
    return false;
  find_accepted(job->target, where, chebyshev, found->accepted);
  series_project(chebyshev);
  series_to_chebyshev(chebyshev);
  judge(found, chebyshev);
  return true;
}

static bool is_resolved(const resolution *found) {
  return found->tail[0] <= 1 && found->tail[1] <= 1;
}

/* Lines along the edges tell, for few samples, whether a whole grid is worth taking. */
static bool scout(const builder *job, const box *where, resolution *found, failure *why) {
  for (int line = 0; line < 4; line++) {
    int axis = line % 2;
    box edge = *where;
    edge.lo[!axis] = edge.hi[!axis] = line < 2 ? where->lo[!axis] : where->hi[!axis];
    grid at = gauss_grid(&edge, axis ? 1 : job->terms, axis ? job->terms : 1);
    series chebyshev;
    if (!expand(job, where, &at, &chebyshev, found, why))
      return false;
    series_clear(&chebyshev);
  }
  return true;
}

static bool agrees(const patch *made, const grid *at, const series *exact, const int first[2],
                   const resolution *found) {
  series values;
  sample_series(&values, &made->chebyshev, &made->reached, at);
  bool near = true;
  for (int k = 0; k < values.outputs; k++)
    for (int i = 0; i < at->count[0]; i++)
      for (int j = 0; j < at->count[1]; j++)
        near &=
            quad_abs(*series_at(&values, k, i, j) -
                     *series_at(exact, k, first[0] + i, first[1] + j)) <= 4 * found->accepted[k];
  series_clear(&values);
  return near;
}

static bool agrees_with_probes(const builder *job, const patch *made, const resolution *found) {
  grid within = job->probes;
  int first[2] = {0, 0}, end[2] = {0, 0};
  for (int axis = 0; axis < 2; axis++)
    for (int p = 0; p < job->probes.count[axis]; p++) {
      quad unit = (job->probes.points[axis][p] + 1) / 2;
      first[axis] += unit < made->reached.lo[axis];
      end[axis] += unit <= made->reached.hi[axis];
    }
  within.points[1] += first[1];
  within.count[1] = end[1] - first[1];
  for (; first[0] < end[0]; first[0] += within.count[0]) {
    within.points[0] = job->probes.points[0] + first[0];
    within.count[0] = end[0] - first[0] < MAX_TERMS ? end[0] - first[0] : MAX_TERMS;
    if (!agrees(made, &within, &job->probed, first, found))
      return false;
  }
  return true;
}

/* Small trailing coefficients prove nothing, so fresh points judge, edges and corners included. */
static bool confirm(const builder *job, const patch *made, const resolution *found, bool *good,
                    failure *why) {
  static const quad fresh[] = {-1, -0.61, 0.13, 0.77, 1};
  grid at = {made->reached, {fresh, fresh}, {5, job->target->variables == 2 ? 5 : 1}};
  series exact;
  if (!sample_exactly(&exact, job->target, &at, why))
    return false;
  *good = agrees(made, &at, &exact, (int[]){0, 0}, found) && agrees_with_probes(job, made, found);
  series_clear(&exact);
  return true;
}

static bool try_patch(const builder *job, patch *made, resolution *found, bool *good,
                      failure *why) {
  int size[2] = {job->terms, 1};
  *good = false;
  if (job->target->variables == 2) {
    if (!scout(job, &made->reached, found, why))
      return false;
    if (!is_resolved(found))
      return true;
    for (int axis = 0; axis < 2; axis++)
      size[axis] = (int)fmin(job->terms + 2, found->needed[axis] + TAIL + 2);
  }
  for (;;) {
    grid at = gauss_grid(&made->reached, size[0], size[1]);
    found->tail[0] = found->tail[1] = 0;
    if (!expand(job, &made->reached, &at, &made->chebyshev, found, why))
      return false;
    bool done = !is_resolved(found) || confirm(job, made, found, good, why);
    if (*good)
      return true;
    series_clear(&made->chebyshev);
    if (!done || size[1] == 1 || (size[0] >= job->terms && size[1] >= job->terms))
      return done;
    size[0] = size[1] = job->terms; /* the inside is harder than the edges */
  }
}

typedef struct {
  patch made;
  resolution found;
  bool good;
} attempt;

static bool attempt_cell(builder *job, const box *cell, attempt *result, failure *why) {
  *result = (attempt){.made.cell = *cell, .good = true};
  if (job->atlas->count == MAX_PATCHES)
    return target_refuse_feature(job->target, cell, "too many blocks are needed", why);
  if (!target_reach(job->target, cell, &result->made.reached))
    series_init(&result->made.chebyshev, job->target->outputs, 1, 1);
  else if (!try_patch(job, &result->made, &result->found, &result->good, why))
    return false;
  if (result->good) {
    job->atlas->patches[job->atlas->count++] = result->made;
    progress_step("sampling patch %d", job->atlas->count + 1);
  }
  return true;
}

static double difficulty(const attempt *tried) {
  return fmax(tried->found.tail[0], tried->found.tail[1]);
}

/* Depth first and the harder half first, so that a pole or a jump is met soon. */
static bool refine(builder *job, const attempt *tried, failure *why) {
  if (tried->good)
    return true;
  const box *cell = &tried->made.cell;
  const resolution *found = &tried->found;
  int axis = found->tail[1] > found->tail[0];
  if (is_resolved(found) || !target_can_split(job->target, cell, axis))
    axis = job->target->variables == 2 && cell->hi[1] - cell->lo[1] > cell->hi[0] - cell->lo[0];
  if (!target_can_split(job->target, cell, axis))
    return target_refuse_feature(job->target, cell, "no polynomial meets the tolerance", why);
  attempt halves[2];
  for (int upper = 0; upper < 2; upper++) {
    box half = box_half(cell, axis, upper);
    if (!attempt_cell(job, &half, &halves[upper], why))
      return false;
  }
  int harder = difficulty(&halves[1]) > difficulty(&halves[0]);
  return refine(job, &halves[harder], why) && refine(job, &halves[!harder], why);
}

static int compare_patches(const void *first, const void *second) {
  const quad *a = ((const patch *)first)->cell.lo, *b = ((const patch *)second)->cell.lo;
  int axis = a[0] == b[0];
  return (a[axis] > b[axis]) - (a[axis] < b[axis]);
}

bool atlas_build(atlas *self, const target *of, failure *why) {
  double finest = 1;
  for (int k = 0; k < of->outputs; k++)
    finest = fmin(finest, of->allowance[k]);
  builder job = {self, of, finest > 1e-8 ? 22 : finest > 1e-13 ? 28 : 34, {.where = UNIT_BOX}, {0}};
  /* A closure is known to be smooth; only a function of unknown shape needs many probes. */
  int side = of->weigh ? 4 : of->variables == 2 ? 128 : PROBES;
  quad *points = NEW(quad, side);
  for (int p = 0; p < side; p++)
    points[p] = (2 * p + (quad)0.881966) / side - 1;
  job.probes = (grid){UNIT_BOX, {points, points}, {side, of->variables == 2 ? side : 1}};

  *self = (atlas){NEW(patch, MAX_PATCHES), 0};
  progress_step("sampling patch 1");
  attempt whole;
  bool done = sample_exactly(&job.probed, of, &job.probes, why) &&
              attempt_cell(&job, &UNIT_BOX, &whole, why) && refine(&job, &whole, why);
  qsort(self->patches, (size_t)self->count, sizeof(patch), compare_patches);
  series_clear(&job.probed);
  free(points);
  if (!done)
    atlas_clear(self);
  return done;
}

void atlas_clear(atlas *self) {
  for (int p = 0; p < self->count; p++)
    series_clear(&self->patches[p].chebyshev);
  free(self->patches);
  *self = (atlas){0};
}

const patch *atlas_find(const atlas *self, const box *cell) {
  for (int p = 0; p < self->count; p++)
    if (box_contains(&self->patches[p].cell, cell))
      return &self->patches[p];
  return NULL;
}

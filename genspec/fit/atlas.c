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
  double least[MAX_OUTPUTS], most[MAX_OUTPUTS], weight[MAX_OUTPUTS];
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

static bool refuse(const target *of, const box *cell, bool crowded, failure *why) {
  char place[PLACE_SIZE];
  target_describe(of, cell, place);
  bool relative = false;
  for (int k = 0; k < of->outputs; k++)
    relative |= of->relative[k];
  return FAIL(why, STATUS_FAILED,
              "%s near %s: the function has a pole, a jump or a sharp feature there%s. "
              "Leave that place out of the domain, or loosen the tolerance",
              crowded ? "too many blocks are needed" : "no polynomial meets the tolerance", place,
              relative ? ", or a zero, which rules out a relative tolerance" : "");
}

/* Depth first, so that a jump along a curve is met at one point and not along all of it. */
static bool cover(builder *job, const box *cell, failure *why) {
  patch made = {.cell = *cell};
  resolution found = {0};
  bool good = true;
  if (!target_reach(job->target, cell, &made.reached))
    series_init(&made.chebyshev, job->target->outputs, 1, 1);
  else if (!try_patch(job, &made, &found, &good, why))
    return false;
  if (good) {
    job->atlas->patches[job->atlas->count++] = made;
    progress_step("sampling patch %d", job->atlas->count + 1);
    return true;
  }
  int axis = found.tail[1] > found.tail[0];
  if (is_resolved(&found) || !target_can_split(job->target, cell, axis))
    axis = job->target->variables == 2 && cell->hi[1] - cell->lo[1] > cell->hi[0] - cell->lo[0];
  if (!target_can_split(job->target, cell, axis) ||
      (found.tail[!axis] > 1 && !target_can_split(job->target, cell, !axis)))
    return refuse(job->target, cell, false, why);
  for (int upper = 0; upper < 2; upper++) {
    box half = box_half(cell, axis, upper);
    if (job->atlas->count == MAX_PATCHES)
      return refuse(job->target, &half, true, why);
    if (!cover(job, &half, why))
      return false;
  }
  return true;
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
  bool done = sample_exactly(&job.probed, of, &job.probes, why) && cover(&job, &UNIT_BOX, why);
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

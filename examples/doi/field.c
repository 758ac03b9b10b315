/* doi_field: the Doi model at rest on a periodic grid, where random directors coarsen into domains
 * and defects. Neighbours act through the mean field, W = U0 M + K laplacian(M).
 *
 * Threads and ranks share out rows. The library's result for a tensor does not depend on the batch
 * that it is in, and nothing is summed across rows, so every split gives the same bits. */
#include "model.h"
#include "options.h"
#include "ranks.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RESULTS = 7 }; /* of a cell: M and its share of the free energy */

typedef struct {
  doi_model model;
  double elasticity; /* K, for cells of size 1 */
  int width, first_row, rows;
  double *halo;         /* [rows + 2][width][6] */
  double *m, *w, *rate; /* [rows][width][6]; m is the inside of halo */
  double *results;      /* [rows][width][RESULTS] */
  int printed;
} slab;

/* A hash of the cell's number, so that the start does not depend on the split. */
static double random_angle(uint64_t cell) {
  for (int round = 0; round < 3; round++)
    cell = (cell ^ cell >> 29) * 0x9e3779b97f4a7c15 + 1;
  return 180 * ldexp((double)(cell >> 11), -53);
}

static bool slab_init(slab *s, int width, int height) {
  int rank = ranks_self(), share = height / ranks_count(), spare = height % ranks_count();
  s->width = width;
  s->rows = share + (rank < spare);
  s->first_row = rank * share + (rank < spare ? rank : spare);
  size_t cells = (size_t)s->rows * width;
  s->halo = calloc(cells + 2 * width, sizeof(double[6]));
  s->w = calloc(cells, sizeof(double[6]));
  s->rate = calloc(cells, sizeof(double[6]));
  s->results = calloc(cells, sizeof(double[RESULTS]));
  if (!s->halo || !s->w || !s->rate || !s->results)
    return false;
  s->m = s->halo + 6 * width;
  for (size_t cell = 0; cell < cells; cell++)
    doi_uniaxial(0.5, random_angle(s->first_row * width + cell), s->m + 6 * cell);
  return true;
}

static void slab_clear(slab *s) {
  free(s->halo);
  free(s->w);
  free(s->rate);
  free(s->results);
}

static void update_mean_field(slab *s) {
  int length = 6 * s->width;
  ranks_exchange_halos(s->halo, s->rows, length);
#pragma omp parallel for
  for (int y = 0; y < s->rows; y++) {
    const double *row = s->m + y * length;
    for (int i = 0; i < length; i++) {
      double around = row[(i + length - 6) % length] + row[(i + 6) % length] + row[i - length] +
                      row[i + length];
      s->w[y * length + i] = s->model.u0 * row[i] + s->elasticity * (around - 4 * row[i]);
    }
  }
}

/* Forward Euler, with one call of the library for each row. */
static bool step(slab *s, double dt) {
  int length = 6 * s->width;
  bool valid = true;
  update_mean_field(s);
#pragma omp parallel for reduction(&& : valid)
  for (int y = 0; y < s->rows; y++) {
    double *m = s->m + y * length, *rate = s->rate + y * length;
    valid = doi_rate(&s->model, s->width, m, s->w + y * length, rate) && valid;
    for (int i = 0; i < length; i++)
      m[i] += dt * rate[i];
  }
  return valid;
}

static bool measure(slab *s) {
  bool valid = true;
  update_mean_field(s);
  for (int cell = 0; cell < s->rows * s->width; cell++) {
    double *result = s->results + RESULTS * cell;
    memcpy(result, s->m + 6 * cell, sizeof(double[6]));
    result[6] = doi_free_energy(result, s->w + 6 * cell);
    valid = valid && !isnan(result[6]);
  }
  return valid;
}

static void print_cells(const double *results, int count, void *context) {
  slab *s = context;
  if (s->printed == 0)
    puts("x,y,m11,m12,m13,m22,m23,m33,order,angle,free_energy");
  for (const double *m = results; m < results + count; m += RESULTS, s->printed++) {
    printf("%d,%d", s->printed % s->width, s->printed / s->width);
    for (int r = 0; r < 6; r++)
      printf(",%.17g", m[r]);
    printf(",%.17g,%.17g,%.17g\n", doi_order(m), doi_angle(m), m[6]);
  }
}

/* Every rank takes the same way out, and one of them explains it. */
static int stop(int status, const char *program, const char *why) {
  if (ranks_self() == 0)
    fprintf(stderr, "%s: %s\n", program, why);
  return status;
}

static int run(slab *s, char **argv) {
  double width = 32, height = 32, dt = 0.005, steps = 1000;
  const doi_option options[] = {
      {"--u0", DOI_NUMBER, &s->model.u0, 0, 1000, "strength of the potential"},
      {"--elasticity", DOI_NUMBER, &s->elasticity, 0, 1000, "coupling K between neighbours"},
      {"--width", DOI_INTEGER, &width, 1, 8192, "cells in a row"},
      {"--height", DOI_INTEGER, &height, 1, 8192, "number of rows"},
      {"--dt", DOI_NUMBER, &dt, 1e-12, 1e6, "time step"},
      {"--steps", DOI_INTEGER, &steps, 0, 1e9, "number of steps"},
      {0}};
  int status = doi_read_options(argv, "Relaxes a grid of Doi tensors, and prints its end as CSV.",
                                options, ranks_self() != 0);
  if (status != DOI_PROCEED)
    return status;
  if (height < ranks_count())
    return stop(DOI_BAD_USAGE, argv[0], "more ranks than rows; use fewer, or raise --height");
  if (!ranks_all(slab_init(s, (int)width, (int)height)))
    return stop(DOI_FAILED, argv[0], "out of memory; lower --width or --height");

  bool valid = true;
  for (int done = 0; done < steps && valid; done++)
    valid = ranks_all(step(s, dt));
  if (!valid || !ranks_all(measure(s)))
    return stop(DOI_FAILED, argv[0], "a cell left the valid tensors; lower --dt");
  ranks_collect(s->results, RESULTS * s->rows * s->width, print_cells, s);
  return doi_finish_output(argv[0]);
}

int main(int argc, char **argv) {
  slab s = {.model = {.u0 = 8, .de = 1, .shear = 0}, .elasticity = 1};
  ranks_init(&argc, &argv);
  int status = run(&s, argv);
  slab_clear(&s);
  ranks_clear();
  return status;
}

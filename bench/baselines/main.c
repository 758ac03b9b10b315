/* bench_baselines: the closure on the sphere by the paper's method and by ours, in one run. */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../closures/field.h"
#include "../closures/machine.h"
#include "algorithm2.h"
#include "bingham.h"

/* Declared here so that this file can be checked before the libraries are generated. */
size_t paper_sphere_q_f64(size_t n, const double *m, double *q);
size_t paper_global_sphere_q_f64(size_t n, const double *m, double *q);

enum { REPETITIONS = 5, DEFAULT_TENSORS = 200000, MOST_TENSORS = 100000000 };

static const struct {
  const char *name;
  size_t (*close)(size_t n, const double *m, double *q);
  bool partial; /* gives no Q */
} methods[] = {
    {"Algorithm 2: dsyev, 90 x 75 terms, rotation", algorithm2, false},
    {"of which dsyev", algorithm2_diagonalise, true},
    {"genspec, eigen form, 90 x 75 terms", paper_global_sphere_q_f64, false},
    {"genspec, eigen form, the paper's six blocks", paper_sphere_q_f64, false},
    {"genspec, invariant form (default)", bingham_sphere_q_f64, false},
};
enum { METHODS = sizeof methods / sizeof *methods };

/* NaN if any result is. */
static double largest_error(size_t n, const double *q, const long double *reference) {
  double largest = 0;
  for (size_t k = 0; k < 15 * n && !isnan(largest); k++) {
    const double error = (double)fabsl(q[k] - reference[k]);
    if (!(error <= largest))
      largest = error;
  }
  return largest;
}

static void make_inputs(size_t n, double *m, long double *reference) {
  for (size_t t = 0; t < n; t++, m += 6, reference += 15) {
    field_tensor(FIELD_RANDOM, 6, t, m);
    const long double wide[6] = {m[0], m[1], m[2], m[3], m[4], m[5]};
    bingham_sphere_q_ld(1, wide, reference);
  }
}

static size_t parse_size(int argc, char **argv) {
  if (argc == 1)
    return DEFAULT_TENSORS;
  if (argc == 3 && !strcmp(argv[1], "-n")) {
    char *end;
    const long n = strtol(argv[2], &end, 10);
    if (!*end && n >= 1 && n <= MOST_TENSORS)
      return (size_t)n;
  }
  const bool asked = !strcmp(argv[1], "--help");
  fprintf(asked ? stdout : stderr,
          "usage: bench_baselines [-n N]\n"
          "Times the paper's Algorithm 2 and genspec's forms on N tensors (1 to %d; %d).\n",
          MOST_TENSORS, DEFAULT_TENSORS);
  exit(asked ? 0 : 2);
}

int main(int argc, char **argv) {
  const size_t n = parse_size(argc, argv);
  double *m = machine_allocate(6 * n * sizeof *m), *q = machine_allocate(15 * n * sizeof *q);
  long double *reference = machine_allocate(15 * n * sizeof *reference);
  make_inputs(n, m, reference);

  double ns[METHODS], error[METHODS];
  size_t failures = 0;
  for (int repetition = 0; repetition < REPETITIONS; repetition++)
    for (int k = 0; k < METHODS; k++) {
      memset(q, 0, 15 * n * sizeof *q);
      const double start = machine_nanoseconds();
      failures += methods[k].close(n, m, q);
      ns[k] = fmin(repetition ? ns[k] : INFINITY, (machine_nanoseconds() - start) / (double)n);
      error[k] = largest_error(n, q, reference);
    }

  printf("%s, one thread, %s. %zu random tensors in double, packed. Times are ns of CPU time a "
         "tensor, the minimum of %d interleaved repetitions. The error is the largest in any "
         "component, against bingham_sphere_q_ld.\n\n",
         machine_cpu_name(), bingham_isa(), n, REPETITIONS);
  puts("| Method                                      |      ns | Speed-up |   Error |\n"
       "|---------------------------------------------|--------:|---------:|--------:|");
  for (int k = 0; k < METHODS; k++) {
    printf("| %-43s | %7.1f ", methods[k].name, ns[k]);
    if (methods[k].partial)
      printf("| %8s | %7s |\n", "", "");
    else
      printf("| %8.1f | %7.1e |\n", ns[0] / ns[k], error[k]);
  }
  free(reference);
  free(q);
  free(m);
  if (failures)
    fputs("a method refused valid tensors, so its time means nothing\n", stderr);
  return failures != 0;
}

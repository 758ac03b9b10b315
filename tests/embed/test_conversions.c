/* The conversions of the default library, judged by contract and by their definitions. */
#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "bingham.h"
#include "support/suite.h"

enum { N = 5, MOST = N * 81 };

typedef enum { Q, CONTRACT, TO_FULL, TO_VOIGT, TO_MANDEL, FROM_FULL, UNPACK, FROM_TRACELESS } task;
typedef struct {
  long double at[MOST];
} array;

/* Defines a function that runs any task on N tensors, rounding to the type on the way. */
#define RUNNER(domain, type, suffix)                                                               \
  static array domain##_##suffix(task what, const array *first, const array *second) {             \
    typedef type real;                                                                             \
    static void (*const conversions[])(size_t, const real *, real *) = {                           \
        [TO_FULL] = bingham_##domain##_to_full_##suffix,                                           \
        [TO_VOIGT] = bingham_##domain##_to_voigt_##suffix,                                         \
        [TO_MANDEL] = bingham_##domain##_to_mandel_##suffix,                                       \
        [FROM_FULL] = bingham_##domain##_from_full_##suffix,                                       \
        [UNPACK] = bingham_##domain##_unpack_##suffix,                                             \
        [FROM_TRACELESS] = bingham_##domain##_from_traceless_##suffix};                            \
    real a[MOST], b[MOST], out[MOST] = {0};                                                        \
    for (int e = 0; e < MOST; e++)                                                                 \
      a[e] = first->at[e], b[e] = second ? second->at[e] : 0;                                      \
    if (what == Q)                                                                                 \
      bingham_##domain##_q_##suffix(N, a, out);                                                    \
    else if (what == CONTRACT)                                                                     \
      bingham_##domain##_contract_##suffix(N, a, b, out);                                          \
    else                                                                                           \
      conversions[what](N, a, out);                                                                \
    array result;                                                                                  \
    for (int e = 0; e < MOST; e++)                                                                 \
      result.at[e] = out[e];                                                                       \
    return result;                                                                                 \
  }
RUNNER(circle, float, f32)
RUNNER(circle, double, f64)
RUNNER(circle, long double, ld)
RUNNER(sphere, float, f32)
RUNNER(sphere, double, f64)
RUNNER(sphere, long double, ld)

typedef struct {
  array (*run)(task, const array *, const array *);
  int d, width;
  long double eps;
} variant;

static const variant variants[] = {{circle_f32, 2, 3, FLT_EPSILON},
                                   {sphere_f32, 3, 6, FLT_EPSILON},
                                   {circle_f64, 2, 3, DBL_EPSILON},
                                   {sphere_f64, 3, 6, DBL_EPSILON},
                                   {circle_ld, 2, 3, LDBL_EPSILON},
                                   {sphere_ld, 3, 6, LDBL_EPSILON},
                                   {0}};

static int packed(const variant *v, int tensor, int i, int j) {
  int low = i < j ? i : j, high = i + j - low;
  return tensor * v->width + low * v->d - low * (low + 1) / 2 + high;
}

static array random_array(long seed) {
  array values;
  srand48(seed);
  for (int e = 0; e < MOST; e++)
    values.at[e] = (float)(0.2 * drand48() - 0.1);
  return values;
}

static void matrices_convert_by_their_definitions(void) {
  const array given = random_array(1);
  for (const variant *v = variants; v->run; v++) {
    const int d = v->d;
    const array symmetric = v->run(FROM_FULL, &given, NULL), full = v->run(UNPACK, &given, NULL),
                shifted = v->run(FROM_TRACELESS, &given, NULL);
    for (int e = 0; e < N * d * d; e++) {
      int tensor = e / (d * d), i = e / d % d, j = e % d, p = packed(v, tensor, i, j);
      ASSERT_NEAR(symmetric.at[p], (given.at[e] + given.at[(tensor * d + j) * d + i]) / 2, v->eps);
      ASSERT_NEAR(full.at[e], given.at[p], 0);
      ASSERT_NEAR(shifted.at[p], given.at[p] + (i == j ? 1.0L / d : 0), v->eps);
    }
  }
}

static void each_form_of_q_gives_the_contraction(void) {
  static const int voigt_pairs[2][6][2] = {{{0, 0}, {1, 1}, {0, 1}},
                                           {{0, 0}, {1, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}}};
  const array deviation = random_array(2), t = random_array(3);
  for (const variant *v = variants; v->run; v++) {
    const int d = v->d, width = v->width, (*pair)[2] = voigt_pairs[d - 2];
    const array m = v->run(FROM_TRACELESS, &deviation, NULL), q = v->run(Q, &m, NULL),
                qt = v->run(CONTRACT, &m, &t), full = v->run(TO_FULL, &q, NULL),
                voigt = v->run(TO_VOIGT, &q, NULL), mandel = v->run(TO_MANDEL, &q, NULL);
    for (int row = 0; row < N * d * d; row++) {
      int tensor = row / (d * d);
      long double sum = 0;
      for (int c = 0; c < d * d; c++)
        sum += full.at[row * d * d + c] * t.at[packed(v, tensor, c / d, c % d)];
      ASSERT_NEAR(sum, qt.at[packed(v, tensor, row / d % d, row % d)], 4 * v->eps);
    }
    for (int row = 0; row < N * width; row++) {
      int tensor = row / width, r = row % width;
      long double by_voigt = 0, by_mandel = 0;
      for (int c = 0; c < width; c++) {
        long double component = t.at[packed(v, tensor, pair[c][0], pair[c][1])];
        by_voigt += voigt.at[row * width + c] * component * (c < d ? 1 : 2);
        by_mandel += mandel.at[row * width + c] * component * (c < d ? 1 : sqrtl(2));
      }
      long double wanted = qt.at[packed(v, tensor, pair[r][0], pair[r][1])];
      ASSERT_NEAR(by_voigt, wanted, 4 * v->eps);
      ASSERT_NEAR(by_mandel, wanted * (r < d ? 1 : sqrtl(2)), 4 * v->eps);
    }
  }
}

int main(void) {
  return suite_run("conversions",
                   (CU_TestInfo[]){TEST(matrices_convert_by_their_definitions),
                                   TEST(each_form_of_q_gives_the_contraction), CU_TEST_INFO_NULL});
}

/* Names the appended columns, and calls the library function of the right domain and type. */
#include "results.h"

#include <stdio.h>

#include "bingham.h"

const char *const output_names[] = {"q", "contract", "multiplier", "entropy", "jacobian", NULL};
const char *const layout_names[] = {"packed", "full", "voigt", "mandel", NULL};

bool request_check(const request *asked, problem *why) {
  for (int k = 0; k < asked->output_count; k++) {
    output kind = asked->outputs[k];
    if (asked->domain == DOMAIN_UNIAXIAL && (kind != OUTPUT_Q || asked->layout != LAYOUT_PACKED))
      return PROBLEM(why, "m33 alone gives only q in the packed layout; for more, give all six "
                          "components, with m11 = m22 = (1 - m33)/2");
    if (asked->type == REAL_LONG_DOUBLE && kind != OUTPUT_Q && kind != OUTPUT_CONTRACT)
      return PROBLEM(why, "the library has no %s in long double; give --type double",
                     output_names[kind]);
  }
  return true;
}

/* The indices of Q's components as four-digit numbers: all of them, or the sorted ones. */
static int q_indices(domain which, bool all, int *indices) {
  int size = which == DOMAIN_CIRCLE ? 2 : 3, count = 0;
  for (int i = 1; i <= size; i++)
    for (int j = all ? 1 : i; j <= size; j++)
      for (int k = all ? 1 : j; k <= size; k++)
        for (int l = all ? 1 : k; l <= size; l++) {
          int digits = 1000 * i + 100 * j + 10 * k + l;
          if (which != DOMAIN_UNIAXIAL || digits == 1111 || digits == 1133 || digits == 3333)
            indices[count++] = digits;
        }
  return count;
}

#define NAME(name, ...) snprintf((name).text, sizeof(name).text, __VA_ARGS__)

static int q_columns(const request *asked, result_name *names) {
  if (asked->layout == LAYOUT_VOIGT || asked->layout == LAYOUT_MANDEL) {
    int size = shape_of(asked->domain)->count;
    for (int c = 0; c < size * size; c++)
      NAME(names[c], "%s%c%c", layout_names[asked->layout], '1' + c / size, '1' + c % size);
    return size * size;
  }
  int indices[81], count = q_indices(asked->domain, asked->layout == LAYOUT_FULL, indices);
  for (int c = 0; c < count; c++)
    NAME(names[c], "q%d", indices[c]);
  return count;
}

int output_columns(const request *asked, output kind, result_name *names) {
  const domain_shape *shape = shape_of(asked->domain);
  if (kind == OUTPUT_Q)
    return q_columns(asked, names);
  if (kind == OUTPUT_ENTROPY) {
    NAME(names[0], "entropy");
    return 1;
  }
  int indices[81], rows = kind == OUTPUT_JACOBIAN ? q_indices(asked->domain, false, indices) : 1;
  for (int c = 0; c < rows * shape->count; c++) {
    const int *pair = shape->indices[c % shape->count];
    if (kind == OUTPUT_JACOBIAN)
      NAME(names[c], "dq%d/dm%d%d", indices[c / shape->count], pair[0], pair[1]);
    else
      NAME(names[c], "%s%d%d", kind == OUTPUT_CONTRACT ? "qt" : "b", pair[0], pair[1]);
  }
  return rows * shape->count;
}

/* The arguments are void pointers, so one call suits every type. */
#define IN_DOMAIN(function, ...)                                                                   \
  (asked->domain == DOMAIN_CIRCLE ? (void)bingham_circle_##function(__VA_ARGS__)                   \
                                  : (void)bingham_sphere_##function(__VA_ARGS__))
#define IN_TWO_TYPES(function, ...)                                                                \
  (asked->type == REAL_FLOAT ? IN_DOMAIN(function##_f32, __VA_ARGS__)                              \
                             : IN_DOMAIN(function##_f64, __VA_ARGS__))
#define IN_EVERY_TYPE(function, ...)                                                               \
  (asked->type == REAL_LONG_DOUBLE ? IN_DOMAIN(function##_ld, __VA_ARGS__)                         \
                                   : IN_TWO_TYPES(function, __VA_ARGS__))

static void compute_uniaxial(real_type type, size_t n, const void *m33, void *values) {
  if (type == REAL_FLOAT)
    bingham_uniaxial_q_f32(n, m33, values);
  else if (type == REAL_DOUBLE)
    bingham_uniaxial_q_f64(n, m33, values);
  else
    bingham_uniaxial_q_ld(n, m33, values);
}

static void compute_q(const request *asked, size_t n, const void *m, void *scratch, void *values) {
  IN_EVERY_TYPE(q, n, m, asked->layout == LAYOUT_PACKED ? values : scratch);
  if (asked->layout == LAYOUT_FULL)
    IN_EVERY_TYPE(to_full, n, scratch, values);
  else if (asked->layout == LAYOUT_VOIGT)
    IN_EVERY_TYPE(to_voigt, n, scratch, values);
  else if (asked->layout == LAYOUT_MANDEL)
    IN_EVERY_TYPE(to_mandel, n, scratch, values);
}

void output_compute(const request *asked, output kind, size_t n, const void *m, const void *t,
                    void *scratch, void *values) {
  if (asked->domain == DOMAIN_UNIAXIAL)
    compute_uniaxial(asked->type, n, m, values);
  else if (kind == OUTPUT_Q)
    compute_q(asked, n, m, scratch, values);
  else if (kind == OUTPUT_CONTRACT)
    IN_EVERY_TYPE(contract, n, m, t, values);
  else if (kind == OUTPUT_MULTIPLIER)
    IN_TWO_TYPES(multiplier, n, m, values);
  else if (kind == OUTPUT_ENTROPY)
    IN_TWO_TYPES(entropy, n, m, values);
  else
    IN_TWO_TYPES(jacobian, n, m, values);
}

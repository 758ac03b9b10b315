/* Algorithm 2, made as fast as its steps allow: dsyev keeps its workspace and skips LAPACKE's
 * checks and transposes, and all later steps run on vectors of tensors, for this CPU. */
#include "algorithm2.h"

#include <float.h>
#include <lapacke.h>

#ifdef __AVX512F__
enum { LANES = 8 };
#elif defined(__AVX__)
enum { LANES = 4 };
#else
enum { LANES = 2 };
#endif
typedef double vec __attribute__((vector_size(LANES * sizeof(double))));

/* A tile of VECTORS x ROWS sums fills the registers, and hides the latency of a multiply-add. */
enum { VECTORS = LANES == 8 ? 4 : 2, ROWS = 5, BATCH = VECTORS * LANES };
enum { X_TERMS = 90, Y_TERMS = 75, WORKSPACE = 128 };
#define UNROLLED _Pragma("GCC unroll 32")

/* The generator's table: two centres and two scales, then for each eta the Legendre expansion
 * rewritten in Chebyshev polynomials, which costs the same to sum, from the highest term down. */
extern const double paper_global_sphere_f64_q_table[];

typedef struct {
  vec value[3], vector[3][3]; /* ascending; vector[j] belongs to value[j] */
  vec eta[3];
} frame;

static size_t diagonalise(frame *frames, const double *m, size_t count) {
  size_t failures = 0;
  double work[WORKSPACE];
  for (size_t t = 0; t < count; t++, m += 6) {
    double a[9] = {m[0], m[1], m[2], m[1], m[3], m[4], m[2], m[4], m[5]}, values[3];
    failures +=
        LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'V', 'L', 3, a, 3, values, work, WORKSPACE) != 0;
    frame *f = &frames[t / LANES];
    for (int j = 0; j < 3; j++) {
      f->value[j][t % LANES] = values[j];
      for (int i = 0; i < 3; i++)
        f->vector[j][i][t % LANES] = a[3 * j + i];
    }
  }
  return failures;
}

/* basis[k] is the polynomial of degree terms - 1 - k, in the table's order. */
static void fill_basis(vec (*basis)[VECTORS], int terms, const vec *at) {
  UNROLLED for (int v = 0; v < VECTORS; v++) {
    basis[terms - 1][v] = (vec){0} + 1;
    basis[terms - 2][v] = at[v];
  }
  for (int k = terms - 3; k >= 0; k--)
    UNROLLED for (int v = 0; v < VECTORS; v++) {
      basis[k][v] = 2 * at[v] * basis[k + 1][v] - basis[k + 2][v];
    }
}

static void expand(frame *frames) {
  vec x[VECTORS], y[VECTORS], in_x[X_TERMS][VECTORS], in_y[Y_TERMS][VECTORS];
  for (int v = 0; v < VECTORS; v++) {
    const vec least = frames[v].value[0], middle = frames[v].value[1];
    x[v] = 4 * (middle - least) / (1 - 3 * least + DBL_MIN) - 1; /* 0/0 at isotropy */
    y[v] = 6 * least - 1;
  }
  fill_basis(in_x, X_TERMS, x);
  fill_basis(in_y, Y_TERMS, y);

  const double *c = paper_global_sphere_f64_q_table + 4;
  for (int k = 0; k < 3; k++) {
    vec eta[VECTORS] = {0};
    for (int i = 0; i < X_TERMS; i += ROWS, c += ROWS * Y_TERMS) {
      vec sum[ROWS * VECTORS];
      UNROLLED for (int s = 0; s < ROWS * VECTORS; s++) sum[s] = (vec){0};
      for (int j = 0; j < Y_TERMS; j++)
        UNROLLED for (int r = 0; r < ROWS; r++) {
          UNROLLED for (int v = 0; v < VECTORS; v++) {
            sum[r * VECTORS + v] += c[r * Y_TERMS + j] * in_y[j][v];
          }
        }
      UNROLLED for (int r = 0; r < ROWS; r++) {
        UNROLLED for (int v = 0; v < VECTORS; v++) eta[v] += sum[r * VECTORS + v] * in_x[i + r][v];
      }
    }
    for (int v = 0; v < VECTORS; v++)
      frames[v].eta[k] = eta[v];
  }
}

/* With N_a the projector on eigenvector a, Q is the symmetrised sum of N_a times W_a, where
 * W_a = q_aaaa N_a + the sum over b > a of 6 q_aabb N_b. */
static void rotate(const frame *f, vec *q) {
  const vec *m = f->value, *eta = f->eta;
  const vec q1122 = (eta[0] - eta[2]) * 0.25;
  const vec q1133 = m[0] - (eta[0] + eta[1]) * 0.5, q2233 = m[1] - (eta[0] - eta[1]) * 0.5;
  const vec q1111 = m[0] - q1122 - q1133, q2222 = m[1] - q1122 - q2233;
  const vec q3333 = m[2] - q1133 - q2233;

  vec n[3][3][3], w[3][3][3];
  UNROLLED for (int i = 0; i < 3; i++) {
    UNROLLED for (int j = i; j < 3; j++) {
      UNROLLED for (int a = 0; a < 3; a++) n[a][i][j] = f->vector[a][i] * f->vector[a][j];
      w[0][i][j] = q1111 * n[0][i][j] + 6 * q1122 * n[1][i][j] + 6 * q1133 * n[2][i][j];
      w[1][i][j] = q2222 * n[1][i][j] + 6 * q2233 * n[2][i][j];
      w[2][i][j] = q3333 * n[2][i][j];
    }
  }
  static const int indices[15] = {1111, 1112, 1113, 1122, 1123, 1133, 1222, 1223,
                                  1233, 1333, 2222, 2223, 2233, 2333, 3333};
  UNROLLED for (int c = 0; c < 15; c++) {
    const int digits = indices[c] - 1111;
    const int i = digits / 1000, j = digits / 100 % 10, k = digits / 10 % 10, l = digits % 10;
    vec sum = {0};
    UNROLLED for (int a = 0; a < 3; a++) {
      sum += n[a][i][j] * w[a][k][l] + n[a][k][l] * w[a][i][j] + n[a][i][k] * w[a][j][l] +
             n[a][j][l] * w[a][i][k] + n[a][i][l] * w[a][j][k] + n[a][j][k] * w[a][i][l];
    }
    q[c] = sum * (1.0 / 6);
  }
}

size_t algorithm2(size_t n, const double *m, double *q) {
  frame frames[VECTORS] = {0};
  size_t failures = 0;
  for (size_t first = 0; first < n; first += BATCH) {
    const size_t count = n - first < BATCH ? n - first : BATCH;
    failures += diagonalise(frames, m + 6 * first, count);
    expand(frames);
    vec rotated[VECTORS][15];
    for (int v = 0; v < VECTORS; v++)
      rotate(&frames[v], rotated[v]);
    for (size_t t = 0; t < count; t++)
      UNROLLED for (int c = 0; c < 15; c++) *q++ = rotated[t / LANES][c][t % LANES];
  }
  return failures;
}

size_t algorithm2_diagonalise(size_t n, const double *m, double *q) {
  (void)q;
  frame frames[VECTORS];
  size_t failures = 0;
  for (size_t first = 0; first < n; first += BATCH)
    failures += diagonalise(frames, m + 6 * first, n - first < BATCH ? n - first : BATCH);
  return failures;
}

/* Prints a hash of each float and double function's results on one path, over the reference
 * tables' inputs and more. Equal hashes carry the checks made on one processor over to another. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "bingham.h"
#include "support/library.h"
#include "support/reference.h"

enum { N = 9001 };

static long double m[N * 6], t[N * 6], out[N * MAX_WIDTH];

/* Few digits, so that the width of long double does not matter. */
static long double coarse(long double lo, long double hi) {
  return lo + (hi - lo) * floorl(draw_uniform() * 0x1p20L) * 0x1p-20L;
}

static void fill(const routine *r) {
  reference table;
  reference_init(&table, r->domain);
  int first = reference_column(&table, r->dimension == 1 ? "m33" : "m11");
  for (int i = 0; i < N; i++)
    for (int c = 0; c < r->in_width; c++) {
      bool diagonal = c == 0 || c == 3 || c == r->in_width - 1;
      m[i * r->in_width + c] = i < table.rows ? reference_number(&table, i, first + c)
                               : i % 97 == 0  ? (i % 2 ? NAN : 0)
                               : diagonal     ? coarse(0, 1)
                                              : coarse(-0.25, 0.25);
      t[i * r->in_width + c] = coarse(-1, 1);
    }
  reference_clear(&table);
}

static uint64_t add_call(uint64_t hash, const routine *r, layout how, size_t first, size_t n) {
  hash += r->call(r, how, n, m + first * r->in_width, t + first * r->in_width, out);
  for (size_t c = 0; c < n * r->out_width; c++) {
    double value = isnan(out[c]) ? NAN : (double)out[c];
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    hash = (hash ^ bits ^ hash >> 29) * 0x100000001b3U;
  }
  return hash;
}

int main(int argc, char **argv) {
  if (argc != 2 || bingham_use_isa(argv[1]) != 0)
    return 77;
  for (const routine *r = routines; r->name; r++) {
    if (r->digits == 64)
      continue;
    fill(r);
    uint64_t hash = add_call(add_call(0, r, PACKED, 0, N), r, SPLIT, 1, 1000);
    for (size_t n = 0; n < 40; n++)
      hash = add_call(add_call(hash, r, PACKED, 9 * n, n), r, SPLIT, n, n);
    printf("%s %s %d %016" PRIx64 "\n", r->domain, r->name, r->digits, hash);
  }
  return 0;
}

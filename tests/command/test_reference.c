/* Runs the command on the tables of exact closures, and compares what it appends with them. */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/reference.h"
#include "support/suite.h"

enum { MAX_CELLS = 256 };

static int split(char *line, char **cells) {
  int count = 0;
  for (char *cell = strtok(line, ",\n"); cell && count < MAX_CELLS; cell = strtok(NULL, ",\n"))
    cells[count++] = cell;
  return count;
}

/* A component of M, or 0 if the domain has none such. */
static long double component(const reference *table, int row, const char *name) {
  int column = reference_column(table, name);
  return column < 0 ? 0 : reference_number(table, row, column);
}

typedef struct {
  const char *options;
  int results;
  long double tolerance;
  enum { BY_TRACE, ABSOLUTE, BY_EIGENVALUE, BY_EIGENVALUE_SQUARED } scaling;
} run;

/* The error that a row may have, or NaN if nothing is promised for it. */
static long double bound(const reference *table, int row, const run *how) {
  int exact_in = reference_column(table, "exact_in");
  if (strstr(how->options, "float") && exact_in >= 0 &&
      strcmp(reference_text(table, row, exact_in), "float") != 0)
    return NAN;
  if (how->scaling == ABSOLUTE)
    return how->tolerance;
  if (how->scaling == BY_TRACE)
    return how->tolerance * (component(table, row, "m11") + component(table, row, "m22") +
                             component(table, row, "m33"));
  long double least = component(table, row, "smallest");
  return least < 1e-7 ? NAN
                      : how->tolerance / (how->scaling == BY_EIGENVALUE ? least : least * least);
}

static void check(const char *name, run how) {
  static char line[1 << 14];
  static char *cells[MAX_CELLS];
  int columns[MAX_CELLS], row = 0, compared = 0;
  reference table;
  reference_init(&table, name);
  setenv("BINGHAM", BINGHAM, 1);
  setenv("TABLES", SOURCE_DIR "/tests/reference", 1);
  snprintf(line, sizeof line, "\"$BINGHAM\" %s \"$TABLES/%s.csv\" 2>/dev/null", how.options, name);
  FILE *output = popen(line, "r");
  CU_ASSERT_FATAL(output && fgets(line, sizeof line, output));
  int count = split(line, cells);
  CU_ASSERT_EQUAL_FATAL(count, table.columns + how.results);
  for (int c = table.columns; c < count; c++) {
    columns[c] = reference_column(&table, cells[c]);
    CU_ASSERT_FATAL(columns[c] >= 0);
  }
  for (; row < table.rows && fgets(line, sizeof line, output); row++) {
    CU_ASSERT_EQUAL_FATAL(split(line, cells), count);
    long double allowed = bound(&table, row, &how);
    for (int c = table.columns; !isnan(allowed) && c < count; c++, compared++) {
      long double got = strstr(how.options, "float")  ? strtof(cells[c], NULL)
                        : strstr(how.options, "long") ? strtold(cells[c], NULL)
                                                      : strtod(cells[c], NULL);
      ASSERT_NEAR(got, reference_number(&table, row, columns[c]), allowed);
    }
  }
  CU_ASSERT(row == table.rows && compared > 0);
  pclose(output);
  reference_clear(&table);
}

static void check_types(const char *name, int results, int scaling) {
  check(name, (run){"--type float", results, 5e-7L, scaling});
  check(name, (run){"", results, 1e-15L, scaling});
  check(name, (run){"--isa scalar", results, 1e-15L, scaling});
  check(name, (run){"--type long-double", results, LDBL_MANT_DIG < 64 ? 1e-15L : 1e-18L, scaling});
}

static void q_in_every_type(void) {
  check_types("circle", 5, BY_TRACE);
  check_types("sphere", 15, BY_TRACE);
  check_types("uniaxial", 3, ABSOLUTE);
}

static void multiplier_and_entropy(void) {
  check("circle", (run){"--outputs multiplier", 3, 32 * DBL_EPSILON, BY_EIGENVALUE_SQUARED});
  check("sphere", (run){"--outputs multiplier", 6, 32 * DBL_EPSILON, BY_EIGENVALUE_SQUARED});
  check("circle", (run){"--outputs entropy", 1, 32 * DBL_EPSILON, BY_EIGENVALUE});
  check("sphere", (run){"--outputs entropy", 1, 32 * DBL_EPSILON, BY_EIGENVALUE});
}

static void jacobian(void) {
  check("circle_jacobian", (run){"--outputs jacobian", 15, 1e-11L, ABSOLUTE});
  check("sphere_jacobian", (run){"--outputs jacobian", 90, 1e-11L, ABSOLUTE});
  check("sphere_jacobian", (run){"--outputs jacobian --type float", 90, 1e-4L, ABSOLUTE});
}

int main(void) {
  return suite_run("reference", (CU_TestInfo[]){TEST(q_in_every_type), TEST(multiplier_and_entropy),
                                                TEST(jacobian), CU_TEST_INFO_NULL});
}

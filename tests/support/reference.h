/* The tables of exact closures in tests/reference/. */
#ifndef TESTS_REFERENCE_H
#define TESTS_REFERENCE_H

typedef struct {
  int rows, columns;
  char *text;
  char **cells; /* the header, then the rows */
} reference;

/* Reads tests/reference/NAME.csv, or ends the program. */
void reference_init(reference *table, const char *name);
void reference_clear(reference *table);

/* The index of a column, or -1. */
int reference_column(const reference *table, const char *name);
const char *reference_text(const reference *table, int row, int column);
long double reference_number(const reference *table, int row, int column);

#endif

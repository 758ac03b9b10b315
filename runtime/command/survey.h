/* Works out a table's form from its first lines: header, delimiter and decimal mark. */
#ifndef BINGHAM_COMMAND_SURVEY_H
#define BINGHAM_COMMAND_SURVEY_H

#include "problem.h"
#include "record.h"
#include "tensor.h"

/* What the user said about the form. Zero leaves a field to be found out. */
typedef struct {
  char delimiter, decimal_mark;
  const char *columns; /* every column's name, between commas; overrules a header */
  const char *order;   /* of the components in a table without a header */
  domain domain;
} form_hints;

typedef struct {
  record *names;
  buffer name_text;
  int width;        /* the count of columns */
  int padded_width; /* with the empty ones that trailing delimiters make */
  char delimiter, decimal_mark;
  bool has_header;
  size_t preamble; /* bytes before the first row */
} table_form;

/* Clear the form even on failure. */
bool survey(table_form *form, span lines, const form_hints *hints, problem *why);
void table_form_clear(table_form *form);

/* Whether form_hints.order may be `name`. */
bool is_order_name(const char *name);

#endif

/* Names the columns of a table that does not, where options or symmetry settle them. */
#include <math.h>
#include <string.h>

#include "number.h"
#include "sample.h"
#include "source.h"

typedef struct {
  const char *name, *circle, *sphere;
} component_order;

static const component_order orders[] = {{"packed", "m11,m12,m22", "m11,m12,m13,m22,m23,m33"},
                                         {"voigt", "m11,m22,m12", "m11,m22,m33,m23,m13,m12"},
                                         {"abaqus", "m11,m22,m12", "m11,m22,m33,m12,m13,m23"},
                                         {"vtk", "m11,m22,m12", "m11,m22,m33,m12,m23,m13"},
                                         {"lower", "m11,m21,m22", "m11,m21,m22,m31,m32,m33"}};

static const component_order *order_named(const char *name) {
  for (size_t i = 0; name && i < sizeof orders / sizeof *orders; i++)
    if (strcmp(orders[i].name, name) == 0)
      return &orders[i];
  return NULL;
}

bool is_order_name(const char *name) { return order_named(name) != NULL; }

static void set_names(table_form *form, const char *list) {
  span text = span_of(list);
  text.size = text.size < MAX_ROW_BYTES ? text.size : MAX_ROW_BYTES;
  record_split_names(form->names, text, ',');
}

static int numbers_in_rows(const surveyor *s, span lines, char delimiter) {
  int numbers = 0;
  for (int seen = 0, rows = 0; seen < MAX_TITLE_LINES && rows < SAMPLE_ROWS; seen++) {
    if (!next_row(s->row, &lines, delimiter))
      break;
    int found =
        s->hints->columns ? fit_of_row(s->row, s->form->names) : count_cells(s->row, is_number);
    numbers += found;
    rows += found > 0;
  }
  return numbers;
}

static char likeliest_delimiter(const surveyor *s, span lines) {
  char best = s->delimiters[0];
  int most = 0;
  for (const char *delimiter = s->delimiters; *delimiter; delimiter++) {
    int numbers = numbers_in_rows(s, lines, *delimiter);
    if (numbers > most) {
      most = numbers;
      best = *delimiter;
    }
  }
  return best;
}

/* Moves `lines` to the first row with data. `title_width` gets the cells of the row before. */
static bool skip_titles(const surveyor *s, span *lines, int *title_width) {
  for (int seen = 0; seen < MAX_TITLE_LINES; seen++) {
    span rest = *lines;
    if (!next_row(s->row, &rest, s->form->delimiter))
      return false;
    if (2 * count_cells(s->row, is_number) > record_filled(s->row) ||
        fit_of_row(s->row, s->form->names) > 0)
      return true;
    *title_width = record_filled(s->row);
    *lines = rest;
  }
  return false;
}

/* The commonest count of cells in a row, since the first row may be a bad one. */
static int usual_width(const surveyor *s, span lines) {
  int widths[SAMPLE_ROWS], best = 0, most = 0;
  for (int r = 0; r < SAMPLE_ROWS && next_row(s->row, &lines, s->form->delimiter); r++) {
    widths[r] = record_filled(s->row);
    int votes = 0;
    for (int earlier = 0; earlier <= r; earlier++)
      votes += widths[earlier] == widths[r];
    if (votes > most || (votes == most && widths[r] > best)) {
      most = votes;
      best = widths[r];
    }
  }
  return best;
}

static bool is_symmetric_matrix(const record *row, int size) {
  long double entries[9] = {0}, scale = 0;
  for (int c = 0; c < size * size; c++) {
    number found;
    if (!number_scan(row->cells[c], &found))
      return false;
    entries[c] = number_value(&found, REAL_DOUBLE);
    scale += c % (size + 1) == 0 ? fabsl(entries[c]) : 0;
  }
  for (int i = 0; i < size; i++)
    for (int j = 0; j < i; j++)
      if (!nearly_symmetric(entries[size * i + j], entries[size * j + i], scale))
        return false;
  return true;
}

/* Tells a full matrix from, say, three coordinates and six components. */
static bool holds_matrices(const surveyor *s, span lines, int size) {
  int balance = 0;
  for (int r = 0; r < SAMPLE_ROWS && next_row(s->row, &lines, s->form->delimiter); r++)
    if (record_filled(s->row) == size * size)
      balance += is_symmetric_matrix(s->row, size) ? 2 : -1;
  return balance > 0;
}

static bool name_by_width(const surveyor *s, span lines, int title_width, problem *why) {
  const component_order *order = order_named(s->hints->order);
  int width = usual_width(s, lines);
  const char *lack = title_width == width ? "names that are not those of components (m11, A_xx)"
                                          : "no header that names them";
  bool may_infer = title_width != width || order;
  if (order && (width == 3 || width == 6))
    set_names(s->form, width == 3 ? order->circle : order->sphere);
  else if (width == 1 && s->hints->domain == DOMAIN_UNIAXIAL)
    set_names(s->form, "m33");
  else if (width == 4 && may_infer && holds_matrices(s, lines, 2))
    set_names(s->form, "m11,m12,m21,m22");
  else if (width == 9 && may_infer && holds_matrices(s, lines, 3))
    set_names(s->form, "m11,m12,m13,m21,m22,m23,m31,m32,m33");
  else if (width == 3 || width == 6)
    return PROBLEM(why,
                   "the %d columns have %s, so their order is ambiguous; give --order packed "
                   "(%s), --order voigt (%s), or their names with --columns",
                   width, lack, width == 3 ? orders[0].circle : orders[0].sphere,
                   width == 3 ? orders[1].circle : orders[1].sphere);
  else if (width == 1)
    return PROBLEM(why, "found one column and no component's name; if it is m33, give --columns "
                        "m33, or else the right --delimiter");
  else
    return PROBLEM(why,
                   "the %d columns have %s%s; name each with --columns, as in "
                   "--columns id,m11,m12,m22",
                   width, lack,
                   may_infer && (width == 4 || width == 9) ? ", and are no symmetric matrix" : "");
  return true;
}

bool read_without_header(const surveyor *s, span *lines, problem *why) {
  span whole = *lines;
  int title_width = 0;
  s->form->names->count = 0;
  if (s->hints->columns)
    set_names(s->form, s->hints->columns);
  s->form->delimiter = likeliest_delimiter(s, *lines);
  bool has_rows = skip_titles(s, lines, &title_width);
  if (has_rows)
    return s->hints->columns || name_by_width(s, *lines, title_width, why);
  if (!next_row(s->row, &whole, ' '))
    return PROBLEM(why, "there is no table: the input is empty, or all comments");
  if (s->hints->columns)
    return PROBLEM(why, "no row has numbers in the %d columns that --columns names; name them all",
                   s->form->names->count);
  return PROBLEM(why,
                 "found neither a header with components (m11, A_xx) nor a row of numbers in the "
                 "first %d lines; check the file, --delimiter and --encoding",
                 MAX_TITLE_LINES);
}

/* The steps of the survey, and the last of them: decimal mark and width. */
#include "survey.h"

#include "number.h"
#include "sample.h"

/* Earlier ones win a tie: a comma may be a decimal mark, and a blank may be part of a name. */
static const char usual_delimiters[] = "\t;,| ";

/* Such a row would pass for a title, and be lost. Sorting a file can put it there. */
static bool check_no_row_above(const surveyor *s, span preamble, problem *why) {
  int components = count_cells(s->form->names, is_component);
  for (span rest = preamble; components >= 3 && next_row(s->row, &rest, s->form->delimiter);) {
    if (fit_of_row(s->row, s->form->names) < components)
      continue;
    size_t line = 1;
    for (const char *c = preamble.start; c < rest.start - s->row->size; c++)
      line += *c == '\n';
    return PROBLEM(why,
                   "line %zu is a row of numbers above the header; move the header up, or put # "
                   "before that line",
                   line);
  }
  return true;
}

/* Finds the decimal mark, and which nameless columns at the end hold something. */
static void sample_rows(const surveyor *s, span lines) {
  table_form *form = s->form;
  int commas_ahead = 0;
  form->width = record_filled(form->names);
  form->padded_width = form->names->count;
  bool all_padded = true;
  while (next_row(s->row, &lines, form->delimiter)) {
    int filled = record_filled(s->row);
    if (filled > form->width && filled <= form->names->count)
      form->width = filled;
    all_padded &= s->row->count > form->names->count;
    for (int c = 0; c < filled && c < form->width; c++) {
      number found;
      if (number_scan(s->row->cells[c], &found) && found.mark && !found.may_group &&
          is_component(form->names->cells[c]))
        commas_ahead += found.mark == ',' ? 1 : -1;
    }
    if (commas_ahead > SAMPLE_ROWS || commas_ahead < -SAMPLE_ROWS)
      break;
  }
  form->padded_width += all_padded;
  form->decimal_mark = s->hints->decimal_mark;
  if (!form->decimal_mark)
    form->decimal_mark = commas_ahead > 0 ? ',' : '.';
}

/* The names point into the window, which will move on. */
static void keep_names(table_form *form) {
  span *names = form->names->cells;
  for (int c = 0; c < form->width; c++) {
    names[c] = span_trim(names[c]);
    buffer_add(&form->name_text, names[c]);
  }
  for (size_t c = 0, offset = 0; c < (size_t)form->width; offset += names[c++].size)
    names[c].start = form->name_text.start + offset;
}

bool survey(table_form *form, span lines, const form_hints *hints, problem *why) {
  *form = (table_form){.names = record_new()};
  char given[] = {hints->delimiter, '\0'};
  surveyor s = {form, hints, hints->delimiter ? given : usual_delimiters, record_new()};
  span rows = lines;
  form->has_header = !hints->columns && read_header(&s, &rows);
  bool found = form->has_header
                   ? check_no_row_above(&s, (span){lines.start, lines.size - rows.size}, why)
                   : read_without_header(&s, &rows, why);
  if (found && form->names->overflows)
    found = PROBLEM(why, "the table has more than the limit of %d columns", MAX_COLUMNS);
  if (found) {
    sample_rows(&s, rows);
    form->preamble = lines.size - rows.size;
    keep_names(form);
  }
  record_free(s.row);
  return found;
}

void table_form_clear(table_form *form) {
  record_free(form->names);
  buffer_clear(&form->name_text);
}

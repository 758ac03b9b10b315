/* Walks over the first rows of a table and counts what they hold. */
#include "sample.h"

#include "number.h"

bool is_component(span name) {
  component_name found;
  return component_name_scan(name, &found) && found.i <= 3 && found.j <= 3;
}

int count_cells(const record *row, bool (*matches)(span)) {
  int count = 0;
  for (int c = 0; c < row->count; c++)
    count += matches(row->cells[c]);
  return count;
}

span next_line(span lines) { return span_after(lines, first_line(lines).size); }

bool is_remark(span lines) { return comment_mark_size(lines) > 0 || is_decoration(lines); }

bool next_row(record *row, span *lines, char delimiter) {
  while (lines->size > 0) {
    if (is_remark(*lines)) {
      *lines = next_line(*lines);
      continue;
    }
    record_split(row, *lines, delimiter);
    *lines = span_after(*lines, row->size);
    if (record_filled(row) > 0)
      return true;
  }
  return false;
}

int fit_of_row(const record *row, const record *names) {
  if (row->count < record_filled(names) || record_filled(row) > names->count)
    return 0;
  int fit = 0;
  for (int c = 0; c < record_filled(names); c++)
    fit += is_component(names->cells[c]) && is_number(row->cells[c]);
  return fit;
}

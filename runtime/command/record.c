/* Cells, quotes and the lines that are no rows. */
#include "record.h"

#include <stdlib.h>
#include <string.h>

#include "source.h"

record *record_new(void) {
  record *row = allocate(1, sizeof *row);
  row->storage = allocate(MAX_ROW_BYTES, 1);
  return row;
}

void record_free(record *row) {
  if (row)
    free(row->storage);
  free(row);
}

static bool at_line_end(span text) { return text.size == 0 || text.start[0] == '\n'; }

static bool at_cell_end(span text, char delimiter) {
  return at_line_end(text) || (delimiter == ' ' ? blank_size(text) > 0 : *text.start == delimiter);
}

static span skip_padding(span text, char delimiter) {
  while (blank_size(text) > 0 && (delimiter == ' ' || text.start[0] != delimiter))
    text = span_after(text, blank_size(text));
  return text;
}

/* Copies a well-quoted cell to `out`, and moves `text` past it. */
static bool take_quoted(span *text, char delimiter, char *out, span *cell) {
  if (!span_starts(*text, "\""))
    return false;
  size_t size = 0;
  for (size_t i = 1; i < text->size; i++) {
    if (text->start[i] == '"') {
      span rest = span_after(*text, ++i);
      if (!span_starts(rest, "\"")) {
        rest = delimiter == ' ' ? rest : skip_padding(rest, delimiter);
        if (!at_cell_end(rest, delimiter))
          return false;
        *text = rest;
        *cell = (span){out, size};
        return true;
      }
    }
    out[size++] = text->start[i];
  }
  return false;
}

/* The bytes of "(1,2)" or "[x, y]" at the start of `text`, or 0. */
static size_t index_pair_size(span text) {
  if (!is_one_of(text.start[0], "([{"))
    return 0;
  for (size_t i = 1; i < text.size && i < sizeof "( 1 , 2 )"; i++) {
    if (is_one_of(text.start[i], ")]}"))
      return i + 1;
    if (!is_one_of(ascii_lower(text.start[i]), "0123xyz,; "))
      break;
  }
  return 0;
}

static span take_plain(span *text, char delimiter, bool names) {
  const char *start = text->start;
  while (!at_cell_end(*text, delimiter)) {
    size_t pair = names ? index_pair_size(*text) : 0;
    *text = span_after(*text, pair > 0 ? pair : 1);
  }
  return span_trim((span){start, (size_t)(text->start - start)});
}

static void split(record *row, span text, char delimiter, bool names) {
  span rest = text;
  char *storage = row->storage;
  row->count = 0;
  row->overflows = false;
  for (;;) {
    rest = skip_padding(rest, delimiter);
    if (delimiter == ' ' && at_line_end(rest))
      break;
    span cell;
    if (take_quoted(&rest, delimiter, storage, &cell))
      storage += cell.size;
    else
      cell = take_plain(&rest, delimiter, names);
    if (row->count < MAX_COLUMNS)
      row->cells[row->count++] = cell;
    else if (cell.size > 0)
      row->overflows = true;
    if (at_line_end(rest))
      break;
    if (delimiter != ' ')
      rest = span_after(rest, 1);
  }
  row->size = text.size - rest.size + (rest.size > 0);
}

void record_split(record *row, span text, char delimiter) { split(row, text, delimiter, false); }

void record_split_names(record *row, span text, char delimiter) {
  split(row, text, delimiter, true);
}

int record_filled(const record *row) {
  int count = row->count;
  while (count > 0 && row->cells[count - 1].size == 0)
    count--;
  return count;
}

span first_line(span text) {
  const char *end = memchr(text.start, '\n', text.size);
  return end ? (span){text.start, (size_t)(end + 1 - text.start)} : text;
}

size_t comment_mark_size(span line) {
  span rest = skip_padding(line, ' ');
  if (at_line_end(rest) || !(is_one_of(rest.start[0], "#%!") || span_starts(rest, "//")))
    return 0;
  char mark = rest.start[0];
  while (rest.size > 0 && rest.start[0] == mark)
    rest = span_after(rest, 1);
  return line.size - rest.size;
}

bool is_decoration(span line) {
  line = skip_padding(line, ' ');
  if (at_line_end(line) || span_starts(line, "```"))
    return true;
  bool markdown = span_starts(line, "|--") || span_starts(line, "|:-") || span_starts(line, "| --");
  if (!markdown && !span_starts(line, "---") && !span_starts(line, "==="))
    return false;
  while (!at_line_end(line) && is_one_of(line.start[0], markdown ? "-|: " : "-=+ "))
    line = span_after(line, 1);
  return at_line_end(line);
}

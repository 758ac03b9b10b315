/* Collects rows, has the library close them, and writes them out in their order. */
#include "batch.h"

#include <math.h>
#include <stdlib.h>

#include "csv.h"

enum { BATCH_ROWS = 1024, BATCH_TEXT_BYTES = 1 << 20 };

typedef struct {
  const request *asked;
  result_name names[MAX_RESULTS];
  int name_count, widths[OUTPUT_KINDS];
  size_t count;
  table_row rows[BATCH_ROWS];
  buffer text; /* the rows' own cells as CSV, end to end */
  size_t text_ends[BATCH_ROWS];
  void *m, *t, *scratch, *values[OUTPUT_KINDS]; /* arrays of the type asked for */
  buffer line;
} batch;

static void *new_array(int width) {
  return allocate((size_t)width * BATCH_ROWS, sizeof(long double));
}

static void store(void *array, size_t index, long double value, real_type type) {
  if (type == REAL_FLOAT)
    ((float *)array)[index] = (float)value;
  else if (type == REAL_DOUBLE)
    ((double *)array)[index] = (double)value;
  else
    ((long double *)array)[index] = value;
}

static long double load(const void *array, size_t index, real_type type) {
  if (type == REAL_FLOAT)
    return ((const float *)array)[index];
  return type == REAL_DOUBLE ? ((const double *)array)[index] : ((const long double *)array)[index];
}

static batch *batch_new(const request *asked) {
  batch *work = allocate(1, sizeof *work);
  work->asked = asked;
  work->m = new_array(MAX_COMPONENTS);
  work->t = new_array(MAX_COMPONENTS);
  work->scratch = new_array(15);
  for (int k = 0; k < asked->output_count; k++) {
    work->widths[k] = output_columns(asked, asked->outputs[k], work->names + work->name_count);
    work->name_count += work->widths[k];
    work->values[k] = new_array(work->widths[k]);
  }
  return work;
}

static void batch_free(batch *work) {
  for (int k = 0; k < OUTPUT_KINDS; k++)
    free(work->values[k]);
  free(work->m);
  free(work->t);
  free(work->scratch);
  buffer_clear(&work->text);
  buffer_clear(&work->line);
  free(work);
}

static void write_line(batch *work, FILE *out) {
  buffer_add_char(&work->line, '\n');
  fwrite(work->line.start, 1, work->line.size, out);
  work->line.size = 0;
}

static bool names_result(const batch *work, span name) {
  for (int c = 0; c < work->name_count; c++)
    if (span_equal(name, span_of(work->names[c].text)))
      return true;
  return false;
}

static bool names_input(const table_form *form, span name) {
  for (int c = 0; c < form->width; c++)
    if (span_equal(name, form->names->cells[c]))
      return true;
  return false;
}

/* An input column that has a result's name gets a suffix, so that both can be looked up. */
static void write_header(batch *work, const table_form *form, FILE *out) {
  buffer name = {0};
  for (int c = 0; c < form->width; c++) {
    name.size = 0;
    buffer_add(&name, form->names->cells[c]);
    for (bool taken = names_result(work, buffer_span(&name)); taken;
         taken = names_input(form, buffer_span(&name)))
      buffer_add(&name, span_of("_input"));
    csv_add_text(&work->line, buffer_span(&name));
    buffer_add_char(&work->line, ',');
  }
  for (int c = 0; c < work->name_count; c++) {
    if (c > 0)
      buffer_add_char(&work->line, ',');
    buffer_add(&work->line, span_of(work->names[c].text));
  }
  write_line(work, out);
  buffer_clear(&name);
}

/* Returns whether the table may have more rows. */
static bool fill(batch *work, reader *table, problem *why) {
  size_t components = (size_t)shape_of(work->asked->domain)->count;
  work->count = work->text.size = 0;
  while (work->count < BATCH_ROWS && work->text.size < BATCH_TEXT_BYTES) {
    table_row *row = &work->rows[work->count];
    if (!reader_next(table, row, why))
      return false;
    for (int c = 0; c < table->form.width; c++) {
      if (c > 0)
        buffer_add_char(&work->text, ',');
      csv_add_text(&work->text, row->cells[c]);
    }
    for (size_t k = 0; k < components; k++) {
      store(work->m, work->count * components + k, row->m[k], work->asked->type);
      store(work->t, work->count * components + k, row->t[k], work->asked->type);
    }
    work->text_ends[work->count++] = work->text.size;
  }
  return true;
}

static void write_row(batch *work, size_t r, FILE *out) {
  const request *asked = work->asked;
  table_row *row = &work->rows[r];
  size_t start = r > 0 ? work->text_ends[r - 1] : 0;
  buffer_add(&work->line, (span){work->text.start + start, work->text_ends[r] - start});
  bool explained = !row->usable;
  for (int k = 0; k < asked->output_count; k++)
    for (int c = 0; c < work->widths[k]; c++) {
      long double value = load(work->values[k], r * work->widths[k] + c, asked->type);
      if (!isfinite(value) && !explained) {
        explain_refusal(asked, asked->outputs[k], row->m, &row->fault);
        explained = true;
      }
      buffer_add_char(&work->line, ',');
      csv_add_number(&work->line, value, asked->type);
    }
  write_line(work, out);
}

bool close_table(reader *table, const char *name, const request *asked, FILE *out, tally *count,
                 problem *why) {
  batch *work = batch_new(asked);
  write_header(work, &table->form, out);
  for (bool more = true; more && !ferror(out);) {
    more = fill(work, table, why);
    for (int k = 0; k < asked->output_count; k++)
      output_compute(asked, asked->outputs[k], work->count, work->m, work->t, work->scratch,
                     work->values[k]);
    for (size_t r = 0; r < work->count && !ferror(out); r++) {
      const table_row *row = &work->rows[r];
      write_row(work, r, out);
      count->rows++;
      if (problem_found(&row->fault)) {
        count->bad_rows++;
        fprintf(stderr, "bingham: %s: line %zu: %s\n", name, row->line, row->fault.message);
      }
    }
  }
  batch_free(work);
  return !problem_found(why);
}

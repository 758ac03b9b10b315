/* Runs a plan: checks the arrays, sets aside scratch rows, and walks through the chunks. */
#include "plan.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Enough rows for the library to sort by block, and few enough for the second-level cache. */
enum { CHUNK_ROWS = 1024 };

typedef struct {
  char *data;
  size_t stride; /* 0 for a row that serves for all */
  char *scratch; /* one chunk as the core sees it; null if the core works on data itself */
  char *copy;    /* owns data, if an output would have overwritten it */
} operand;

static bool is_input(const plan *p, int a) { return a < p->core->inputs; }

static size_t caller_row_bytes(const plan *p, int a) {
  return p->conversion[a] ? p->conversion[a]->row_bytes[!is_input(p, a)] : p->core->row_bytes[a];
}

bool plan_fits(const plan *p) {
  for (int a = 0; a < MAX_ARRAYS; a++) {
    const step *s = p->conversion[a];
    if (s && (s->arrays != 2 || s->alignment != p->core->alignment ||
              s->row_bytes[is_input(p, a)] != p->core->row_bytes[a]))
      return false;
  }
  return true;
}

static bool overlap(span a, span b) {
  const uintptr_t a_start = (uintptr_t)a.data, b_start = (uintptr_t)b.data;
  return a_start < b_start + b.bytes && b_start < a_start + a.bytes;
}

static plan_status check_arrays(const plan *p, size_t n, const span arrays[]) {
  for (int a = 0; a < p->core->arrays; a++) {
    const size_t row_bytes = caller_row_bytes(p, a), rows = arrays[a].bytes / row_bytes;
    if (rows * row_bytes != arrays[a].bytes || (rows != n && !(rows == 1 && is_input(p, a))) ||
        ((uintptr_t)arrays[a].data & (p->core->alignment - 1)) != 0)
      return PLAN_BAD_ARRAY;
    for (int earlier = p->core->inputs; earlier < a; earlier++)
      if (overlap(arrays[earlier], arrays[a]))
        return PLAN_OUTPUTS_OVERLAP;
  }
  return PLAN_DONE;
}

static bool would_be_overwritten(const plan *p, span input, const span arrays[]) {
  for (int a = p->core->inputs; a < p->core->arrays; a++) {
    const bool same = input.data == arrays[a].data && input.bytes == arrays[a].bytes;
    if (overlap(input, arrays[a]) && !(same && p->core->in_place))
      return true;
  }
  return false;
}

/* Returns false if memory ran out. */
static bool prepare(const plan *p, int a, size_t n, const span arrays[], operand *o) {
  const size_t row_bytes = caller_row_bytes(p, a);
  o->data = arrays[a].data;
  o->stride = arrays[a].bytes == n * row_bytes ? row_bytes : 0;
  if (is_input(p, a) && would_be_overwritten(p, arrays[a], arrays)) {
    o->copy = malloc(arrays[a].bytes);
    if (!o->copy)
      return false;
    o->data = memcpy(o->copy, arrays[a].data, arrays[a].bytes);
  }
  if (!p->conversion[a] && o->stride)
    return true;
  o->scratch = malloc((n < CHUNK_ROWS ? n : CHUNK_ROWS) * p->core->row_bytes[a]);
  return o->scratch != NULL;
}

static size_t convert(const step *conversion, size_t n, char *from, char *to) {
  return conversion->run(n, (void *const[]){from, to});
}

/* Fills an input's scratch rows. Returns how many precede the first that is rejected. */
static size_t load(const plan *p, int a, const operand *o, size_t first, size_t count) {
  const step *conversion = p->conversion[a];
  const size_t row_bytes = p->core->row_bytes[a];
  if (o->stride) {
    char *rows = o->data + first * o->stride;
    if (convert(conversion, count, rows, o->scratch) > 0)
      for (size_t i = 0; i < count; i++)
        if (convert(conversion, 1, rows + i * o->stride, o->scratch + i * row_bytes) > 0)
          return i;
  } else if (first == 0) {
    if (!conversion)
      memcpy(o->scratch, o->data, row_bytes);
    else if (convert(conversion, 1, o->data, o->scratch) > 0)
      return 0;
    for (size_t i = 1; i < count; i++)
      memcpy(o->scratch + i * row_bytes, o->scratch, row_bytes);
  }
  return count;
}

static plan_result run_chunks(const plan *p, size_t n, size_t chunk, const operand operands[]) {
  size_t refused = 0;
  for (size_t first = 0; first < n; first += chunk) {
    const size_t count = n - first < chunk ? n - first : chunk;
    void *rows[MAX_ARRAYS] = {NULL};
    for (int a = 0; a < p->core->arrays; a++) {
      const operand *o = &operands[a];
      rows[a] = o->scratch ? o->scratch : o->data + first * o->stride;
      const size_t loaded = o->scratch && is_input(p, a) ? load(p, a, o, first, count) : count;
      if (loaded < count)
        return (plan_result){.status = PLAN_ROW_REJECTED, .rejected_row = first + loaded};
    }
    refused += p->core->run(count, rows);
    for (int a = p->core->inputs; a < p->core->arrays; a++)
      if (p->conversion[a])
        convert(p->conversion[a], count, rows[a], operands[a].data + first * operands[a].stride);
  }
  return (plan_result){.status = PLAN_DONE, .refused = refused};
}

plan_result plan_run(const plan *p, size_t n, const span arrays[]) {
  plan_result result = {.status = n > 0 ? check_arrays(p, n, arrays) : PLAN_DONE};
  if (n == 0 || result.status != PLAN_DONE)
    return result;
  operand operands[MAX_ARRAYS] = {{0}};
  size_t chunk = n;
  for (int a = 0; a < p->core->arrays; a++) {
    if (!prepare(p, a, n, arrays, &operands[a]))
      result.status = PLAN_NO_MEMORY;
    if (operands[a].scratch)
      chunk = CHUNK_ROWS;
  }
  if (result.status == PLAN_DONE)
    result = run_chunks(p, n, chunk, operands);
  for (int a = 0; a < MAX_ARRAYS; a++) {
    free(operands[a].scratch);
    free(operands[a].copy);
  }
  return result;
}

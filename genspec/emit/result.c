#include "emit/result.h"

#include <math.h>

static void push_hex(lua_State *lua, quad value) {
  char text[QUAD_TEXT_SIZE];
  quad_format_hex(text, value);
  lua_pushstring(lua, text);
}

static void append(lua_State *lua) { lua_rawseti(lua, -2, (lua_Integer)lua_rawlen(lua, -2) + 1); }

static void set_hex_list(lua_State *lua, const char *key, const quad *values, int count) {
  lua_newtable(lua);
  for (int i = 0; i < count; i++) {
    push_hex(lua, values[i]);
    append(lua);
  }
  lua_setfield(lua, -2, key);
}

/* Figures for people keep three digits. */
static void push_figure(lua_State *lua, double value) {
  char text[32];
  snprintf(text, sizeof text, "%.2e", value);
  lua_pushnumber(lua, strtod(text, NULL));
}

static void push_fraction(lua_State *lua, const char *const ends[2], quad unit) {
  fmpq_t lo, width, bound;
  fmpq_init(lo), fmpq_init(width), fmpq_init(bound);
  fmpq_set_str(lo, ends[0], 10);
  fmpq_set_str(width, ends[1], 10);
  fmpq_sub(width, width, lo);
  quad_to_fmpq(bound, unit);
  fmpq_addmul(lo, bound, width);
  char *text = fmpq_get_str(NULL, 10, lo);
  lua_pushstring(lua, text);
  flint_free(text);
  fmpq_clear(lo), fmpq_clear(width), fmpq_clear(bound);
}

static void push_cell(lua_State *lua, const evaluator *of, const box *cell, bool exact) {
  lua_newtable(lua);
  for (int axis = 0; axis < of->variables; axis++) {
    lua_newtable(lua);
    for (int side = 0; side < 2; side++) {
      quad unit = (side ? cell->hi : cell->lo)[axis];
      if (exact)
        push_fraction(lua, of->bounds[axis], unit);
      else
        lua_pushnumber(lua, (double)unit);
      append(lua);
    }
    append(lua);
  }
}

static void set_terms(lua_State *lua, const series *numbers, const shape *kept) {
  for (int degrees = 0; degrees < 2; degrees++) {
    lua_newtable(lua);
    for (int k = 0; k < numbers->outputs; k++) {
      lua_newtable(lua);
      for (int i = 0; kept->length[k][i] > 0; i++) {
        if (degrees)
          lua_pushinteger(lua, kept->length[k][i] - 1);
        else
          lua_newtable(lua);
        for (int j = 0; j < kept->length[k][i] && !degrees; j++) {
          push_hex(lua, *series_at(numbers, k, i, j));
          append(lua);
        }
        append(lua);
      }
      append(lua);
    }
    lua_setfield(lua, -2, degrees ? "shape" : "coefficients");
  }
}

/* For each function, the largest Legendre coefficient whose higher index is 0, 1, 2, ... */
static void set_decay(lua_State *lua, const series *legendre) {
  lua_newtable(lua);
  for (int k = 0; k < legendre->outputs; k++) {
    double largest[MAX_TERMS] = {0};
    for (int i = 0; i < legendre->size[0]; i++)
      for (int j = 0; j < legendre->size[1]; j++) {
        double *shell = &largest[i > j ? i : j];
        *shell = fmax(*shell, fabs((double)*series_at(legendre, k, i, j)));
      }
    lua_newtable(lua);
    for (int n = 0; n < legendre->size[0] || n < legendre->size[1]; n++) {
      lua_pushinteger(lua, largest[n] > 0 ? ilogb(largest[n]) : -1074);
      append(lua);
    }
    append(lua);
  }
  lua_setfield(lua, -2, "decay");
}

/* The root of the integral of the squared truncation error over [-1, 1] or its square. */
static void set_l2_error(lua_State *lua, const series *legendre, const shape *kept, int variables) {
  lua_newtable(lua);
  for (int k = 0; k < legendre->outputs; k++) {
    quad sum = 0;
    for (int i = 0; i < legendre->size[0]; i++)
      for (int j = kept->length[k][i]; j < legendre->size[1]; j++) {
        quad dropped = *series_at(legendre, k, i, j);
        sum += dropped * dropped / ((i + 0.5) * (variables == 2 ? j + 0.5 : 1));
      }
    push_figure(lua, sqrt((double)sum));
    append(lua);
  }
  lua_setfield(lua, -2, "l2_error");
}

void result_store_fit(lua_State *lua, const evaluator *of, const fit *made, bool legendre) {
  int resolved = lua_gettop(lua);
  bool given = script_push_list(lua, resolved, "blocks") > 0;
  lua_newtable(lua);
  script_set_string(lua, "method", made->method == METHOD_LOOKUP ? "lookup" : "sorted");
  script_set_string(lua, "basis", made->chebyshev ? "chebyshev" : "power");
  script_set_string(lua, "truncation", legendre ? "legendre" : "chebyshev");
  lua_pushboolean(lua, made->scaled);
  lua_setfield(lua, -2, "scaled");
  lua_newtable(lua);
  for (int b = 0; b < made->parts.count; b++) {
    const fit_block *block = &made->blocks[b];
    lua_newtable(lua);
    if (given) {
      lua_geti(lua, resolved + 1, b + 1);
      lua_getfield(lua, -1, "bounds");
      lua_remove(lua, -2);
    } else {
      push_cell(lua, of, &made->parts.cells[b], true);
    }
    lua_setfield(lua, -2, "bounds");
    push_cell(lua, of, &made->parts.cells[b], false);
    lua_setfield(lua, -2, "unit");
    push_figure(lua, block->share < 1e-12 ? 0 : block->share);
    lua_setfield(lua, -2, "share");
    lua_pushboolean(lua, block->is_reached);
    lua_setfield(lua, -2, "reached");
    set_hex_list(lua, "centre", block->centre, of->variables);
    set_hex_list(lua, "scale", block->scale, of->variables);
    set_terms(lua, &block->coefficients, &made->parts.shapes[b]);
    set_decay(lua, &block->legendre);
    if (legendre)
      set_l2_error(lua, &block->legendre, &made->parts.shapes[b], of->variables);
    append(lua);
  }
  lua_setfield(lua, -2, "blocks");
  lua_setfield(lua, resolved, "result");
  lua_settop(lua, resolved);
}

void result_store_constants(lua_State *lua, int index, const evaluator *of) {
  lua_pushvalue(lua, index);
  mpfr_t value;
  mpfr_init2(value, of->digits);
  mpfr_const_log2(value, MPFR_RNDN);
  push_hex(lua, quad_from_mpfr(value));
  lua_setfield(lua, -2, "ln2");
  mpfr_sqrt_ui(value, 2, MPFR_RNDN);
  push_hex(lua, quad_from_mpfr(value));
  lua_setfield(lua, -2, "sqrt2");
  mpfr_clear(value);
  lua_newtable(lua);
  for (int axis = 0; axis < of->variables; axis++) {
    lua_pushnumber(lua,
                   (double)(quad_parse(of->bounds[axis][1]) - quad_parse(of->bounds[axis][0])));
    append(lua);
  }
  lua_setfield(lua, -2, "widths");
  lua_pop(lua, 1);
}

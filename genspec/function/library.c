/* The operators of mp numbers, and the functions of `mp` that are a call or two of Arb. */
#include "function/library.h"

#include <string.h>

/* Beyond this, Arb's series for an order or a parameter may run for minutes. */
enum { MAX_PARAMETER = 100000 };
enum { PRINTED_DIGITS = 30, PRINTED_BINADES = 1 << 28 };

static void real_copy(arb_t y, const arb_t x, slong precision) {
  (void)precision;
  arb_set(y, x);
}

static void real_abs(arb_t y, const arb_t x, slong precision) {
  (void)precision;
  arb_abs(y, x);
}

/* A radicand that is 0 but for rounding has a root. */
static void real_sqrt(arb_t y, const arb_t x, slong precision) {
  if (arb_is_finite(x) && arb_contains_zero(x))
    arb_sqrtpos(y, x, precision);
  else
    arb_sqrt(y, x, precision);
}

static void real_cbrt(arb_t y, const arb_t x, slong precision) {
  if (!arb_is_finite(x)) {
    arb_indeterminate(y);
  } else if (arb_contains_zero(x)) {
    arb_zero(y);
    arb_get_mag(arb_radref(y), x);
    mag_root(arb_radref(y), arb_radref(y), 3);
  } else {
    arb_abs(y, x);
    arb_root_ui(y, y, 3, precision);
    if (arb_is_negative(x))
      arb_neg(y, y);
  }
}

static void real_acoth(arb_t y, const arb_t x, slong precision) {
  arb_inv(y, x, precision);
  arb_atanh(y, y, precision);
}

static void real_log2(arb_t y, const arb_t x, slong precision) {
  arb_log_base_ui(y, x, 2, precision);
}

static void real_log10(arb_t y, const arb_t x, slong precision) {
  arb_log_base_ui(y, x, 10, precision);
}

static void real_hyp1f1(arb_t y, const arb_t a, const arb_t b, const arb_t x, slong precision) {
  arb_hypgeom_1f1(y, a, b, x, 0, precision);
}

/* One of the three pointers is set. The first `parameters` arguments are held to MAX_PARAMETER. */
typedef struct {
  const char *name;
  void (*unary)(arb_t, const arb_t, slong);
  void (*binary)(arb_t, const arb_t, const arb_t, slong);
  void (*ternary)(arb_t, const arb_t, const arb_t, const arb_t, slong);
  int parameters;
} ball_function;

static const ball_function ball_functions[] = {
    {"mp.num", .unary = real_copy},
    {"mp.const", .unary = real_copy},
    {"mp.abs", .unary = real_abs},
    {"mp.sqrt", .unary = real_sqrt},
    {"mp.cbrt", .unary = real_cbrt},
    {"mp.exp", .unary = arb_exp},
    {"mp.expm1", .unary = arb_expm1},
    {"mp.log", .unary = arb_log},
    {"mp.log1p", .unary = arb_log1p},
    {"mp.log2", .unary = real_log2},
    {"mp.log10", .unary = real_log10},
    {"mp.sin", .unary = arb_sin},
    {"mp.cos", .unary = arb_cos},
    {"mp.tan", .unary = arb_tan},
    {"mp.cot", .unary = arb_cot},
    {"mp.sinc", .unary = arb_sinc},
    {"mp.asin", .unary = arb_asin},
    {"mp.acos", .unary = arb_acos},
    {"mp.atan", .unary = arb_atan},
    {"mp.sinh", .unary = arb_sinh},
    {"mp.cosh", .unary = arb_cosh},
    {"mp.tanh", .unary = arb_tanh},
    {"mp.coth", .unary = arb_coth},
    {"mp.asinh", .unary = arb_asinh},
    {"mp.acosh", .unary = arb_acosh},
    {"mp.atanh", .unary = arb_atanh},
    {"mp.acoth", .unary = real_acoth},
    {"mp.gamma", .unary = arb_gamma},
    {"mp.lgamma", .unary = arb_lgamma},
    {"mp.erf", .unary = arb_hypgeom_erf},
    {"mp.erfc", .unary = arb_hypgeom_erfc},
    {"mp.pow", .binary = arb_pow},
    {"mp.atan2", .binary = arb_atan2},
    {"mp.hypot", .binary = arb_hypot},
    {"mp.besseli", .binary = arb_hypgeom_bessel_i, .parameters = 1},
    {"mp.besseli_scaled", .binary = arb_hypgeom_bessel_i_scaled, .parameters = 1},
    {"mp.besselj", .binary = arb_hypgeom_bessel_j, .parameters = 1},
    {"mp.besselk", .binary = arb_hypgeom_bessel_k, .parameters = 1},
    {"mp.bessely", .binary = arb_hypgeom_bessel_y, .parameters = 1},
    {"mp.hyp1f1", .ternary = real_hyp1f1, .parameters = 2},
};

static const ball_function ball_operators[] = {
    {"__add", .binary = arb_add}, {"__sub", .binary = arb_sub}, {"__mul", .binary = arb_mul},
    {"__div", .binary = arb_div}, {"__pow", .binary = arb_pow},
};

static int push_result(lua_State *lua, const ball_context *context) {
  ball_push(lua, context->result);
  return 1;
}

static void check_count(lua_State *lua, const char *name, int count) {
  if (lua_gettop(lua) != count)
    luaL_error(lua, "%s takes %d argument%s, but got %d", name, count, count == 1 ? "" : "s",
               lua_gettop(lua));
}

/* The upvalues are the context and the ball_function. */
static int call_ball_function(lua_State *lua) {
  ball_context *context = lua_touserdata(lua, lua_upvalueindex(1));
  const ball_function *function = lua_touserdata(lua, lua_upvalueindex(2));
  const char *name = function->name[0] == '_' ? "arithmetic" : function->name;
  int count = function->unary ? 1 : function->binary ? 2 : 3;
  check_count(lua, name, count);
  arb_srcptr x[3] = {0};
  bool finite = true;
  for (int i = 0; i < count; i++) {
    x[i] = ball_check(lua, context, i + 1, name);
    if (!arb_is_finite(x[i]))
      finite = false;
    else if (i < function->parameters && arf_cmpabs_ui(arb_midref(x[i]), MAX_PARAMETER) > 0)
      luaL_error(lua, "argument %d of %s must lie between -%d and %d", i + 1, name,
                 (int)MAX_PARAMETER, (int)MAX_PARAMETER);
  }
  if (count == 2 && function->binary == arb_div && arb_is_zero(x[1]))
    context->notes.divided_by_zero = true;
  /* Arb would give sin(NaN) the bounds of a sine, and so hide the NaN. */
  if (!finite)
    arb_indeterminate(context->result);
  else if (function->unary)
    function->unary(context->result, x[0], context->precision);
  else if (function->binary)
    function->binary(context->result, x[0], x[1], context->precision);
  else
    function->ternary(context->result, x[0], x[1], x[2], context->precision);
  return push_result(lua, context);
}

static int negate(lua_State *lua) {
  ball_context *context = ball_context_of(lua);
  arb_neg(context->result, ball_check(lua, context, 1, "arithmetic"));
  return push_result(lua, context);
}

/* The sign of the first argument less the second. */
static int compare(lua_State *lua) {
  ball_context *context = ball_context_of(lua);
  arb_srcptr a = ball_check(lua, context, 1, "a comparison");
  arb_srcptr b = ball_check(lua, context, 2, "a comparison");
  arb_sub(context->result, a, b, context->precision);
  return ball_sign(lua, context, context->result);
}

static int push_truth(lua_State *lua, bool truth) {
  lua_pushboolean(lua, truth);
  return 1;
}

static int is_less(lua_State *lua) { return push_truth(lua, compare(lua) < 0); }
static int is_at_most(lua_State *lua) { return push_truth(lua, compare(lua) <= 0); }
static int is_equal(lua_State *lua) { return push_truth(lua, compare(lua) == 0); }

static int is_zero(lua_State *lua) {
  ball_context *context = ball_context_of(lua);
  check_count(lua, "mp.iszero", 1);
  arb_srcptr x = ball_check(lua, context, 1, "mp.iszero");
  return push_truth(lua, ball_sign(lua, context, x) == 0);
}

/* `direction` is -1 for the floor and 1 for the ceiling. */
static int round_to_integer(lua_State *lua, const char *name, int direction) {
  ball_context *context = ball_context_of(lua);
  check_count(lua, name, 1);
  arb_srcptr x = ball_check(lua, context, 1, name);
  arb_ptr nearest = context->result, excess = context->spare;
  arb_one(nearest);
  arb_mul_2exp_si(nearest, nearest, -1);
  arb_add(nearest, nearest, x, context->precision);
  mag_zero(arb_radref(nearest));
  arf_floor(arb_midref(nearest), arb_midref(nearest));
  arb_sub(excess, x, nearest, context->precision);
  if (ball_sign(lua, context, excess) == direction)
    arb_add_si(nearest, nearest, direction, context->precision);
  /* An x that is too large to have a fraction at this precision keeps its error. */
  if (arf_cmpabs_2exp_si(arb_midref(excess), 0) >= 0 || mag_cmp_2exp_si(arb_radref(excess), -1) > 0)
    arb_add_error(nearest, excess);
  return push_result(lua, context);
}

static int round_down(lua_State *lua) { return round_to_integer(lua, "mp.floor", -1); }
static int round_up(lua_State *lua) { return round_to_integer(lua, "mp.ceil", 1); }

static int fold(lua_State *lua, const char *name,
                void (*combine)(arb_t, const arb_t, const arb_t, slong)) {
  ball_context *context = ball_context_of(lua);
  arb_set(context->result, ball_check(lua, context, 1, name));
  for (int i = 2; i <= lua_gettop(lua); i++) {
    arb_srcptr next = ball_check(lua, context, i, name);
    if (arb_lt(context->result, next) || arb_gt(context->result, next)) {
      if (arb_lt(next, context->result) == (combine == arb_min))
        arb_set(context->result, next);
    } else {
      combine(context->result, context->result, next, context->precision);
    }
  }
  return push_result(lua, context);
}

static int least(lua_State *lua) { return fold(lua, "mp.min", arb_min); }
static int greatest(lua_State *lua) { return fold(lua, "mp.max", arb_max); }

static int to_string(lua_State *lua) {
  ball_context *context = ball_context_of(lua);
  arb_srcptr x = ball_check(lua, context, 1, "tostring");
  char text[2 * PRINTED_DIGITS + 16] = "nan";
  if (!mag_is_inf(arb_radref(x))) {
    MPFR_DECL_INIT(value, BALL_MIN_PRECISION);
    if (arf_cmpabs_2exp_si(arb_midref(x), PRINTED_BINADES) < 0 &&
        arf_cmpabs_2exp_si(arb_midref(x), -PRINTED_BINADES) > 0)
      arf_get_mpfr(value, arb_midref(x), MPFR_RNDN);
    else
      mpfr_set_d(value, arf_get_d(arb_midref(x), ARF_RND_NEAR), MPFR_RNDN);
    mpfr_snprintf(text, sizeof text, "%.*Rg", (int)PRINTED_DIGITS, value);
  }
  lua_pushstring(lua, text);
  return 1;
}

static int concatenate(lua_State *lua) {
  luaL_tolstring(lua, 1, NULL);
  luaL_tolstring(lua, 2, NULL);
  lua_concat(lua, 2);
  return 1;
}

/* Lets mp.pi() stand for mp.pi. */
static int call_number(lua_State *lua) {
  if (lua_gettop(lua) > 1)
    luaL_error(lua, "attempt to call a number; is a * missing?");
  return 1;
}

static int call_mp(lua_State *lua) {
  lua_remove(lua, 1);
  check_count(lua, "mp", 1);
  ball_check(lua, ball_context_of(lua), 1, "mp");
  return 1;
}

/* The upvalues are the function of `math`, and the message that refuses an mp number. */
static int call_math(lua_State *lua) {
  ball_context *context = ball_context_of(lua);
  for (int i = 1; i <= lua_gettop(lua); i++) {
    if (ball_test(lua, context, i)) {
      context->notes.misused_math = true;
      luaL_error(lua, "%s", lua_tostring(lua, lua_upvalueindex(2)));
    }
  }
  /* In this frame, so that its own errors name the caller's line. */
  return lua_tocfunction(lua, lua_upvalueindex(1))(lua);
}

static bool is_plain_c_function(lua_State *lua, int index) {
  if (!lua_iscfunction(lua, index))
    return false;
  if (!lua_getupvalue(lua, index, 1))
    return true;
  lua_pop(lua, 1);
  return false;
}

/* `mp` is on top. */
static void guard_math(lua_State *lua) {
  int mp = lua_gettop(lua), math = mp + 1;
  if (lua_getglobal(lua, "math") == LUA_TTABLE) {
    for (lua_pushnil(lua); lua_next(lua, math); lua_settop(lua, math + 1)) {
      if (!is_plain_c_function(lua, -1))
        continue;
      const char *name = lua_tostring(lua, -2);
      bool has_twin = lua_getfield(lua, mp, name) != LUA_TNIL;
      lua_pop(lua, 1);
      lua_pushfstring(
          lua, "math.%s works in hardware floats and cannot take an mp number; use %s%s", name,
          has_twin ? "mp." : "the operators and the functions of mp", has_twin ? name : "");
      lua_pushcclosure(lua, call_math, 2);
      lua_setfield(lua, math, name);
    }
  }
  lua_settop(lua, mp);
}

static void set_ball_functions(lua_State *lua, ball_context *context,
                               const ball_function *functions, size_t count, const char *prefix) {
  for (size_t i = 0; i < count; i++) {
    lua_pushlightuserdata(lua, context);
    lua_pushlightuserdata(lua, (void *)&functions[i]);
    lua_pushcclosure(lua, call_ball_function, 2);
    lua_setfield(lua, -2, functions[i].name + strlen(prefix));
  }
}

static void set_constant(lua_State *lua, ball_context *context, const char *name,
                         void (*constant)(arb_t, slong)) {
  /* Arb's cache may hold more bits from earlier work; rounding hides how many. */
  constant(context->result, context->precision + 64);
  mag_zero(arb_radref(context->result));
  arb_set_round(context->result, context->result, context->precision);
  arb_add_error_2exp_si(context->result, -context->precision);
  ball_push(lua, context->result);
  lua_setfield(lua, -2, name);
}

void library_open(lua_State *lua, slong precision) {
  static const luaL_Reg metamethods[] = {
      {"__unm", negate},         {"__lt", is_less},
      {"__le", is_at_most},      {"__eq", is_equal},
      {"__call", call_number},   {"__tostring", to_string},
      {"__concat", concatenate}, {NULL, NULL},
  };
  static const luaL_Reg functions[] = {
      {"iszero", is_zero},    {"equal", is_equal},    {"floor", round_down},
      {"ceil", round_up},     {"min", least},         {"max", greatest},
      {"root", library_root}, {"quad", library_quad}, {"bingham", library_bingham},
      {NULL, NULL},
  };
  ball_context *context = ball_open(lua, precision);
  luaL_setfuncs(lua, metamethods, 0);
  set_ball_functions(lua, context, ball_operators, sizeof ball_operators / sizeof(ball_function),
                     "");
  lua_pop(lua, 1);

  lua_newtable(lua);
  luaL_setfuncs(lua, functions, 0);
  set_ball_functions(lua, context, ball_functions, sizeof ball_functions / sizeof(ball_function),
                     "mp.");
  set_constant(lua, context, "pi", arb_const_pi);
  set_constant(lua, context, "e", arb_const_e);
  lua_newtable(lua);
  lua_pushcfunction(lua, call_mp);
  lua_setfield(lua, -2, "__call");
  lua_setmetatable(lua, -2);
  guard_math(lua);
  lua_setglobal(lua, "mp");
}

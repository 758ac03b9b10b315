#include "generate/generate.h"

#include <string.h>

#include "emit/folder.h"
#include "emit/result.h"
#include "support/memory.h"
#include "support/progress.h"
#include "target/request.h"
#include "target/targets.h"
#include "verify/emulated.h"

enum { MAX_FITS = 3, MAX_ATTEMPTS = 4 };

/* The share of the allowance that is left for the error of the samples themselves. */
static const double UNCOUNTED = 0.05;

struct sample_store {
  char *key;
  atlas samples;
  sample_store *next;
};

sample_store *sample_store_open(void) { return NEW(sample_store, 1); }

void sample_store_close(sample_store *self) {
  for (sample_store *next; self; self = next) {
    next = self->next;
    atlas_clear(&self->samples);
    free(self->key);
    free(self);
  }
}

static atlas *stored_atlas(sample_store *self, const evaluator *of, const char *fit_name,
                           const target *fitted) {
  char *key = memory_printf("%s %d %s %d", of->label, of->eigen, fit_name, fitted->sample_bits);
  for (int k = 0; k < fitted->outputs; k++) {
    char *longer = memory_printf("%s %a %d", key, fitted->allowance[k], fitted->relative[k]);
    free(key);
    key = longer;
  }
  for (; self->key; self = self->next)
    if (strcmp(self->key, key) == 0) {
      free(key);
      return &self->samples;
    }
  self->key = key;
  self->next = sample_store_open();
  return &self->samples;
}

typedef struct {
  lua_State *lua;
  int table;
  const char *name;
  evaluator of;
  sample_store *samples;
} generation;

/* Fits number `index` within `limit` of its allowance, and stores the result. */
static bool make_fit(const generation *self, int index, double limit, bool *has_freedom,
                     failure *why) {
  lua_State *lua = self->lua;
  script_push_list(lua, self->table, "fits");
  lua_geti(lua, -1, index);
  const char *fit_name = script_string(lua, -1, "name", "");
  progress_subject("%s, fit %s", self->of.label, fit_name);
  target fitted;
  target_init(&fitted, &self->of, fit_name);
  fit_request request;
  fit made;
  bool done = request_init(&request, lua, &self->of, &fitted, why);
  request.limit = limit * (1 - UNCOUNTED);
  done = done && fit_make(&made, &fitted, &request,
                          stored_atlas(self->samples, &self->of, fit_name, &fitted), why);
  if (done) {
    *has_freedom = request_has_freedom(&request);
    result_store_fit(lua, &self->of, &made, request.legendre);
    fit_clear(&made);
  }
  request_clear(&request);
  lua_pop(lua, 2);
  return done;
}

static bool make_plan(const generation *self, failure *why) {
  lua_pushstring(self->lua, self->name);
  lua_pushvalue(self->lua, self->table);
  return script_call(self->lua, "plan", "make", 2, 0, why);
}

/* The fitter's bound on rounding is an estimate. Where it proves too low, the fit aims lower. */
static bool fit_until_met(const generation *self, failure *why) {
  int fits = script_push_list(self->lua, self->table, "fits"), attempts[MAX_FITS] = {0};
  lua_pop(self->lua, 1);
  bool has_freedom[MAX_FITS];
  for (int f = 0; f < fits; f++)
    if (!make_fit(self, f + 1, 1, &has_freedom[f], why))
      return false;
  for (int f = 0; f < fits;) {
    bool missed;
    if ((f == 0 && !make_plan(self, why)) ||
        !emulated_measure(self->lua, self->table, &self->of, f + 1, &missed, why))
      return false;
    if (!missed) {
      f++;
      continue;
    }
    if (!has_freedom[f] || ++attempts[f] == MAX_ATTEMPTS ||
        !make_fit(self, f + 1, 1 - 0.25 * attempts[f], &has_freedom[f], &(failure){0})) {
      failure missing = *why;
      return FAIL(why, STATUS_FAILED, "%.2000s. %s", missing.message,
                  has_freedom[f] ? "Loosen the tolerance, or use a wider type"
                                 : "Raise the degrees, split the block, or loosen the tolerance");
    }
    f = 0;
  }
  return true;
}

bool generate_evaluator(lua_State *lua, int table, const char *name, const spec_source *source,
                        sample_store *samples, failure *why) {
  int top = lua_gettop(lua);
  generation self = {lua, lua_absindex(lua, table), name, .samples = samples};
  bool done = evaluator_init(&self.of, lua, self.table, source, why);
  if (done) {
    result_store_constants(lua, self.table, &self.of);
    done = fit_until_met(&self, why);
    evaluator_clear(&self.of);
  }
  if (!done && !strstr(why->message, source->path))
    failure_prefix(why, "%s: %s: ", source->path, self.of.label);
  lua_settop(lua, top);
  progress_clear();
  return done;
}

bool generate_library(lua_State *lua, const spec_source *source, sample_store *samples,
                      const char *folder, failure *why) {
  int spec = lua_gettop(lua);
  script_set_string(lua, "source", source->text);
  const char *name = script_string(lua, spec, "name", "");
  int count = script_push_list(lua, spec, "evaluators");
  bool done = true;
  for (int e = 1; e <= count && done; e++) {
    lua_geti(lua, -1, e);
    done = generate_evaluator(lua, -1, name, source, samples, why);
    lua_pop(lua, 1);
  }
  lua_pushvalue(lua, spec);
  done =
      done && script_call(lua, "emit.files", "render", 1, 1, why) && folder_write(lua, folder, why);
  lua_settop(lua, spec);
  return done;
}

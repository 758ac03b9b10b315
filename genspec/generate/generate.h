/* The way from a resolved spec to source files: fit, plan, measure, render. */
#ifndef GENSPEC_GENERATE_GENERATE_H
#define GENSPEC_GENERATE_GENERATE_H

#include "spec/spec.h"

/* Exact samples, kept between the evaluators of one spec source that differ only in how they are
 * cut, unrolled or compiled. */
typedef struct sample_store sample_store;
sample_store *sample_store_open(void);
void sample_store_close(sample_store *self);

/* Fits and plans the evaluator at `table`, and measures it by emulation. It fails rather than miss
 * a tolerance. `name` is the spec's. */
bool generate_evaluator(lua_State *lua, int table, const char *name, const spec_source *source,
                        sample_store *samples, failure *why);

/* Does so for each evaluator of the resolved spec on top of the stack, and writes the library. */
bool generate_library(lua_State *lua, const spec_source *source, sample_store *samples,
                      const char *folder, failure *why);

#endif

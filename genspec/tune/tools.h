/* The module "tune.tools", through which lua/tune/ fits, compiles and runs. Where a function below
 * "may decline", it returns nil and an error value; the others raise theirs.
 *
 *   resolve([text])                  the user's spec with its settings, or else this text
 *   generate(evaluator, name)        generate_evaluator; may decline
 *   measure(evaluator, fit)          checks one fit, by number, of a planned one; may decline
 *   build(files, driver)             compiles a list of { name, text }; gives the program's path
 *   run(program, input, word...)     its output, through the runner; `input` is a path or nil
 *   read_sample(variables, most)     { domain, count, skipped, path }; may decline
 *   keep(text)                       makes this the result, should the work end now
 *   clock()                          in seconds
 *   progress(subject, step), say(line) on standard error, print(line) on standard output */
#ifndef GENSPEC_TUNE_TOOLS_H
#define GENSPEC_TUNE_TOOLS_H

#include "generate/generate.h"
#include "tune/tune.h"

typedef struct {
  const tune_options *options;
  const spec_source *source;
  const char *scratch, *kept; /* a folder, and the file of `keep` */
  sample_store *samples;
  int builds;
} toolbox;

/* `tools` must outlive the state. */
void tools_open(lua_State *lua, toolbox *tools);

#endif

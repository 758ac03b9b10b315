/* The targets of the fitter: each fit of each closure, and a user's own function. */
#ifndef GENSPEC_TARGET_TARGETS_H
#define GENSPEC_TARGET_TARGETS_H

#include "target/evaluator.h"

/* `fit_name` is one that the schema gives to this evaluator. */
void target_init(target *self, const evaluator *of, const char *fit_name);

#endif

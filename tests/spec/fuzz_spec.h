/* The fuzz target of the spec loader. */
#ifndef TESTS_SPEC_FUZZ_SPEC_H
#define TESTS_SPEC_FUZZ_SPEC_H

#include "support/failure.h"

/* Loads and resolves a file, taking each of its comment lines "--set KEY=VALUE" as a setting. */
bool fuzz_load(const char *path, failure *why);

/* Whether this is how a wrong spec must end: bad input, named in printable text. */
bool fuzz_is_clean_refusal(const char *path, const failure *why);

#endif

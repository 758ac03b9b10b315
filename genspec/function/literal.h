/* The exact fraction that a float in a spec stands for. */
#ifndef GENSPEC_FUNCTION_LITERAL_H
#define GENSPEC_FUNCTION_LITERAL_H

#include "support/flint.h"

/* What the writer of a finite float meant by it: 0.1 is a tenth, and 1/3 a third. */
void literal_from_double(fmpq_t result, double x);

#endif

/* Chooses the few shapes that a fit's blocks share. */
#ifndef GENSPEC_FIT_SHARING_H
#define GENSPEC_FIT_SHARING_H

#include "fit/estimate.h"

typedef struct {
  int count;
  const estimate *bounds; /* without data for a block that no input reaches */
  const double *prices;   /* of a term */
  double limit;           /* of the error */
} sharing_blocks;

/* Replaces each block's own shape by one of at most `most`, which keeps it within the limit. */
void shapes_share(shape *shapes, const sharing_blocks *blocks, int most);

#endif

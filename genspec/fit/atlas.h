/* A few patches of high degree that hold a target well beyond its tolerance. Exact samples are
 * dear, so they are taken once, here, and every candidate block is cut from a patch. */
#ifndef GENSPEC_FIT_ATLAS_H
#define GENSPEC_FIT_ATLAS_H

#include "fit/sampling.h"

typedef struct {
  box cell, reached;
  series chebyshev; /* on `reached`; a zero constant if no input gets there */
} patch;

typedef struct {
  patch *patches;
  int count; /* 0 until it is built */
} atlas;

/* Fails, saying where, at a pole, a jump or anything else that polynomials cannot follow. */
bool atlas_build(atlas *self, const target *of, failure *why);
void atlas_clear(atlas *self);

/* The patch that holds all of a cell, or NULL. */
const patch *atlas_find(const atlas *self, const box *cell);

#endif

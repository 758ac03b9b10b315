/* Which columns of a table make up a tensor, judged by their names. */
#ifndef BINGHAM_COMMAND_TENSOR_H
#define BINGHAM_COMMAND_TENSOR_H

#include "problem.h"
#include "text.h"

enum { MAX_NAME_BYTES = 64, MAX_COMPONENTS = 6 };

typedef enum { DOMAIN_ANY, DOMAIN_CIRCLE, DOMAIN_UNIAXIAL, DOMAIN_SPHERE } domain;

/* The independent components of a symmetric tensor, in the library's order, indices from 1. */
typedef struct {
  const char *name;
  int count;
  int indices[MAX_COMPONENTS][2];
} domain_shape;

const domain_shape *shape_of(domain which);

typedef struct {
  char tensor[MAX_NAME_BYTES]; /* in lower case; may be empty */
  int i, j;                    /* as written, with x, y, z as 1, 2, 3 */
} component_name;

/* Reads names such as m11, A_xx, Txy, M(1,2), N2[0][1] and "a12 [-]". */
bool component_name_scan(span text, component_name *found);

typedef struct {
  char name[MAX_NAME_BYTES];
  domain domain;
  /* For each component the columns of ij and of ji, which are equal if there is only one. */
  int columns[MAX_COMPONENTS][2];
} tensor;

/* Finds M among the `count` columns. `name` and `wanted` may be NULL and DOMAIN_ANY; `partner` is
   the name of T, which is taken for M only when there is nothing else. */
bool tensor_find_moment(tensor *m, const span *names, int count, const char *name, domain wanted,
                        const char *partner, problem *why);

/* Finds the tensor `name`, to be contracted with the closure of `m`. */
bool tensor_find_partner(tensor *t, const span *names, int count, const char *name, const tensor *m,
                         problem *why);

/* Whether Mij and Mji differ by no more than rounding does, given the sum of the |Mii|. */
bool nearly_symmetric(long double upper, long double lower, long double scale);

#endif

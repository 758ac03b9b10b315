/* Reads component names, groups them by tensor, and picks the tensor that was meant. */
#include "tensor.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

const domain_shape *shape_of(domain which) {
  static const domain_shape shapes[] = {
      [DOMAIN_CIRCLE] = {"circle", 3, {{1, 1}, {1, 2}, {2, 2}}},
      [DOMAIN_UNIAXIAL] = {"uniaxial", 1, {{3, 3}}},
      [DOMAIN_SPHERE] = {"sphere", 6, {{1, 1}, {1, 2}, {1, 3}, {2, 2}, {2, 3}, {3, 3}}}};
  return &shapes[which];
}

static size_t skip_punctuation(const char *name, size_t end) {
  while (end > 0 && is_one_of(name[end - 1], "_ .,;:-()[]{}$"))
    end--;
  return end;
}

/* Reads the first `end` bytes of a lower-case name, backwards from its two indices. */
static bool scan_indices(const char *name, size_t end, component_name *found) {
  char index[2];
  for (int k = 1; k >= 0; k--) {
    end = skip_punctuation(name, end);
    if (end == 0)
      return false;
    index[k] = name[--end];
  }
  bool digits = is_digit(index[0]) && is_digit(index[1]);
  if (!digits && !(is_one_of(index[0], "xyz") && is_one_of(index[1], "xyz")))
    return false;
  if (digits && (end == 0 || is_digit(name[end - 1]))) /* a number, or a name like q1111 */
    return false;
  end = skip_punctuation(name, end);
  if ((digits && (end == 0 || is_digit(name[0]))) || memchr(name, '/', end))
    return false;
  snprintf(found->tensor, sizeof found->tensor, "%.*s", (int)end, name);
  found->i = digits ? index[0] - '0' : index[0] - 'x' + 1;
  found->j = digits ? index[1] - '0' : index[1] - 'x' + 1;
  return true;
}

bool component_name_scan(span text, component_name *found) {
  char name[MAX_NAME_BYTES] = {0};
  text = span_trim(text);
  if (text.size == 0 || text.size >= sizeof name)
    return false;
  size_t unit = 0;
  for (size_t i = 0; i < text.size; i++) {
    name[i] = ascii_lower(text.start[i]);
    if (is_one_of(name[i], "(["))
      unit = i;
  }
  bool has_unit = unit > 0 && is_one_of(name[text.size - 1], ")]");
  has_unit = has_unit && !(name[unit - 1] == ']' && is_digit(name[unit + 1])); /* N2[0][1] */
  if (has_unit && scan_indices(name, unit, found))
    return true;
  return scan_indices(name, text.size, found);
}

/* The columns that share a tensor's name. */
typedef struct {
  char name[MAX_NAME_BYTES];
  int column[4][4]; /* by indices as written; the column's number from 1, or 0 */
  int count, lowest, highest;
  int twice; /* the number of a column that repeats a component, or 0 */
} group;

typedef struct {
  group *groups;
  int count;
} grouping;

static group *group_named(const grouping *all, const char *name) {
  for (int g = 0; g < all->count; g++)
    if (strcasecmp(all->groups[g].name, name) == 0)
      return &all->groups[g];
  return NULL;
}

static grouping group_columns(const span *names, int count) {
  grouping all = {allocate((size_t)count + 1, sizeof(group)), 0};
  for (int c = 0; c < count; c++) {
    component_name found;
    if (!component_name_scan(names[c], &found))
      continue;
    group *own = group_named(&all, found.tensor);
    if (!own) {
      own = &all.groups[all.count++];
      memcpy(own->name, found.tensor, strlen(found.tensor) + 1);
      own->lowest = 1;
    }
    int high = found.i > found.j ? found.i : found.j;
    own->highest = high > own->highest ? high : own->highest;
    own->lowest = found.i == 0 || found.j == 0 ? 0 : own->lowest;
    own->count++;
    if (high > 3)
      continue;
    if (own->column[found.i][found.j])
      own->twice = c + 1;
    own->column[found.i][found.j] = c + 1;
  }
  return all;
}

static int dimension(const group *own) { return own->highest - own->lowest + 1; }

static domain natural_domain(const group *own) {
  if (own->count == 1 && own->column[3][3])
    return DOMAIN_UNIAXIAL;
  return dimension(own) >= 3 ? DOMAIN_SPHERE : DOMAIN_CIRCLE;
}

static bool assemble(tensor *out, const group *own, domain wanted, problem *why) {
  excerpt name = excerpt_of(span_of(own->name));
  if (dimension(own) > 3)
    return PROBLEM(why, "the indices of '%s' run from %d to %d, but a tensor has at most three",
                   name.text, own->lowest, own->highest);
  memcpy(out->name, own->name, sizeof out->name);
  out->domain = wanted == DOMAIN_ANY ? natural_domain(own) : wanted;
  const domain_shape *shape = shape_of(out->domain);
  for (int k = 0; k < shape->count; k++) {
    int i = shape->indices[k][0] + own->lowest - 1, j = shape->indices[k][1] + own->lowest - 1;
    int upper = own->column[i][j], lower = own->column[j][i];
    if (!upper && !lower)
      return PROBLEM(why,
                     "no column holds %s%d%d, which a tensor on the %s needs; add it, or name "
                     "the columns with --columns",
                     name.text, i, j, out->domain == DOMAIN_CIRCLE ? "circle" : "sphere");
    out->columns[k][0] = (upper ? upper : lower) - 1;
    out->columns[k][1] = (lower ? lower : upper) - 1;
  }
  return !own->twice || PROBLEM(why, "column %d repeats a component of '%s'; rename or remove it",
                                own->twice, name.text);
}

/* How likely a group is to be M. A customary name counts even with a column missing, so that
   a damaged M is reported and no other tensor is closed in its place. */
static int plausibility(const group *own, const char *partner) {
  tensor unused;
  problem ignored;
  bool whole = assemble(&unused, own, DOMAIN_ANY, &ignored);
  bool customary = strlen(own->name) == 1 && is_one_of(own->name[0], "mna");
  bool result = strcmp(own->name, "b") == 0 || strcmp(own->name, "qt") == 0;
  bool contracted = strcmp(own->name, "t") == 0 || strcasecmp(own->name, partner) == 0;
  if (own->count >= 3 && !result && !contracted && (whole || customary))
    return 5;
  if (customary && (whole || own->count >= 2))
    return 4;
  if (own->count >= 3)
    return whole ? 3 : 2;
  return whole;
}

static const group *likeliest(const grouping *all, const char *partner, problem *why) {
  const group *best = NULL, *rival = NULL;
  int best_rank = -1;
  for (int g = 0; g < all->count; g++) {
    int rank = plausibility(&all->groups[g], partner);
    if (rank > best_rank) {
      best = &all->groups[g];
      best_rank = rank;
      rival = NULL;
    } else if (rank == best_rank && rank > 0 && !rival) {
      rival = &all->groups[g];
    }
  }
  if (!best)
    problem_set(why, "no column is named like a component (m11, A_xx); name them with --columns");
  else if (rival)
    problem_set(why, "both '%s' and '%s' could be the tensor to close; choose with --tensor NAME",
                excerpt_of(span_of(best->name)).text, excerpt_of(span_of(rival->name)).text);
  return rival ? NULL : best;
}

bool tensor_find_moment(tensor *m, const span *names, int count, const char *name, domain wanted,
                        const char *partner, problem *why) {
  grouping all = group_columns(names, count);
  const group *own = name ? group_named(&all, name) : likeliest(&all, partner, why);
  if (name && !own)
    problem_set(why, "no column holds a component of '%s'; give --tensor the name without indices",
                excerpt_of(span_of(name)).text);
  bool found = own && assemble(m, own, wanted, why);
  free(all.groups);
  return found;
}

bool tensor_find_partner(tensor *t, const span *names, int count, const char *name, const tensor *m,
                         problem *why) {
  grouping all = group_columns(names, count);
  const group *own = group_named(&all, name);
  if (!own)
    problem_set(why,
                "the contraction needs a tensor '%s'; add its columns, or name another with "
                "--with NAME",
                excerpt_of(span_of(name)).text);
  bool found = own && assemble(t, own, m->domain, why);
  free(all.groups);
  return found;
}

bool nearly_symmetric(long double upper, long double lower, long double scale) {
  return fabsl(upper - lower) <= 1.01e-3L * scale; /* one unit in the third decimal passes */
}

/* The processes that share a periodic grid, each holding a slab of whole rows. A program links
 * either ranks_mpi.c or ranks_single.c. */
#ifndef DOI_RANKS_H
#define DOI_RANKS_H

#include <stdbool.h>

void ranks_init(int *argc, char ***argv);
void ranks_clear(void);
int ranks_count(void);
int ranks_self(void);

/* Whether `mine` is true on every rank. */
bool ranks_all(bool mine);

/* The slab is [rows + 2][length]. Fills its first and last row from the slabs next to it. */
void ranks_exchange_halos(double *slab, int rows, int length);

/* Calls use(values, count, context) on rank 0 with each rank's values in turn. They arrive in rank
 * 0's own array, so no other rank may have more. */
typedef void ranks_consumer(const double *values, int count, void *context);
void ranks_collect(double *values, int count, ranks_consumer *use, void *context);

#endif

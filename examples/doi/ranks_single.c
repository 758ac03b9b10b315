/* One process, which is its own neighbour on both sides. */
#include "ranks.h"

#include <string.h>

void ranks_init(int *argc, char ***argv) { (void)argc, (void)argv; }
void ranks_clear(void) {}
int ranks_count(void) { return 1; }
int ranks_self(void) { return 0; }
bool ranks_all(bool mine) { return mine; }

void ranks_exchange_halos(double *slab, int rows, int length) {
  memcpy(slab, slab + rows * length, length * sizeof *slab);
  memcpy(slab + (rows + 1) * length, slab + length, length * sizeof *slab);
}

void ranks_collect(double *values, int count, ranks_consumer *use, void *context) {
  use(values, count, context);
}

/* A ring of MPI processes. MPI's default handler ends them all on an error. */
#include "ranks.h"

#include <mpi.h>
#include <stdio.h>

static int self, size;

void ranks_init(int *argc, char ***argv) {
  int provided;
  MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &provided);
  if (provided < MPI_THREAD_FUNNELED) {
    fputs("this MPI does not allow threads; build with one that does\n", stderr);
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
  MPI_Comm_rank(MPI_COMM_WORLD, &self);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
}

void ranks_clear(void) { MPI_Finalize(); }
int ranks_count(void) { return size; }
int ranks_self(void) { return self; }

bool ranks_all(bool mine) {
  int all = mine;
  MPI_Allreduce(MPI_IN_PLACE, &all, 1, MPI_INT, MPI_LAND, MPI_COMM_WORLD);
  return all;
}

static void shift(const double *sent, int to, double *received, int from, int length) {
  MPI_Sendrecv(sent, length, MPI_DOUBLE, to, 0, received, length, MPI_DOUBLE, from, 0,
               MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

void ranks_exchange_halos(double *slab, int rows, int length) {
  int above = (self + 1) % size, below = (self + size - 1) % size;
  shift(slab + rows * length, above, slab, below, length);
  shift(slab + length, below, slab + (rows + 1) * length, above, length);
}

void ranks_collect(double *values, int count, ranks_consumer *use, void *context) {
  if (self != 0) {
    MPI_Send(values, count, MPI_DOUBLE, 0, 0, MPI_COMM_WORLD);
    return;
  }
  use(values, count, context);
  for (int rank = 1; rank < size; rank++) {
    MPI_Status status;
    int received;
    MPI_Recv(values, count, MPI_DOUBLE, rank, 0, MPI_COMM_WORLD, &status);
    MPI_Get_count(&status, MPI_DOUBLE, &received);
    use(values, received, context);
  }
}

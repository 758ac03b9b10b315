#include "support/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

#include "support/flint.h"
#include "support/progress.h"

typedef struct {
  parallel_task *task;
  void *context;
  atomic_int next_index, next_worker, end;
  pthread_mutex_t lock;
  failure *why;
} loop;

static int chosen_workers;

void parallel_set_workers(int count) { chosen_workers = count; }

static int available_cores(void) {
#ifdef CPU_COUNT
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0)
    return CPU_COUNT(&cores);
#endif
  return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

static void work(loop *shared, int worker) {
  failure why;
  for (int index; (index = shared->next_index++) < shared->end;) {
    if (worker == 0)
      progress_advance(index, shared->end);
    if (shared->task(shared->context, index, worker, &why))
      continue;
    pthread_mutex_lock(&shared->lock);
    if (index < shared->end) {
      shared->end = index;
      *shared->why = why;
    }
    pthread_mutex_unlock(&shared->lock);
  }
}

static void *run_thread(void *argument) {
  loop *shared = argument;
  work(shared, shared->next_worker++);
  flint_cleanup();
  return NULL;
}

bool parallel_for(int count, parallel_task *task, void *context, failure *why) {
  loop shared = {task, context, 0, 1, count, PTHREAD_MUTEX_INITIALIZER, why};
  int workers = chosen_workers > 0 ? chosen_workers : available_cores();
  pthread_t threads[PARALLEL_MAX_WORKERS];
  int started = 0;
  while (started + 1 < workers && started + 1 < count && started + 1 < PARALLEL_MAX_WORKERS &&
         pthread_create(&threads[started], NULL, run_thread, &shared) == 0)
    started++;
  work(&shared, 0);
  while (started > 0)
    pthread_join(threads[--started], NULL);
  return shared.end == count;
}

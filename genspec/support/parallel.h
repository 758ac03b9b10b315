/* Loops spread over all cores. */
#ifndef GENSPEC_SUPPORT_PARALLEL_H
#define GENSPEC_SUPPORT_PARALLEL_H

#include "support/failure.h"

enum { PARALLEL_MAX_WORKERS = 256 };

/* 0, the default, is one worker for each core that this process may use. */
void parallel_set_workers(int count);

/* `worker` is below PARALLEL_MAX_WORKERS, and no two tasks have the same one at the same time. */
typedef bool parallel_task(void *context, int index, int worker, failure *why);

/* Runs the task for each index below `count`. The failure reported is that of the lowest index,
 * so it does not depend on the number of workers. Tasks must not call this themselves. */
bool parallel_for(int count, parallel_task *task, void *context, failure *why);

#endif

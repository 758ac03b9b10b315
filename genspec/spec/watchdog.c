#include "spec/watchdog.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "support/memory.h"

enum { TICK_NANOSECONDS = 100000000, SECOND = 1000000000 };

/* Values of `stretch` other than a serial number. */
enum { IDLE = 0, CONDEMNED = -1 };

struct watchdog {
  const char *path, *activity;
  long long entries;
  atomic_llong stretch;
  _Atomic clockid_t clock;
  _Atomic double seconds;
  atomic_int line;
  bool stopping;
  pthread_t thread;
  pthread_mutex_t lock;
  pthread_cond_t wake;
};

/* The calling thread's processor time, so that a busy machine does not trip the limit. */
static clockid_t own_clock(void) {
  clockid_t clock = CLOCK_MONOTONIC;
#if defined(_POSIX_THREAD_CPUTIME) && _POSIX_THREAD_CPUTIME >= 0
  if (pthread_getcpuclockid(pthread_self(), &clock) != 0)
    return CLOCK_MONOTONIC;
#endif
  return clock;
}

/* Two threads may be stuck at once; the second waits here for the exit. */
static _Noreturn void end_program(watchdog *dog) {
  static pthread_mutex_t last_word = PTHREAD_MUTEX_INITIALIZER;
  pthread_mutex_lock(&last_word);
  char line[16] = "";
  if (dog->line > 0)
    snprintf(line, sizeof line, ":%d", (int)dog->line);
  failure why;
  failure_set(&why, STATUS_BAD_INPUT,
              "%s%s: %s took more than %g seconds; look for a loop that never ends", dog->path,
              line, dog->activity, (double)dog->seconds);
  _exit(failure_report(&why));
}

static void sleep_one_tick(watchdog *dog) {
  struct timespec until;
  clock_gettime(CLOCK_REALTIME, &until);
  until.tv_nsec += TICK_NANOSECONDS;
  until.tv_sec += until.tv_nsec / SECOND;
  until.tv_nsec %= SECOND;
  pthread_cond_timedwait(&dog->wake, &dog->lock, &until);
}

/* A stretch is timed from the first tick that sees it, so the worker never reads a clock. */
static void *watch(void *argument) {
  watchdog *dog = argument;
  long long timed = IDLE;
  double start = 0;
  pthread_mutex_lock(&dog->lock);
  for (; !dog->stopping; sleep_one_tick(dog)) {
    long long stretch = dog->stretch;
    struct timespec time;
    if (stretch == IDLE || clock_gettime(dog->clock, &time) != 0)
      continue;
    double now = (double)time.tv_sec + (double)time.tv_nsec / SECOND;
    if (stretch != timed) {
      timed = stretch;
      start = now;
    } else if (now - start > dog->seconds &&
               atomic_compare_exchange_strong(&dog->stretch, &stretch, CONDEMNED)) {
      end_program(dog);
    }
  }
  pthread_mutex_unlock(&dog->lock);
  return NULL;
}

static void release(watchdog *dog) {
  pthread_cond_destroy(&dog->wake);
  pthread_mutex_destroy(&dog->lock);
  free(dog);
}

watchdog *watchdog_start(const char *path, failure *why) {
  watchdog *dog = NEW(watchdog, 1);
  dog->path = path;
  pthread_mutex_init(&dog->lock, NULL);
  pthread_cond_init(&dog->wake, NULL);
  int error = pthread_create(&dog->thread, NULL, watch, dog);
  if (error == 0)
    return dog;
  failure_set(why, STATUS_FAILED, "cannot start the thread that times a spec: %s", strerror(error));
  release(dog);
  return NULL;
}

void watchdog_stop(watchdog *dog) {
  if (!dog)
    return;
  pthread_mutex_lock(&dog->lock);
  dog->stopping = true;
  pthread_cond_signal(&dog->wake);
  pthread_mutex_unlock(&dog->lock);
  pthread_join(dog->thread, NULL);
  release(dog);
}

void watchdog_enter(watchdog *dog, const char *activity, double seconds) {
  dog->activity = activity;
  watchdog_note_line(dog, 0);
  atomic_store_explicit(&dog->clock, own_clock(), memory_order_relaxed);
  atomic_store_explicit(&dog->seconds, seconds, memory_order_relaxed);
  atomic_store_explicit(&dog->stretch, ++dog->entries, memory_order_release);
}

void watchdog_leave(watchdog *dog) {
  /* The watcher is reading `activity`, which the caller would be free to change. */
  if (atomic_exchange(&dog->stretch, IDLE) == CONDEMNED)
    for (;;)
      pause();
}

void watchdog_note_line(watchdog *dog, int line) {
  atomic_store_explicit(&dog->line, line, memory_order_relaxed);
}

#include "tune/supervisor.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include "support/failure.h"
#include "support/flint.h"

enum { GRACE_STEPS = 50, GRACE_STEP_NS = 10000000 };

static sigset_t held, mask_before;

void supervisor_hold_signals(void) {
  sigemptyset(&held);
  sigaddset(&held, SIGINT);
  sigaddset(&held, SIGTERM);
  sigaddset(&held, SIGTSTP);
  sigaddset(&held, SIGCHLD);
  sigaddset(&held, SIGPIPE);
  struct sigaction hangup;
  if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) /* not under nohup */
    sigaddset(&held, SIGHUP);
  signal(SIGCHLD, SIG_DFL);
  sigprocmask(SIG_BLOCK, &held, &mask_before);
}

/* In a session of its own, the worker and its tools can be signalled as one group. */
static void become_worker(const char *scratch) {
  setsid();
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  sigprocmask(SIG_SETMASK, &mask_before, NULL);
  setenv("TMPDIR", scratch, 1);
}

/* The tools get a moment to end by themselves, so that none still writes to the scratch folder. */
static void end_group(pid_t worker) {
  kill(worker, SIGKILL);
  kill(-worker, SIGTERM);
  waitpid(worker, NULL, 0);
  for (int step = 0; step < GRACE_STEPS; step++) {
    if (kill(-worker, 0) != 0)
      return;
    nanosleep(&(struct timespec){.tv_nsec = GRACE_STEP_NS}, NULL);
  }
  kill(-worker, SIGKILL);
}

static int await(pid_t worker) {
  for (int received = 0, ending;;) {
    sigwait(&held, &received);
    if (received == SIGTSTP) {
      kill(-worker, SIGSTOP);
      raise(SIGSTOP);
      kill(-worker, SIGCONT);
    } else if (received != SIGCHLD) {
      end_group(worker);
      if (isatty(STDERR_FILENO))
        fputs("\r\033[K", stderr); /* the worker's line of progress */
      return SUPERVISOR_INTERRUPTED;
    } else if (waitpid(worker, &ending, WNOHANG) == worker) {
      if (WIFEXITED(ending))
        return WEXITSTATUS(ending);
      fprintf(stderr, "genspec: tuning was ended by signal %d\n", WTERMSIG(ending));
      return STATUS_FAILED;
    }
  }
}

int supervisor_run(int (*work)(void *context), void *context, const char *scratch) {
  fflush(NULL);
  pid_t worker = fork();
  if (worker < 0) {
    perror("genspec: cannot start a process");
    return STATUS_FAILED;
  }
  if (worker > 0)
    return await(worker);
  become_worker(scratch);
  int ending = work(context);
  flint_cleanup();
  exit(ending);
}

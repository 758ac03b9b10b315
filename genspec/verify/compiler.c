#include "verify/compiler.h"

#include <string.h>

#include "support/file.h"
#include "support/memory.h"
#include "support/parallel.h"
#include "support/progress.h"

typedef struct {
  command_line sources;
  const char *folder, *scratch;
} build;

static void start_command(command_line *command) {
  command_add_words(command, getenv("CC"));
  if (command->count == 0)
    command_add(command, "cc");
  command_add(command, "-O2");
  command_add_words(command, getenv("CFLAGS"));
}

static bool finish_command(command_line *command, const char *scratch, int number, failure *why) {
  char *log = memory_printf("%s/%d.log", scratch, number);
  bool done = command_run(command, NULL, NULL, log, why) == 0;
  if (!done)
    failure_prefix(why, "the C compiler (set by CC and CFLAGS): ");
  free(log);
  command_clear(command);
  return done;
}

static bool compile(void *context, int index, int worker, failure *why) {
  (void)worker;
  const build *job = context;
  command_line command = {0};
  start_command(&command);
  command_add(&command, "-iquote%s", job->folder);
  command_add(&command, "-c");
  command_add(&command, "%s", job->sources.words[index]);
  command_add(&command, "-o");
  command_add(&command, "%s/%d.o", job->scratch, index);
  return finish_command(&command, job->scratch, index, why);
}

static bool link_program(const build *job, failure *why) {
  command_line command = {0};
  start_command(&command);
  for (int index = 0; index < job->sources.count; index++)
    command_add(&command, "%s/%d.o", job->scratch, index);
  command_add(&command, "-o");
  command_add(&command, "%s/program", job->scratch);
  command_add_words(&command, getenv("LDFLAGS"));
  command_add(&command, "-lm");
  return finish_command(&command, job->scratch, job->sources.count, why);
}

bool compiler_build(lua_State *lua, const char *folder, const char *driver, const char *scratch,
                    failure *why) {
  /* A relative path could start with a dash, and pass for an option. */
  char *safe_folder = memory_printf("%s%s", *folder == '/' ? "" : "./", folder);
  build job = {.folder = safe_folder, .scratch = scratch};
  command_add(&job.sources, "%s/driver.c", scratch);
  int files = script_push_list(lua, -1, "files");
  for (int f = 1; f <= files; f++) {
    const char *name = script_string_at(lua, -1, f);
    if (strcmp(strrchr(name, '.'), ".c") == 0)
      command_add(&job.sources, "%s/%s", safe_folder, name);
  }
  lua_pop(lua, 1);
  progress_step("compiling");
  bool done = file_write(job.sources.words[0], driver, why) &&
              parallel_for(job.sources.count, compile, &job, why) && link_program(&job, why);
  command_clear(&job.sources);
  free(safe_folder);
  return done;
}

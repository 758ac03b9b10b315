#include "support/process.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/file.h"
#include "support/memory.h"

enum { QUOTED_BYTES = 4000 };

extern char **environ;

void command_add(command_line *self, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  self->words = RESIZE(char *, self->words, self->count + 2);
  self->words[self->count++] = memory_vprintf(format, arguments);
  self->words[self->count] = NULL;
  va_end(arguments);
}

void command_add_words(command_line *self, const char *text) {
  if (!text)
    return;
  if (strchr(text, '/') && access(text, X_OK) == 0) {
    command_add(self, "%s", text);
    return;
  }
  char *word = NEW(char, strlen(text) + 1);
  while (*(text += strspn(text, " \t\n\v\f\r"))) {
    int length = 0;
    for (char quote = 0; *text && (quote || !isspace((unsigned char)*text)); text++) {
      if (*text == '\\' && quote != '\'' && text[1])
        word[length++] = *++text;
      else if (*text == quote || (!quote && (*text == '"' || *text == '\'')))
        quote = quote ? '\0' : *text;
      else
        word[length++] = *text;
    }
    command_add(self, "%.*s", length, word);
  }
  free(word);
}

void command_clear(command_line *self) {
  for (int w = 0; w < self->count; w++)
    free(self->words[w]);
  free(self->words);
  *self = (command_line){0};
}

static int spawn(pid_t *child, const command_line *self, const char *input, const char *output,
                 const char *log) {
  const int writing = O_WRONLY | O_CREAT | O_TRUNC;
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, input ? input : "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, log, writing, 0600);
  if (output)
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, output, writing, 0600);
  else
    posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
  int error = posix_spawnp(child, self->words[0], &files, NULL, self->words, environ);
  posix_spawn_file_actions_destroy(&files);
  return error;
}

int command_run(const command_line *self, const char *input, const char *output, const char *log,
                failure *why) {
  pid_t child;
  int error = spawn(&child, self, input, output, log), ending = 0;
  if (error) {
    failure_set(why, STATUS_FAILED, "cannot run %s: %s", self->words[0], strerror(error));
    return -1;
  }
  while (waitpid(child, &ending, 0) < 0 && errno == EINTR)
    continue;
  if (ending == 0)
    return 0;
  char *said = file_read(log, QUOTED_BYTES);
  failure_set(why, STATUS_FAILED, "%s %s %d%s%s", self->words[0],
              WIFEXITED(ending) ? "failed with status" : "was ended by signal",
              WIFEXITED(ending) ? WEXITSTATUS(ending) : WTERMSIG(ending),
              said && *said ? ":\n" : "", said ? said : "");
  free(said);
  return WIFEXITED(ending) ? WEXITSTATUS(ending) : -1;
}

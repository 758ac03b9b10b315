/* The genspec program: picks the subcommand. */
#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "support/failure.h"
#include "support/flint.h"

static const struct {
  const char *name, *arguments, *purpose;
  int (*run)(int argc, char **argv);
} commands[] = {
    {"generate", "SPEC -o DIR", "fit, and write C sources", command_generate},
    {"verify", "DIR", "compile them, and measure their error", command_verify},
    {"exact", "DOMAIN M...", "one closure in high precision", command_exact},
    {"report", "DIR", "draw the blocks, errors and costs in NAME.html", command_report},
    {"tune", "SPEC -o TUNED_SPEC", "find the fastest variant for this CPU", command_tune},
};

enum { COMMAND_COUNT = sizeof commands / sizeof *commands };

static void print_usage(FILE *to) {
  fputs("Usage: genspec COMMAND ...\nGenerates unrolled SIMD evaluators from a spec.\n\n", to);
  for (int c = 0; c < COMMAND_COUNT; c++)
    fprintf(to, "  %-8s %-20s %s\n", commands[c].name, commands[c].arguments, commands[c].purpose);
  fputs("\n`genspec COMMAND --help` tells more, and `genspec --version` the version.\n"
        "Exit status: 0 done, 1 the work failed, 2 bad usage or unreadable input.\n",
        to);
}

static int run(int argc, char **argv) {
  const char *word = argc > 1 ? argv[1] : "";
  for (int c = 0; c < COMMAND_COUNT; c++)
    if (strcmp(word, commands[c].name) == 0)
      return commands[c].run(argc - 1, argv + 1);
  if (strcmp(word, "--version") == 0) {
    puts("genspec " GENSPEC_VERSION);
    return STATUS_DONE;
  }
  bool asked = strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
  if (!asked && argc > 1)
    fprintf(stderr, "genspec: %s is not a command\n", word);
  print_usage(asked ? stdout : stderr);
  return asked ? STATUS_DONE : STATUS_BAD_INPUT;
}

int main(int argc, char **argv) {
  int ending = run(argc, argv);
  flint_cleanup();
  if (fflush(stdout) != 0 && ending == STATUS_DONE) {
    perror("genspec: cannot write to standard output");
    return STATUS_FAILED;
  }
  return ending;
}

/* Reads "--name value" pairs, each checked against its range. */
#include "options.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_help(const char *program, const char *purpose, const doi_option *options) {
  printf("Usage: %s [OPTION]...\n%s\n\n", program, purpose);
  for (const doi_option *option = options; option->name; option++) {
    printf("  %-12s %c  %s", option->name, "XN "[option->kind], option -> help);
    if (option->kind != DOI_FLAG)
      printf(" (%g to %g; default %g)", option->least, option->most, *option->value);
    putchar('\n');
  }
  puts("  --help          this text");
}

static bool read_value(const doi_option *option, const char *text) {
  char *end;
  double value = strtod(text, &end);
  *option->value = value;
  return end != text && !*end && value >= option->least && value <= option->most &&
         (option->kind == DOI_NUMBER || value == floor(value));
}

int doi_read_options(char **argv, const char *purpose, const doi_option *options, bool quiet) {
  for (char **word = argv + 1; *word; word++) {
    if (strcmp(*word, "--help") != 0)
      continue;
    if (!quiet)
      print_help(argv[0], purpose, options);
    return doi_finish_output(argv[0]);
  }
  for (char **word = argv + 1; *word; word++) {
    const doi_option *option = options;
    while (option->name && strcmp(option->name, *word) != 0)
      option++;
    if (!option->name) {
      if (!quiet)
        fprintf(stderr, "%s: unknown option '%s'; --help lists them\n", argv[0], *word);
      return DOI_BAD_USAGE;
    }
    if (option->kind == DOI_FLAG) {
      *option->value = 1;
      continue;
    }
    const char *text = *++word ? *word : "";
    if (!read_value(option, text)) {
      if (!quiet)
        fprintf(stderr, "%s: %s needs %s from %g to %g, not '%s'\n", argv[0], option->name,
                option->kind == DOI_INTEGER ? "an integer" : "a number", option->least,
                option->most, text);
      return DOI_BAD_USAGE;
    }
  }
  return DOI_PROCEED;
}

int doi_finish_output(const char *program) {
  if (fflush(stdout) == 0 && !ferror(stdout))
    return DOI_DONE;
  fprintf(stderr, "%s: cannot write the output; check its file and the free space\n", program);
  return DOI_FAILED;
}

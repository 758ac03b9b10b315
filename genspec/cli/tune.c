/* `genspec tune`. */
#include "tune/tune.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/options.h"
#include "support/memory.h"
#include "support/parallel.h"

enum { DEFAULT_BUDGET = 120, MAX_BUDGET = 1000000, DEFAULT_SIZE = 32768, MAX_SIZE = 1 << 26 };
enum { PROCEED = -1 };

static const char usage[] =
    "Usage: genspec tune SPEC -o TUNED_SPEC [OPTION]...\n"
    "       genspec tune --sweep [SPEC] [--csv FILE] [OPTION]...\n"
    "Times variants of SPEC, compiled with CC and CFLAGS, and writes the fastest as a spec with\n"
    "every choice frozen. Keys that SPEC sets stay. An interrupt keeps the best result so far.\n\n"
    "  -o, --output FILE     the tuned spec; it may be SPEC itself\n"
    "  --budget SECONDS      for all evaluators together; 120 by default. The untuned spec is\n"
    "                        fitted and frozen even if that takes longer\n"
    "  --max-table-bytes N   lets no fit's tables grow beyond N\n"
    "  --sweep               prints error, time and size by tolerance; by default of the sphere\n"
    "  --csv FILE            also writes the sweep as CSV; - is standard output\n"
    "  --sample FILE         times your own tensors or points, in their order\n"
    "  --size N              inputs a call; 32768 by default\n"
    "  --layout soa|packed   one array a component (the default), or one for all\n"
    "  --runner COMMAND      runs each compiled program, for a processor other than this one\n"
    "  --set KEY=VALUE       overrides a key in every evaluator, and so fixes it\n"
    "  -j, --threads N       for fitting and compiling, 1 to 256; by default all cores\n";

typedef struct {
  tune_options tuning;
  const char *csv;
  bool limits_search;
} arguments;

static int read_number(const char *name, long least, long most, long *value) {
  return options_read_integer(optarg, least, most, value)
             ? PROCEED
             : options_refuse("tune", "%s takes a whole number from %ld to %ld", name, least, most);
}

static int read_budget(double *seconds) {
  char *end;
  *seconds = strtod(optarg, &end);
  return end != optarg && !*end && *seconds >= 0 && *seconds <= MAX_BUDGET
             ? PROCEED
             : options_refuse("tune", "--budget takes seconds, from 0 to %d", MAX_BUDGET);
}

static int read_option(arguments *given, int option, char **argv) {
  tune_options *tuning = &given->tuning;
  long threads = 0;
  int ending = PROCEED;
  given->limits_search |= option == 'b' || option == 'm';
  switch (option) {
  case 'o':
    tuning->output = optarg;
    break;
  case 'c':
    given->csv = optarg;
    break;
  case 'w':
    tuning->sweep = true;
    break;
  case 'i':
    tuning->sample = optarg;
    break;
  case 'r':
    tuning->runner = optarg;
    break;
  case 'l':
    tuning->layout = optarg;
    break;
  case 's':
    tuning->settings[tuning->setting_count++] = optarg;
    break;
  case 'b':
    return read_budget(&tuning->budget);
  case 'n':
    return read_number("--size", 1, MAX_SIZE, &tuning->size);
  case 'm':
    return read_number("--max-table-bytes", 1, INT_MAX, &tuning->max_table_bytes);
  case 'j':
    ending = read_number("--threads", 1, PARALLEL_MAX_WORKERS, &threads);
    parallel_set_workers((int)threads);
    break;
  case 'h':
    fputs(usage, stdout);
    return STATUS_DONE;
  default:
    return options_refuse_unknown(argv, option);
  }
  return ending;
}

static const char *find_fault(const arguments *given, int specs) {
  const tune_options *tuning = &given->tuning;
  if (strcmp(tuning->layout, "soa") != 0 && strcmp(tuning->layout, "packed") != 0)
    return "--layout takes soa or packed";
  if (!tuning->sweep && given->csv)
    return "--csv is only for --sweep";
  if (!tuning->sweep)
    return specs == 1 && tuning->output && *tuning->output
               ? NULL
               : "give one SPEC, and a file with -o TUNED_SPEC";
  if (tuning->output || given->limits_search)
    return "--sweep tunes nothing, so it takes no -o, --budget or --max-table-bytes";
  if (given->csv && !*given->csv)
    return "--csv takes a file, or - for standard output";
  return specs > 1 ? "give --sweep at most one SPEC" : NULL;
}

static int parse_and_tune(int argc, char **argv, const char **settings) {
  static const struct option options[] = {{"output", required_argument, NULL, 'o'},
                                          {"budget", required_argument, NULL, 'b'},
                                          {"max-table-bytes", required_argument, NULL, 'm'},
                                          {"sweep", no_argument, NULL, 'w'},
                                          {"csv", required_argument, NULL, 'c'},
                                          {"sample", required_argument, NULL, 'i'},
                                          {"size", required_argument, NULL, 'n'},
                                          {"layout", required_argument, NULL, 'l'},
                                          {"runner", required_argument, NULL, 'r'},
                                          {"set", required_argument, NULL, 's'},
                                          {"threads", required_argument, NULL, 'j'},
                                          {"help", no_argument, NULL, 'h'},
                                          {0}};
  arguments given = {
      .tuning = {
          .layout = "soa", .settings = settings, .budget = DEFAULT_BUDGET, .size = DEFAULT_SIZE}};
  for (int option; (option = getopt_long(argc, argv, ":o:j:h", options, NULL)) != -1;) {
    int ending = read_option(&given, option, argv);
    if (ending != PROCEED)
      return ending;
  }
  const char *fault = find_fault(&given, argc - optind);
  if (fault)
    return options_refuse(argv[0], "%s", fault);
  given.tuning.spec = argv[optind];
  if (given.tuning.sweep)
    given.tuning.output = given.csv;
  return tune_run(&given.tuning);
}

int command_tune(int argc, char **argv) {
  const char **settings = NEW(const char *, argc);
  int ending = parse_and_tune(argc, argv, settings);
  free(settings);
  return ending;
}

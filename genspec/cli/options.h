/* What the subcommands share in reading their arguments. */
#ifndef GENSPEC_CLI_OPTIONS_H
#define GENSPEC_CLI_OPTIONS_H

#include <getopt.h>
#include <stdbool.h>

/* Prints the complaint with a pointer to `genspec COMMAND --help`; returns STATUS_BAD_INPUT. */
__attribute__((format(printf, 2, 3))) int options_refuse(const char *command, const char *format,
                                                         ...);

/* For the ':' or '?' that getopt_long returns when its short options start with ':'. */
int options_refuse_unknown(char **argv, int returned);

/* A whole number within bounds; false if the text is anything else. */
bool options_read_integer(const char *text, long least, long most, long *value);

#endif

/* The subcommands. Each takes its own name as argv[0], and returns the exit status. */
#ifndef GENSPEC_CLI_COMMANDS_H
#define GENSPEC_CLI_COMMANDS_H

int command_generate(int argc, char **argv);
int command_verify(int argc, char **argv);
int command_exact(int argc, char **argv);
int command_report(int argc, char **argv);
int command_tune(int argc, char **argv);

#endif

/* `genspec report`. */
#include <stdio.h>

#include "cli/commands.h"
#include "cli/options.h"
#include "emit/folder.h"

static const char usage[] =
    "Usage: genspec report DIR\n"
    "Writes DIR/NAME.html for each library in DIR: one self-contained page that shows its\n"
    "partitions, measured errors, coefficients and costs. It replaces only a page of its own.\n";

/* Takes the list of { name, text } on top of the stack. */
static void announce(lua_State *lua, const char *folder) {
  for (int page = 1; lua_geti(lua, -1, page) == LUA_TTABLE; page++) {
    printf("Wrote %s/%s\n", folder, script_string(lua, -1, "name", ""));
    lua_pop(lua, 1);
  }
}

static int report(const char *folder) {
  failure why;
  lua_State *lua = script_open();
  lua_pushstring(lua, folder);
  bool done = folder_read_manifests(lua, folder, &why) &&
              script_call(lua, "report.page", "render_all", 2, 1, &why) &&
              folder_write(lua, folder, &why);
  if (done)
    announce(lua, folder);
  lua_close(lua);
  return done ? STATUS_DONE : failure_report(&why);
}

int command_report(int argc, char **argv) {
  static const struct option options[] = {{"help", no_argument, NULL, 'h'}, {0}};
  int option = getopt_long(argc, argv, ":h", options, NULL);
  if (option == 'h') {
    fputs(usage, stdout);
    return STATUS_DONE;
  }
  if (option != -1)
    return options_refuse_unknown(argv, option);
  if (optind != argc - 1)
    return options_refuse(argv[0], "give one folder");
  return report(argv[optind]);
}

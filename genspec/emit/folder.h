/* A folder that holds a generated library. */
#ifndef GENSPEC_EMIT_FOLDER_H
#define GENSPEC_EMIT_FOLDER_H

#include "support/script.h"

/* Writes the list of { name, text } on top of the stack, whose last is the manifest: all of it or
 * none. It overwrites only generated files, and removes only those that the earlier manifest of
 * the same name lists and the new one does not. */
bool folder_write(lua_State *lua, const char *folder, failure *why);

/* Pushes a list of the manifests of all libraries in the folder; there is at least one. */
bool folder_read_manifests(lua_State *lua, const char *folder, failure *why);

#endif

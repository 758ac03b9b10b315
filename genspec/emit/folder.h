/* A folder that holds a generated library. */
#ifndef GENSPEC_EMIT_FOLDER_H
#define GENSPEC_EMIT_FOLDER_H

#include "support/script.h"

/* Writes the list of { name, text } on top of the stack, all of it or none. It overwrites only
 * generated files. If the last replaces a manifest, it removes those that only the old one lists.
 */
bool folder_write(lua_State *lua, const char *folder, failure *why);

/* Pushes a list of the manifests of all libraries in the folder; there is at least one. */
bool folder_read_manifests(lua_State *lua, const char *folder, failure *why);

#endif

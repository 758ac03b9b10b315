/* Builds a generated library with the user's CC and CFLAGS. */
#ifndef GENSPEC_VERIFY_COMPILER_H
#define GENSPEC_VERIFY_COMPILER_H

#include "support/process.h"
#include "support/script.h"

/* Compiles the C files of the manifest on top of the stack, which lie in `folder`, on all cores,
 * and links them with the C text `driver` into scratch/program. CFLAGS follow -O2, so they can
 * override it, and LDFLAGS are used too. A failure quotes the compiler. */
bool compiler_build(lua_State *lua, const char *folder, const char *driver, const char *scratch,
                    failure *why);

#endif

/* Starting LuaJIT and calling into it. Any error ends the program. */
#ifndef BENCH_SCRIPT_H
#define BENCH_SCRIPT_H

#include <lauxlib.h>
#include <lua.h>
#include <stdbool.h>

lua_State *script_open(bool with_jit);

/* Pushes the file's chunk. */
void script_load(lua_State *lua, const char *path);

void script_call(lua_State *lua, int arguments, int results);

#endif

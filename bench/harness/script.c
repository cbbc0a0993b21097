#include "script.h"

#include <lualib.h>

#include "measure.h"

/* With the default limits, code that branches this much would fill the trace cache and stay interpreted. */
static const char ROOM_FOR_TRACES[] =
    "jit.opt.start('maxtrace=20000', 'maxside=1000', 'maxmcode=65536', 'sizemcode=1024')";

lua_State *script_open(bool with_jit) {
    lua_State *lua = luaL_newstate();
    if (!lua) fail("cannot start LuaJIT");
    luaL_openlibs(lua);
    if (luaL_dostring(lua, with_jit ? ROOM_FOR_TRACES : "jit.off()")) fail("%s", lua_tostring(lua, -1));
    return lua;
}

void script_load(lua_State *lua, const char *path) {
    if (luaL_loadfile(lua, path)) fail("%s", lua_tostring(lua, -1));
}

void script_call(lua_State *lua, int arguments, int results) {
    if (lua_pcall(lua, arguments, results, 0)) fail("%s", lua_tostring(lua, -1));
}

/* Plays a workload's Lua script. game.lua binds it to the game: through the FFI where the JIT is on, and through the
 * C functions below where it is off, since the interpreter is many times slower with the FFI than with those.
 */
#include "players.h"
#include "script.h"

/* Where the function that game.lua returns stays on the stack. */
enum { TICK_FUNCTION = 1 };

static void *bound(lua_State *lua) { return lua_touserdata(lua, lua_upvalueindex(1)); }
static uint32_t whole(lua_State *lua, int argument) { return (uint32_t)lua_tointeger(lua, argument); }

static int get_number(lua_State *lua) {
    lua_pushnumber(lua, ((const float *)bound(lua))[whole(lua, 1)]);
    return 1;
}

static int get_flag(lua_State *lua) {
    lua_pushboolean(lua, ((const uint8_t *)bound(lua))[whole(lua, 1)]);
    return 1;
}

static int get_label(lua_State *lua) {
    lua_pushinteger(lua, ((const uint8_t *)bound(lua))[whole(lua, 1)]);
    return 1;
}

static int set_output(lua_State *lua) {
    ((float *)bound(lua))[whole(lua, 1)] = (float)lua_tonumber(lua, 2);
    return 0;
}

static int start(lua_State *lua) {
    lua_pushinteger(lua,
                    game_start(bound(lua), whole(lua, 1), whole(lua, 2), lua_tonumber(lua, 3), lua_tonumber(lua, 4)));
    return 1;
}

static int steer(lua_State *lua) {
    game_steer(bound(lua), whole(lua, 1), whole(lua, 2), lua_tonumber(lua, 3), lua_tonumber(lua, 4));
    return 0;
}

static int update(lua_State *lua) {
    lua_pushinteger(lua, game_update(bound(lua), whole(lua, 1), whole(lua, 2)));
    return 1;
}

static int cancel(lua_State *lua) {
    game_cancel(bound(lua), whole(lua, 1), whole(lua, 2));
    return 0;
}

static int get_event(lua_State *lua) {
    const Event *event = (const Event *)bound(lua) + whole(lua, 1);
    lua_pushinteger(lua, event->agent);
    lua_pushinteger(lua, event->kind);
    lua_pushnumber(lua, event->amount);
    return 3;
}

/* These three set a field of the table on top of the stack. */

static void put_number(lua_State *lua, const char *name, double number) {
    lua_pushnumber(lua, number);
    lua_setfield(lua, -2, name);
}

static void put_pointer(lua_State *lua, const char *name, void *pointer) {
    lua_pushlightuserdata(lua, pointer);
    lua_setfield(lua, -2, name);
}

static void put_function(lua_State *lua, const char *name, lua_CFunction function, void *pointer) {
    lua_pushlightuserdata(lua, pointer);
    lua_pushcclosure(lua, function, 1);
    lua_setfield(lua, -2, name);
}

static void put_array(lua_State *lua, const char *name, int kind, lua_CFunction access, void *array) {
    lua_newtable(lua);
    put_number(lua, "kind", kind);
    put_pointer(lua, "array", array);
    put_function(lua, "access", access, array);
    lua_setfield(lua, -2, name);
}

static void put_names(lua_State *lua, Game *game) {
    static const lua_CFunction getters[] = {[NUMBER] = get_number, [FLAG] = get_flag, [LABEL] = get_label};
    const Rules *rules = game->rules;
    lua_newtable(lua);
    for (uint32_t k = 0; k < rules->input_count; k++)
        put_array(lua, rules->inputs[k].name, rules->inputs[k].kind, getters[rules->inputs[k].kind], game->inputs[k]);
    lua_setfield(lua, -2, "inputs");
    lua_newtable(lua);
    for (uint32_t k = 0; k < rules->output_count; k++)
        put_array(lua, rules->outputs[k], NUMBER, set_output, game->outputs[k]);
    lua_setfield(lua, -2, "outputs");
    lua_newtable(lua);
    for (uint32_t k = 0; k < rules->action_count; k++) put_number(lua, rules->actions[k].name, k);
    lua_setfield(lua, -2, "actions");
}

static void *create(Game *game, const char *style, bool with_jit) {
    lua_State *lua = script_open(with_jit);
    script_load(lua, "bench/harness/game.lua");
    script_load(lua, game->rules->script);
    lua_pushstring(lua, style);
    lua_newtable(lua);
    put_names(lua, game);
    put_number(lua, "agents", game->agents);
    put_pointer(lua, "game", game);
    put_pointer(lua, "callbacks", &game->callbacks);
    put_pointer(lua, "action_table", (void *)game->actions);
    put_pointer(lua, "endings", game->endings);
    put_pointer(lua, "orders", game->orders);
    put_pointer(lua, "events", game->events);
    put_function(lua, "event", get_event, game->events);
    put_function(lua, "start", start, game);
    put_function(lua, "steer", steer, game);
    put_function(lua, "update", update, game);
    put_function(lua, "cancel", cancel, game);
    script_call(lua, 3, 1);
    return lua;
}

static void *create_callbacks(Game *game) { return create(game, "callbacks", true); }
static void *create_bulk(Game *game) { return create(game, "bulk", true); }
static void *create_jit_off(Game *game) { return create(game, "classic", false); }

static void tick(void *self, Game *game) {
    lua_State *lua = self;
    lua_pushvalue(lua, TICK_FUNCTION);
    lua_pushinteger(lua, game->tick);
    lua_pushinteger(lua, game->ending_count);
    lua_pushinteger(lua, game->event_count);
    script_call(lua, 3, 1);
    game->order_count = whole(lua, -1);
    lua_pop(lua, 1);
}

const Player luajit_callbacks = {.version = "luajit-callbacks", .create = create_callbacks, .tick = tick};
const Player luajit_bulk = {.version = "luajit-bulk", .bulk = true, .create = create_bulk, .tick = tick};
const Player luajit_jit_off = {.version = "luajit-jit-off", .create = create_jit_off, .tick = tick};

-- The guard in LuaJIT, in both of guard.c's host styles. Returns the tick function of the style that is asked for.
local agents, is_bulk = ...
local ffi = require("ffi")
local band = require("bit").band

ffi.cdef [[
typedef struct {
    void *user;
    float (*number[4])(void *user, uint32_t agent);
    bool (*flag[4])(void *user, uint32_t agent);
    bool (*start)(void *user, uint32_t agent, uint32_t action, float param);
    bool (*update)(void *user, uint32_t agent, uint32_t action);
    void (*cancel)(void *user, uint32_t agent, uint32_t action);
} Callbacks;
typedef struct { uint32_t agent; uint16_t action, is_cancel; float param; } Command;
typedef struct {
    const float *number[4];
    const uint8_t *flag[4];
    const uint32_t *completed;
    Command *commands;
    uint32_t completed_count, command_count;
} Bulk;
]]

local FLEE, HEAL, ATTACK, SHOUT, MOVE_TO, LOOK_AROUND, NEXT_WAYPOINT, REST = 0, 1, 2, 3, 4, 5, 6, 7
local COOLDOWN_TICKS = 64

-- Steps are numbered as in guard.c: 2 * branch + the place in the branch.
local FLEEING, HEALING, ATTACKING, CHASING, APPROACHING, LOOKING, WALKING, RESTING, IDLE = 0, 2, 4, 6, 8, 9, 10, 11, 12
local STEP_MASK, COMPLETED = 15, 16
local step_action = ffi.new("uint8_t[13]", FLEE, 0, HEAL, 0, ATTACK, 0, MOVE_TO, 0, MOVE_TO, LOOK_AROUND, MOVE_TO, REST)
local step_param = ffi.new("float[13]", 6, 0, 0, 0, 3, 0, 4, 0, 2, 0, 1)
local step_after = ffi.new("uint8_t[13]", IDLE)
step_after[APPROACHING], step_after[WALKING] = LOOKING, RESTING

local steps, shout_ready = ffi.new("uint8_t[?]", agents, IDLE), ffi.new("int32_t[?]", agents)

local function may_shout(a, tick)
    if tick < shout_ready[a] then return false end
    shout_ready[a] = tick + COOLDOWN_TICKS
    return true
end

local function choose_callbacks(host, a)
    local user, number, flag = host.user, host.number, host.flag
    local health = number[0](user, a)
    if health < 50 then
        if health < 20 and flag[0](user, a) then return FLEEING end
        if flag[1](user, a) then return HEALING end
    end
    if health >= 20 and flag[0](user, a) then
        local distance = number[1](user, a)
        if distance < 30 and number[2](user, a) >= 20 then return ATTACKING end
        if distance < 80 and not flag[3](user, a) then return CHASING end
    end
    return (number[3](user, a) >= 70 or flag[2](user, a)) and APPROACHING or WALKING
end

local function act_callbacks(host, a, first, tick)
    local user, step = host.user, steps[a]
    if band(step, -2) == first then
        if not host.update(user, a, step_action[step]) then return end
        step = step_after[step]
    else
        if step ~= IDLE then host.cancel(user, a, step_action[step]) end
        if first == CHASING and may_shout(a, tick) then host.start(user, a, SHOUT, 0) end
        if first == WALKING then host.start(user, a, NEXT_WAYPOINT, 0) end
        step = first
    end
    if step ~= IDLE then host.start(user, a, step_action[step], step_param[step]) end
    steps[a] = step
end

local function tick_callbacks(tick, pointer)
    local host = ffi.cast("Callbacks *", pointer)
    for a = 0, agents - 1 do act_callbacks(host, a, choose_callbacks(host, a), tick) end
end

local function choose_bulk(host, a)
    local number, flag = host.number, host.flag
    local health = number[0][a]
    if health < 50 then
        if health < 20 and flag[0][a] ~= 0 then return FLEEING end
        if flag[1][a] ~= 0 then return HEALING end
    end
    if health >= 20 and flag[0][a] ~= 0 then
        local distance = number[1][a]
        if distance < 30 and number[2][a] >= 20 then return ATTACKING end
        if distance < 80 and flag[3][a] == 0 then return CHASING end
    end
    return (number[3][a] >= 70 or flag[2][a] ~= 0) and APPROACHING or WALKING
end

local function command(host, a, action, is_cancel, param)
    local it = host.commands[host.command_count]
    it.agent, it.action, it.is_cancel, it.param = a, action, is_cancel, param
    host.command_count = host.command_count + 1
end

local function act_bulk(host, a, first, tick)
    local step = band(steps[a], STEP_MASK)
    if band(step, -2) == first then
        step = step_after[step]
    else
        if step ~= IDLE then command(host, a, step_action[step], 1, 0) end
        if first == CHASING and may_shout(a, tick) then command(host, a, SHOUT, 0, 0) end
        if first == WALKING then command(host, a, NEXT_WAYPOINT, 0, 0) end
        step = first
    end
    if step ~= IDLE then command(host, a, step_action[step], 0, step_param[step]) end
    steps[a] = step
end

local function tick_bulk(tick, pointer)
    local host = ffi.cast("Bulk *", pointer)
    for i = 0, host.completed_count - 1 do
        local a = host.completed[i]
        steps[a] = steps[a] + COMPLETED
    end
    for a = 0, agents - 1 do
        local first = choose_bulk(host, a)
        if band(steps[a], -2) ~= first then act_bulk(host, a, first, tick) end
    end
end

return is_bulk and tick_bulk or tick_callbacks

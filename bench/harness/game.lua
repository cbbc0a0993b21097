-- Binds a workload's script to the game of game.h, and returns the function that runs a frame.
--
-- The script is handed a table: `agents`, the `actions` by name, a function for each of the `inputs` and `outputs`, and
-- `start`, `steer`, `update` and `cancel`. It returns `tick(t)` and, if it has events, `hear(agent, kind, amount)`.
local script, style, host = ...
local ffi = require("ffi")

ffi.cdef [[
typedef struct { const char *name; int kind; uint32_t lane, ticks, failures; } Action;
typedef struct { uint32_t agent, kind; double amount; } Event;
typedef struct { uint32_t lane; int status; } Ending;
typedef struct { uint32_t agent; uint16_t action, phase; double x, y; } Order;
typedef struct {
    float (*number)(const void *array, uint32_t agent);
    uint8_t (*byte)(const void *array, uint32_t agent);
    int (*start)(void *game, uint32_t agent, uint32_t action, double x, double y);
    void (*steer)(void *game, uint32_t agent, uint32_t action, double x, double y);
    int (*update)(void *game, uint32_t agent, uint32_t action);
    void (*cancel)(void *game, uint32_t agent, uint32_t action);
} GameCallbacks;
]]

local NUMBER, FLAG, TIMED, LANES = 0, 1, 1, 2
local SUCCESS, RUNNING = 1, 2
local START, STEER, CANCEL = 0, 1, 2

local callbacks = ffi.cast("GameCallbacks *", host.callbacks)
local game = { agents = host.agents, actions = host.actions, inputs = {}, outputs = {} }
local event = host.event
local statuses, order_count = ffi.new("uint8_t[?]", host.agents * LANES), 0

-- Each accessor is compiled apart, so that the JIT takes its array and its getter for constants.
local function accessor(body, array, get)
    return assert(load("local array, get = ... return function(a, value) " .. body .. " end"))(array, get)
end

local function bind_through_ffi(read)
    for name, input in pairs(host.inputs) do
        local is_number = input.kind == NUMBER
        local array = ffi.cast(is_number and "float *" or "uint8_t *", input.array)
        local body = "return " .. read .. (input.kind == FLAG and " ~= 0" or "")
        game.inputs[name] = accessor(body, array, is_number and callbacks.number or callbacks.byte)
    end
    for name, output in pairs(host.outputs) do
        game.outputs[name] = accessor("array[a] = value", ffi.cast("float *", output.array))
    end
    local events = ffi.cast("Event *", host.events)
    event = function(i) return events[i].agent, events[i].kind, events[i].amount end
end

local bind = {}

function bind.classic()
    for name, input in pairs(host.inputs) do game.inputs[name] = input.access end
    for name, output in pairs(host.outputs) do game.outputs[name] = output.access end
    game.start, game.steer, game.update, game.cancel = host.start, host.steer, host.update, host.cancel
end

function bind.callbacks()
    bind_through_ffi("get(array, a)")
    local it = ffi.cast("void *", host.game)
    local start, steer, update, cancel = callbacks.start, callbacks.steer, callbacks.update, callbacks.cancel
    function game.start(a, action, x, y) return (start(it, a, action, x, y)) end
    function game.steer(a, action, x, y) steer(it, a, action, x, y) end
    function game.update(a, action) return (update(it, a, action)) end
    function game.cancel(a, action) cancel(it, a, action) end
end

function bind.bulk()
    bind_through_ffi("array[a]")
    local actions, orders = ffi.cast("Action *", host.action_table), ffi.cast("Order *", host.orders)
    local function order(a, action, phase, x, y)
        local it = orders[order_count]
        it.agent, it.action, it.phase, it.x, it.y = a, action, phase, x, y
        order_count = order_count + 1
    end
    function game.start(a, action, x, y)
        order(a, action, START, x, y)
        if actions[action].kind ~= TIMED then return SUCCESS end
        statuses[a * LANES + actions[action].lane] = RUNNING
        return RUNNING
    end
    function game.steer(a, action, x, y) order(a, action, STEER, x, y) end
    function game.update(a, action) return statuses[a * LANES + actions[action].lane] end
    function game.cancel(a, action) order(a, action, CANCEL, 0, 0) end
end

bind[style]()
local tick, hear = script(game)
local endings = ffi.cast("Ending *", host.endings)

return function(t, ending_count, event_count)
    order_count = 0
    for i = 0, ending_count - 1 do statuses[endings[i].lane] = endings[i].status end
    for i = 0, event_count - 1 do hear(event(i)) end
    tick(t)
    return order_count
end

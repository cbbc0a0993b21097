-- The town by hand. Sleepers cost nothing: events reach them directly, and nappers wait in lists by tick.
local game = ...
local A, inputs = game.actions, game.inputs
local start, update, cancel = game.start, game.update, game.cancel
local enemy_visible, enemy_distance, noise = inputs.enemy_visible, inputs.enemy_distance, inputs.noise
local IDLE, RUNNING = -1, 2

local running, due = {}, {}
for a = 0, game.agents - 1 do running[a] = IDLE end
for s = 0, game.agents * 99 - 1, 4 do
    local t = 1 + 128 + s / 4 * 37 % 4096
    due[t] = due[t] or {}
    table.insert(due[t], game.agents + s)
end

local function look_out(a)
    local wanted = enemy_visible(a) and enemy_distance(a) < 50 and A.chase or noise(a) > 70 and A.search or A.patrol
    if wanted ~= running[a] then
        if running[a] ~= IDLE then cancel(a, running[a]) end
        start(a, wanted, 0, 0)
        running[a] = wanted
    elseif update(a, wanted) ~= RUNNING then
        running[a] = IDLE
    end
end

local function stir(a) start(a, A.stir, 0, 0) end

local function tick(t)
    for a = 0, game.agents - 1 do look_out(a) end
    for _, a in ipairs(due[t] or {}) do stir(a) end
end

return tick, stir

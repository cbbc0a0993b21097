-- sentry.abml by hand, with the same nested variables.
local game = ...
local A, inputs = game.actions, game.inputs
local start, update, cancel = game.start, game.update, game.cancel
local health, darkness = inputs.health, inputs.darkness
local enemy_visible, enemy_distance = inputs.enemy_visible, inputs.enemy_distance
local min = math.min

local RUNNING, BLOW_TAKEN = 2, 1
local PAUSE, PAUSE_TICKS = -1, 16

local sentries = {}
for a = 0, game.agents - 1 do
    sentries[a] = {
        mind = { suspicion = 0, stance = "calm" }, body = { wounds = 0 }, post = { route = { waypoint = 0 } },
        duty = PAUSE, pause_ends = 0, noise = false,
    }
end

local function begin(a, it, action, argument)
    start(a, action, argument, 0)
    it.duty = action
end

local function choose_duty(a, it)
    local stance = it.mind.stance
    if stance == "hurt" then begin(a, it, A.bandage, 0)
    elseif stance == "alarmed" then begin(a, it, A.charge, 6 - min(it.body.wounds / 4, 4))
    elseif stance == "wary" then begin(a, it, A.search, it.mind.suspicion / 4)
    else
        local route = it.post.route
        route.waypoint = (route.waypoint + 1) % 4
        begin(a, it, A.march, route.waypoint)
    end
end

local function end_duty(a, it, t)
    local duty = it.duty
    if duty == A.bandage then it.body.wounds = 0 end
    if duty == A.charge and enemy_visible(a) and enemy_distance(a) < 40 then begin(a, it, A.strike, health(a) / 8)
    elseif duty == A.march and it.post.route.waypoint == 0 then it.duty, it.pause_ends = PAUSE, t + PAUSE_TICKS
    else choose_duty(a, it) end
end

local function threat(a, seen)
    if seen then return (100 - enemy_distance(a)) / 4 end
    return darkness(a) > 70 and 3 or 0
end

local function take_stance(a, mind, stance, level)
    if mind.stance ~= stance then
        mind.stance = stance
        start(a, A.signal, level, 0)
    end
end

local function think(a, it, t)
    if it.duty == PAUSE then
        if t >= it.pause_ends then choose_duty(a, it) end
    elseif update(a, it.duty) ~= RUNNING then end_duty(a, it, t) end

    if it.noise and update(a, A.listen) ~= RUNNING then
        if it.noise > 50 then start(a, A.challenge, it.noise, 0) end
        it.noise = false
    end

    local mind = it.mind
    local suspicion = min(mind.suspicion * 0.875 + threat(a, enemy_visible(a)), 100)
    mind.suspicion = suspicion
    if health(a) - it.body.wounds < 10 then take_stance(a, mind, "hurt", 3)
    elseif suspicion > 60 then take_stance(a, mind, "alarmed", 2)
    elseif suspicion > 20 then take_stance(a, mind, "wary", 1)
    else take_stance(a, mind, "calm", 0) end
end

local function tick(t)
    for a = 0, game.agents - 1 do think(a, sentries[a], t) end
end

local function hear(a, kind, amount)
    local it = sentries[a]
    if kind == BLOW_TAKEN then
        it.body.wounds = it.body.wounds + amount / 8
        start(a, A.grunt, 0, 0)
    else
        if it.noise then cancel(a, A.listen) end
        it.mind.suspicion, it.noise = it.mind.suspicion + amount / 4, amount
        start(a, A.listen, 0, 0)
    end
end

return tick, hear

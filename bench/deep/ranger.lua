-- ranger.sb by hand: nested tests choose a routine on each tick, and a routine is a chain of steps.
local game = ...
local A, inputs = game.actions, game.inputs
local start, update, cancel = game.start, game.update, game.cancel
local health, stamina, hunger, burden = inputs.health, inputs.stamina, inputs.hunger, inputs.burden
local coins, noise, weather, quarry = inputs.coins, inputs.noise, inputs.weather, inputs.quarry
local enemy_visible, enemy_distance, enemy_strength = inputs.enemy_visible, inputs.enemy_distance, inputs.enemy_strength
local friend_near, has_arrows, has_herbs = inputs.friend_near, inputs.has_arrows, inputs.has_herbs

local FAILURE, SUCCESS, RUNNING = 0, 1, 2
local CLEAR, STORM = 0, 2
local NOTHING, DEER, BOAR = 0, 2, 3
local CALM, WARY, SHAKEN = 1, 2, 3
local COURAGE = { 30, 15, 0 }

local function walking_pace(a) return 2 + stamina(a) / 32 end
local function fleeing_pace(a) return 3 + stamina(a) / 16 end
local function full_force(a, it) return stamina(a) / 4 + COURAGE[it.mood] end
local function fair_price(a) return burden(a) / 2 + 3 end

-- A step is {action, argument}. It may have a `timeout` in ticks, a `fallback` for when it fails or times out, and a
-- `partner` that runs beside it; in a `race`, the first of the two to end cancels the other.
local function routine(steps)
    local first = false
    for i = #steps, 1, -1 do
        local it, computed = steps[i], type(steps[i][2]) == "function"
        first = {
            action = it[1], argument = not computed and it[2] or 0, work_out = computed and it[2],
            timeout = it.timeout or false, fallback = it.fallback or false,
            fallback_argument = it.fallback_argument or 0,
            partner = it.partner or false, race = it.race or false, next = first,
        }
    end
    return { first = first, slot = steps.slot or false, cooldown = (steps.seconds or 0) * 32 }
end

local PLOT, TRAVEL = { A.PlotRoute }, { A.Walk, walking_pace, timeout = 12, fallback = A.Scramble }
local R = {
    flee_to_friend = routine { { A.Signal, 1 }, { A.Run, 6, partner = A.Call } },
    flee_alone = routine { { A.Drop }, { A.Run, fleeing_pace }, { A.Hide } },
    close_in = routine { { A.Draw }, PLOT, TRAVEL },
    heavy_blow = routine { slot = 1, seconds = 2, { A.WindUp }, { A.Strike, full_force } },
    cower = routine { { A.Block, partner = A.Watch, race = true } },
    quick_blow = routine { { A.Strike, 5 }, { A.Dodge, fallback = A.Block } },
    long_shot = routine { slot = 2, seconds = 3, { A.Kneel }, { A.Aim }, { A.Loose, enemy_distance } },
    quick_shot = routine { { A.Draw }, { A.Aim, partner = A.Watch, race = true }, { A.Loose, enemy_distance } },
    dress_wound = routine { { A.Kneel }, { A.Bandage, fallback = A.Rest } },
    ask_for_help = routine { slot = 3, seconds = 4, { A.Rest, partner = A.Call } },
    lie_low = routine { { A.Hide }, { A.Rest } },
    haul_home = routine { PLOT, TRAVEL, { A.Drop } },
    spear_boar = routine { { A.Draw }, { A.WindUp }, { A.Strike, 12 }, { A.Skin } },
    avoid_boar = routine { { A.Signal, 2 }, { A.Hide } },
    shoot_deer = routine { { A.Sneak, partner = A.Watch, race = true }, { A.Aim }, { A.Loose, 40 }, { A.Skin } },
    lay_snare = routine { slot = 4, seconds = 3, { A.Kneel }, { A.SetSnare } },
    chase_game = routine { { A.Sneak, timeout = 8, fallback = A.Run, fallback_argument = 5 } },
    follow_trail = routine { { A.Track }, PLOT, TRAVEL },
    gather = routine { { A.Forage, partner = A.Watch } },
    shelter = routine { { A.Run, 4 }, { A.Rest } },
    sell_dear = routine { { A.Signal, 3 }, { A.Haggle, fallback = A.Rest }, { A.Sell, fair_price } },
    sell_cheap = routine { PLOT, TRAVEL, { A.Sell, 10 } },
    buy_arrows = routine { { A.Haggle, timeout = 8, fallback = A.Rest }, { A.Buy } },
    buy_meal = routine { slot = 5, seconds = 5, { A.Buy }, { A.Eat } },
    browse = routine { { A.Walk, 1, partner = A.Watch, race = true } },
    keep_watch = routine { { A.Hide, partner = A.Watch } },
    cook = routine { { A.Forage }, { A.Kindle, fallback = A.Rest }, { A.Eat } },
    turn_in = routine { { A.Drop }, { A.Sleep } },
    chat = routine { slot = 6, seconds = 2, { A.Rest, partner = A.Call } },
    snack = routine { { A.Eat } },
    wander = routine { PLOT, TRAVEL },
}

-- The array part holds the tick on which each cooldown is over.
local rangers = {}
for a = 0, game.agents - 1 do
    rangers[a] = {
        0, 0, 0, 0, 0, 0,
        mood = CALM, routine = false, step = false, action = false, partner = false, deadline = 0,
    }
end
local now, minute = 0, 0

local function feel(a, it)
    if it.mood == CALM then
        if noise(a) > 80 then it.mood = WARY end
    elseif it.mood == WARY then
        if health(a) < 30 then it.mood = SHAKEN elseif noise(a) < 40 then it.mood = CALM end
    else
        local life = health(a)
        if life > 60 and friend_near(a) then it.mood = CALM elseif life > 80 then it.mood = WARY end
    end
end

local function if_ready(it, wanted) return (it.routine == wanted or now >= it[wanted.slot]) and wanted end

local function fight(a, it, distance)
    local strength = enemy_strength(a)
    if health(a) + COURAGE[it.mood] < strength then return friend_near(a) and R.flee_to_friend or R.flee_alone end
    if distance < 30 then
        return stamina(a) > 60 and if_ready(it, R.heavy_blow) or it.mood == SHAKEN and R.cower or R.quick_blow
    end
    if not has_arrows(a) or weather(a) == STORM then return R.close_in end
    return distance * 2 > strength + 60 and if_ready(it, R.long_shot) or R.quick_shot
end

local function recover(a, it, life)
    if life < 15 and has_herbs(a) then return R.dress_wound end
    return friend_near(a) and if_ready(it, R.ask_for_help) or R.lie_low
end

local function hunt(a, it, life)
    if burden(a) > 85 then return R.haul_home end
    local prey = quarry(a)
    if prey == NOTHING then return weather(a) == CLEAR and R.follow_trail or R.gather end
    if prey == BOAR then return it.mood == CALM and life - hunger(a) / 2 > 30 and R.spear_boar or R.avoid_boar end
    if prey == DEER and has_arrows(a) then return R.shoot_deer end
    return if_ready(it, R.lay_snare) or R.chase_game
end

local function trade(a, it)
    if it.mood ~= CALM and weather(a) == STORM then return R.shelter end
    local goods = burden(a)
    if goods > 40 then return goods * 2 - coins(a) > 90 and R.sell_dear or R.sell_cheap end
    if not has_arrows(a) and coins(a) >= 20 then return R.buy_arrows end
    return hunger(a) > 70 and if_ready(it, R.buy_meal) or R.browse
end

local function camp(a, it)
    if it.mood == WARY then return R.keep_watch end
    return weather(a) == CLEAR and hunger(a) + burden(a) / 4 > 60 and R.cook or R.turn_in
end

local function loiter(a, it)
    return friend_near(a) and if_ready(it, R.chat) or hunger(a) > 50 and R.snack or R.wander
end

local function choose(a, it)
    if enemy_visible(a) then
        local distance = enemy_distance(a)
        if distance < 85 then return fight(a, it, distance) end
    end
    local life = health(a)
    if life < 15 or stamina(a) < 8 then return recover(a, it, life) end
    if minute < 6 * 60 or minute >= 18 * 60 + 30 then return camp(a, it) end
    if minute < 12 * 60 then return hunt(a, it, life) end
    if minute >= 13 * 60 and minute < 17 * 60 then return trade(a, it) end
    return loiter(a, it)
end

local function stop(a, it)
    if it.action then cancel(a, it.action) end
    if it.partner then cancel(a, it.partner) end
    it.action, it.partner = false, false
end

-- Starts steps until one is running, or the routine is over.
local function go_on(a, it, step)
    if not step then
        it.routine = false
    elseif start(a, step.action, step.work_out and step.work_out(a, it) or step.argument, 0) ~= RUNNING then
        return go_on(a, it, step.next)
    else
        if step.partner then start(a, step.partner, 0, 0) end
        it.step, it.action, it.partner = step, step.action, step.partner
        it.deadline = step.timeout and now + step.timeout or 0
    end
end

local function step_has_ended(a, it)
    local step = it.step
    if it.action then
        local status = FAILURE
        if it.deadline == now then cancel(a, it.action) else status = update(a, it.action) end
        if status == FAILURE then
            it.action, it.deadline = step.fallback, 0
            start(a, step.fallback, step.fallback_argument, 0)
        elseif status == SUCCESS then
            it.action = false
            if step.race then stop(a, it) end
        end
    end
    if it.partner and update(a, it.partner) == SUCCESS then
        it.partner = false
        if step.race then stop(a, it) end
    end
    return not (it.action or it.partner)
end

local function think(a, it)
    if now > 1 then feel(a, it) end
    local chosen = choose(a, it)
    if chosen.slot then it[chosen.slot] = now + chosen.cooldown end
    if chosen ~= it.routine then
        stop(a, it)
        it.routine = chosen
        go_on(a, it, chosen.first)
    elseif step_has_ended(a, it) then
        go_on(a, it, it.step.next)
    end
end

return function(t)
    now, minute = t, (6 * 60 + (t - 1) * 3) % (24 * 60)
    for a = 0, game.agents - 1 do think(a, rangers[a]) end
end

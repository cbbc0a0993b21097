-- The footballer by hand: a function for each option, which decides and then acts. Callees come before their callers.
local game = ...
local ffi, bit = require("ffi"), require("bit")
local abs, band, bor, lshift = math.abs, bit.band, bit.bor, bit.lshift
local A, I, O = game.actions, game.inputs, game.outputs
local start, steer, cancel = game.start, game.steer, game.cancel
local ball_seen, ball_distance = I.ball_seen, I.ball_distance
local goal_distance, home_distance = I.goal_distance, I.home_distance

-- An option's initial state is 0, its next ones 1, 2 and so on, and its target state is DONE.
local DONE = 7
ffi.cdef [[
typedef struct { int32_t last_tick, state, began_ms, entered_ms; } Option;
typedef struct {
    Option footballer, get_up, line_up, pace, attack, support, defend, keep_goal, search, approach, shoot, pass,
        dribble, offer, talk, receive, mark, clear, retreat, cover, save, go_to, turn_to, sidestep, swing,
        head, track, sweep;
    float effort;
    int32_t agent, old_motions, motions;
} Robot;
]]
local robots = ffi.new("Robot[?]", game.agents)
for a = 0, game.agents - 1 do robots[a].agent = a end
local tick, now = 0, 0

local function run(it)
    if it.last_tick + 1 ~= tick then it.state, it.began_ms, it.entered_ms = 0, now, now end
    it.last_tick = tick
    return it, it.state, now - it.entered_ms
end

local function go(it, state)
    if it.state ~= state then it.state, it.entered_ms = state, now end
end

local function is_done(it) return it.last_tick + 1 == tick and it.state == DONE end

local function move(r, motion, x, y)
    local mask = lshift(1, motion)
    if band(r.old_motions, mask) ~= 0 then steer(r.agent, motion, x, y) else start(r.agent, motion, x, y) end
    r.motions = bor(r.motions, mask)
end

local MOTION_OF = {}
for _, motion in pairs(A) do MOTION_OF[lshift(1, motion)] = motion end

local function end_unused_motions(r)
    local unused = band(r.old_motions, bit.bnot(r.motions))
    -- There are two at most: one of the body, and the voice.
    if band(unused, lshift(1, A.say)) ~= 0 then cancel(r.agent, A.say) end
    unused = band(unused, lshift(1, A.say) - 1)
    if unused ~= 0 then cancel(r.agent, MOTION_OF[unused]) end
    r.old_motions, r.motions = r.motions, 0
end

local function stand(r) move(r, A.stand, 0, 0) end
local function ball_angle(r) return I.ball_bearing(r.agent) - 50 end
local function goal_angle(r) return I.goal_bearing(r.agent) - 50 end
local function side_of(angle) return angle < 0 and -1 or 1 end

-- The head

local function look_at(r, pan, tilt)
    O.head_pan(r.agent, math.min(pan, 35))
    O.head_tilt(r.agent, tilt)
end

local function sweep(r, width) -- left, right
    local it, state, time = run(r.sweep)
    if time > 500 then go(it, 1 - state) end
    local swept = (now - it.entered_ms) / 8
    if it.state == 0 then look_at(r, width - swept, -5) else look_at(r, swept - width, -10) end
end

local function track(r) -- level, lowered
    local it, distance, angle = run(r.track), ball_distance(r.agent), ball_angle(r)
    if distance < 30 then go(it, 1) elseif distance > 35 then go(it, 0) end
    O.head_pan(r.agent, it.state == 0 and angle or angle / 2)
    O.head_tilt(r.agent, it.state == 0 and distance / 8 - 12 or -25)
end

local function head(r) -- scanning, tracking, glancing
    local it, state, time = run(r.head)
    if state == 2 then
        if time > 300 then go(it, 1) end
    elseif not ball_seen(r.agent) then go(it, 0)
    elseif state == 0 then go(it, 1)
    elseif time > 1500 and ball_distance(r.agent) > 40 then go(it, 2) end
    if it.state == 0 then sweep(r, 40) elseif it.state == 1 then track(r) else look_at(r, goal_angle(r), 0) end
end

-- Motions

local function get_up(r) -- brace, push
    local it, state, time = run(r.get_up)
    if state == 0 and time > 100 then go(it, 1) elseif state == 1 and time > 400 then go(it, DONE) end
    move(r, it.state == 1 and A.rise or A.stand, 0, 0)
end

local function go_to(r, distance, angle, speed) -- walking, curving
    local it, state = run(r.go_to)
    if distance < 10 then go(it, DONE)
    elseif state == 0 and abs(angle) > 35 then go(it, 1)
    elseif state == 1 and abs(angle) < 25 or state == DONE and distance > 15 then go(it, 0) end
    if it.state == 0 then move(r, A.walk, speed * r.effort, angle / 8)
    elseif it.state == 1 then move(r, A.walk, r.effort, angle / 2)
    else stand(r) end
end

local function turn_to(r, angle) -- turning
    local it = run(r.turn_to)
    if abs(angle) < 10 then go(it, DONE) elseif abs(angle) > 15 then go(it, 0) end
    if it.state == 0 then move(r, A.walk, 0, angle / 2) else stand(r) end
end

local function sidestep(r, side) -- stepping
    local it, state, time = run(r.sidestep)
    if state == 0 and time > 350 then go(it, DONE) elseif state == DONE and time > 200 then go(it, 0) end
    if it.state == 0 then move(r, A.shuffle, side * r.effort, 0) else stand(r) end
end

local function swing(r, power, angle) -- winding, hitting
    local it, state, time = run(r.swing)
    if state == 0 and time > 100 then go(it, 1) elseif state == 1 and now - it.began_ms > 250 then go(it, DONE) end
    if it.state == 1 then move(r, A.kick, power * r.effort, angle) else stand(r) end
end

-- Skills

local function search(r) -- turning, roaming
    local it, state, time = run(r.search)
    if time > (state == 0 and 750 or 1000) then go(it, 1 - state) end
    if it.state == 0 then turn_to(r, 45) else go_to(r, home_distance(r.agent), goal_angle(r), 3) end
end

local function approach(r, speed) -- far, near
    local it, state, time = run(r.approach)
    local distance = ball_distance(r.agent)
    if state == 0 and distance < 60 then go(it, 1)
    elseif state == 1 and distance > 70 then go(it, 0)
    elseif state == 1 and time > 250 then go(it, DONE) end
    if it.state == DONE then stand(r) else go_to(r, distance, ball_angle(r), it.state == 0 and speed or speed / 2) end
end

local function shoot(r) -- aiming, striking
    local it, state, time = run(r.shoot)
    if state == 0 and (is_done(r.turn_to) or time > 300) then go(it, 1)
    elseif state == 1 and is_done(r.swing) then go(it, DONE) end
    if it.state == 0 then turn_to(r, goal_angle(r))
    elseif it.state == 1 then swing(r, 8 + goal_distance(r.agent) / 8, goal_angle(r))
    else stand(r) end
end

local function pass(r) -- calling, striking
    local it, state, time = run(r.pass)
    if state == 0 and time > 100 then go(it, 1) elseif state == 1 and is_done(r.swing) then go(it, DONE) end
    if it.state == 0 then
        move(r, A.say, 1, 0)
        sidestep(r, 1)
    elseif it.state == 1 then swing(r, 4, 25)
    else stand(r) end
end

local function dribble(r) -- pushing, dodging
    local it, state = run(r.dribble)
    if state == 0 and I.rival_distance(r.agent) < 40 then go(it, 1)
    elseif state == 1 and is_done(r.sidestep) then go(it, 0) end
    if it.state == 0 then go_to(r, goal_distance(r.agent), goal_angle(r), 4)
    else sidestep(r, side_of(goal_angle(r))) end
end

local function offer(r) -- running, waiting
    local it, state, time = run(r.offer)
    go(it, I.lane_open(r.agent) and (state == 0 or time <= 2000) and 1 or 0)
    if it.state == 0 then go_to(r, goal_distance(r.agent) - 10, goal_angle(r), 5) else turn_to(r, ball_angle(r)) end
end

local function talk(r) -- quiet, calling
    local it, state, time = run(r.talk)
    if state == 0 and time > 500 and I.lane_open(r.agent) then go(it, 1)
    elseif state == 1 and time > 200 then go(it, 0) end
    if it.state == 1 then move(r, A.say, 2, 0) end
end

local function receive(r) -- facing, meeting
    local it, state, time = run(r.receive)
    if state == 0 and (is_done(r.turn_to) or time > 400) then go(it, 1) end
    if it.state == 0 then turn_to(r, ball_angle(r)) else approach(r, 3) end
end

local function mark(r, gap) -- following, blocking
    local it, distance = run(r.mark), I.rival_distance(r.agent)
    if distance < gap then go(it, 1) elseif distance > gap + 5 then go(it, 0) end
    if it.state == 0 then go_to(r, distance - gap, ball_angle(r), 4) else sidestep(r, side_of(ball_angle(r))) end
end

local function clear(r) -- closing, striking
    local it, state = run(r.clear)
    if state == 0 and is_done(r.approach) then go(it, 1) elseif state == 1 and is_done(r.swing) then go(it, DONE) end
    if it.state == 0 then approach(r, 7) elseif it.state == 1 then swing(r, 12, 0) else stand(r) end
end

local function retreat(r) -- backing, running
    local it, state, time = run(r.retreat)
    if state == 0 and (time > 600 or not ball_seen(r.agent)) then go(it, 1) end
    if it.state == 0 then move(r, A.walk, -2 * r.effort, 0) else go_to(r, home_distance(r.agent), 0, 6) end
end

local function cover(r) -- centred, shifting
    local it, state = run(r.cover)
    local angle = ball_angle(r)
    if state == 0 and abs(angle) > 20 and ball_seen(r.agent) then go(it, 1)
    elseif state == 1 and is_done(r.sidestep) then go(it, 0) end
    if it.state == 0 then turn_to(r, angle / 2) else sidestep(r, angle / 32) end
end

local function save(r, side) -- diving, rising
    local it, state, time = run(r.save)
    if state == 0 and time > 250 then go(it, 1) elseif state == 1 and is_done(r.get_up) then go(it, DONE) end
    if it.state == 0 then move(r, A.dive, side, 0) elseif it.state == 1 then get_up(r) else stand(r) end
end

-- Roles

local function attack(r) -- searching, closing, shooting, passing, dribbling
    local it, state, time = run(r.attack)
    local a = r.agent
    if not ball_seen(a) then go(it, 0)
    elseif state == 1 then
        if is_done(r.approach) then
            go(it, goal_distance(a) < 40 and 2 or I.lane_open(a) and I.rival_distance(a) < 50 and 3 or 4)
        end
    elseif state == 0 or state == 2 and is_done(r.shoot) or state == 3 and is_done(r.pass)
        or state == 4 and (time > 1500 or ball_distance(a) > 50) then go(it, 1) end

    state = it.state
    if state == 0 then search(r)
    elseif state == 1 then approach(r, 6)
    elseif state == 2 then shoot(r)
    elseif state == 3 then pass(r)
    else dribble(r) end
end

local function support(r) -- searching, offering, receiving
    local it, state = run(r.support)
    if not ball_seen(r.agent) then go(it, 0)
    elseif state == 0 or state == 2 and ball_distance(r.agent) > 45 then go(it, 1)
    elseif state == 1 and ball_distance(r.agent) < 30 then go(it, 2) end
    if it.state == 0 then search(r)
    elseif it.state == 2 then receive(r)
    else
        offer(r)
        talk(r)
    end
end

local function defend(r) -- marking, clearing, retreating
    local it, state = run(r.defend)
    local a = r.agent
    if state == 0 then
        if ball_seen(a) and ball_distance(a) < 35 then go(it, 1) elseif home_distance(a) > 75 then go(it, 2) end
    elseif state == 1 and (is_done(r.clear) or not ball_seen(a)) then go(it, 0)
    elseif state == 2 and home_distance(a) < 50 then go(it, 0) end
    if it.state == 0 then mark(r, 10 + ball_distance(a) / 4) elseif it.state == 1 then clear(r) else retreat(r) end
end

local function keep_goal(r) -- guarding, saving, clearing
    local it, state = run(r.keep_goal)
    if state == 0 and ball_seen(r.agent) and ball_distance(r.agent) < 25 then go(it, 1)
    elseif state == 1 and is_done(r.save) then go(it, 2)
    elseif state == 2 and (is_done(r.clear) or now - it.began_ms > 4000) then go(it, 0) end
    if it.state == 0 then cover(r) elseif it.state == 1 then save(r, side_of(ball_angle(r))) else clear(r) end
end

-- The whole player

local ROLES = { [0] = attack, support, defend, keep_goal }

local function pace(r) -- fresh, tired
    local it, _, time = run(r.pace)
    local battery = I.battery(r.agent)
    if battery < 20 then go(it, 1) elseif battery > 35 and time > 500 then go(it, 0) end
    r.effort = it.state == 0 and 1 or 0.5
    O.stride(r.agent, it.state == 0 and 4 + battery / 32 or 3)
end

local function line_up(r) -- walking, waiting
    local it, state = run(r.line_up)
    local distance = home_distance(r.agent)
    if state == 0 and is_done(r.go_to) then go(it, 1) elseif state == 1 and distance > 40 then go(it, 0) end
    if it.state == 0 then go_to(r, distance, 0, 2) else stand(r) end
end

local function footballer(r) -- playing, halted, fallen
    local it, state = run(r.footballer)
    if I.lean(r.agent) > 97 then go(it, 2)
    elseif state ~= 2 then go(it, I.whistle(r.agent) and 1 or 0)
    elseif is_done(r.get_up) then go(it, 0) end

    if it.state == 0 then
        pace(r)
        ROLES[I.role(r.agent)](r)
    elseif it.state == 1 then line_up(r)
    else get_up(r) end
    O.lamp(r.agent, it.state + 1)
end

-- The head has a loop of its own. One loop for all would have more paths than the JIT can trace well.
return function(t)
    tick, now = t, math.floor((t - 1) * 31.25 + 0.5)
    for a = 0, game.agents - 1 do footballer(robots[a]) end
    for a = 0, game.agents - 1 do
        local r = robots[a]
        if r.footballer.state == 2 then look_at(r, 0, 20) else head(r) end
        end_unused_motions(r)
    end
end

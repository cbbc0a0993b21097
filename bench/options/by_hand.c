/* The footballer by hand: a function for each option, which decides and then acts. Callees come before their callers.
 */
#include <math.h>

#include "machine.h"

static void stand(Thought *t) { move(t, STAND, 0, 0); }
static double ball_angle(const Thought *t) { return sense(t, BALL_BEARING) - 50; }
static double goal_angle(const Thought *t) { return sense(t, GOAL_BEARING) - 50; }
static double side_of(double angle) { return angle < 0 ? -1 : 1; }

/* ---- The head ---- */

static void look_at(Thought *t, double pan, double tilt) {
    set_output(&t->turn, HEAD_PAN, pan > 35 ? 35 : pan);
    set_output(&t->turn, HEAD_TILT, tilt);
}

static void sweep(Thought *t, double width) {
    enum { LEFT, RIGHT };
    Option *it = run(t, SWEEP);
    if (state_time(t, it) > 500) go(t, it, it->state == LEFT ? RIGHT : LEFT);
    double swept = state_time(t, it) / 8.0;
    if (it->state == LEFT) look_at(t, width - swept, -5);
    else look_at(t, swept - width, -10);
}

static void track(Thought *t) {
    enum { LEVEL, LOWERED };
    Option *it = run(t, TRACK);
    double distance = sense(t, BALL_DISTANCE), angle = ball_angle(t);
    if (distance < 30) go(t, it, LOWERED);
    else if (distance > 35) go(t, it, LEVEL);
    set_output(&t->turn, HEAD_PAN, it->state == LEVEL ? angle : angle / 2);
    set_output(&t->turn, HEAD_TILT, it->state == LEVEL ? distance / 8 - 12 : -25);
}

static void head(Thought *t) {
    enum { SCANNING, TRACKING, GLANCING };
    Option *it = run(t, HEAD_CONTROL);
    if (it->state == GLANCING) {
        if (state_time(t, it) > 300) go(t, it, TRACKING);
    } else if (!holds(t, BALL_SEEN)) go(t, it, SCANNING);
    else if (it->state == SCANNING) go(t, it, TRACKING);
    else if (state_time(t, it) > 1500 && sense(t, BALL_DISTANCE) > 40) go(t, it, GLANCING);

    if (it->state == SCANNING) sweep(t, 40);
    else if (it->state == TRACKING) track(t);
    else look_at(t, goal_angle(t), 0);
}

/* ---- Motions ---- */

static void get_up(Thought *t) {
    enum { BRACE, PUSH };
    Option *it = run(t, GET_UP);
    if (it->state == BRACE && state_time(t, it) > 100) go(t, it, PUSH);
    else if (it->state == PUSH && state_time(t, it) > 400) go(t, it, DONE);
    move(t, it->state == PUSH ? RISE : STAND, 0, 0);
}

static void go_to(Thought *t, double distance, double angle, double speed) {
    enum { WALKING, CURVING };
    Option *it = run(t, GO_TO);
    if (distance < 10) go(t, it, DONE);
    else if (it->state == WALKING && fabs(angle) > 35) go(t, it, CURVING);
    else if (it->state == CURVING && fabs(angle) < 25) go(t, it, WALKING);
    else if (it->state == DONE && distance > 15) go(t, it, WALKING);

    if (it->state == WALKING) move(t, WALK, speed * t->robot->effort, angle / 8);
    else if (it->state == CURVING) move(t, WALK, t->robot->effort, angle / 2);
    else stand(t);
}

static void turn_to(Thought *t, double angle) {
    enum { TURNING };
    Option *it = run(t, TURN_TO);
    if (fabs(angle) < 10) go(t, it, DONE);
    else if (fabs(angle) > 15) go(t, it, TURNING);
    if (it->state == TURNING) move(t, WALK, 0, angle / 2);
    else stand(t);
}

static void sidestep(Thought *t, double side) {
    enum { STEPPING };
    Option *it = run(t, SIDESTEP);
    if (it->state == STEPPING && state_time(t, it) > 350) go(t, it, DONE);
    else if (it->state == DONE && state_time(t, it) > 200) go(t, it, STEPPING);
    if (it->state == STEPPING) move(t, SHUFFLE, side * t->robot->effort, 0);
    else stand(t);
}

static void swing(Thought *t, double power, double angle) {
    enum { WINDING, HITTING };
    Option *it = run(t, SWING);
    if (it->state == WINDING && state_time(t, it) > 100) go(t, it, HITTING);
    else if (it->state == HITTING && option_time(t, it) > 250) go(t, it, DONE);
    if (it->state == HITTING) move(t, KICK, power * t->robot->effort, angle);
    else stand(t);
}

/* ---- Skills ---- */

static void search(Thought *t) {
    enum { TURNING, ROAMING };
    Option *it = run(t, SEARCH);
    if (it->state == TURNING && state_time(t, it) > 750) go(t, it, ROAMING);
    else if (it->state == ROAMING && state_time(t, it) > 1000) go(t, it, TURNING);
    if (it->state == TURNING) turn_to(t, 45);
    else go_to(t, sense(t, HOME_DISTANCE), goal_angle(t), 3);
}

static void approach(Thought *t, double speed) {
    enum { FAR, NEAR };
    Option *it = run(t, APPROACH);
    double distance = sense(t, BALL_DISTANCE);
    if (it->state == FAR && distance < 60) go(t, it, NEAR);
    else if (it->state == NEAR && distance > 70) go(t, it, FAR);
    else if (it->state == NEAR && state_time(t, it) > 250) go(t, it, DONE);
    if (it->state == DONE) stand(t);
    else go_to(t, distance, ball_angle(t), it->state == FAR ? speed : speed / 2);
}

static void shoot(Thought *t) {
    enum { AIMING, STRIKING };
    Option *it = run(t, SHOOT);
    if (it->state == AIMING && (is_done(t, TURN_TO) || state_time(t, it) > 300)) go(t, it, STRIKING);
    else if (it->state == STRIKING && is_done(t, SWING)) go(t, it, DONE);
    if (it->state == AIMING) turn_to(t, goal_angle(t));
    else if (it->state == STRIKING) swing(t, 8 + sense(t, GOAL_DISTANCE) / 8, goal_angle(t));
    else stand(t);
}

static void pass(Thought *t) {
    enum { CALLING, STRIKING };
    Option *it = run(t, PASS);
    if (it->state == CALLING && state_time(t, it) > 100) go(t, it, STRIKING);
    else if (it->state == STRIKING && is_done(t, SWING)) go(t, it, DONE);
    if (it->state == CALLING) {
        move(t, SAY, 1, 0);
        sidestep(t, 1);
    } else if (it->state == STRIKING) swing(t, 4, 25);
    else stand(t);
}

static void dribble(Thought *t) {
    enum { PUSHING, DODGING };
    Option *it = run(t, DRIBBLE);
    if (it->state == PUSHING && sense(t, RIVAL_DISTANCE) < 40) go(t, it, DODGING);
    else if (it->state == DODGING && is_done(t, SIDESTEP)) go(t, it, PUSHING);
    if (it->state == PUSHING) go_to(t, sense(t, GOAL_DISTANCE), goal_angle(t), 4);
    else sidestep(t, side_of(goal_angle(t)));
}

static void offer(Thought *t) {
    enum { RUNNING_FREE, WAITING };
    Option *it = run(t, OFFER);
    bool is_open = holds(t, LANE_OPEN);
    if (it->state == RUNNING_FREE && is_open) go(t, it, WAITING);
    else if (it->state == WAITING && (!is_open || state_time(t, it) > 2000)) go(t, it, RUNNING_FREE);
    if (it->state == RUNNING_FREE) go_to(t, sense(t, GOAL_DISTANCE) - 10, goal_angle(t), 5);
    else turn_to(t, ball_angle(t));
}

static void talk(Thought *t) {
    enum { QUIET, CALLING };
    Option *it = run(t, TALK);
    if (it->state == QUIET && state_time(t, it) > 500 && holds(t, LANE_OPEN)) go(t, it, CALLING);
    else if (it->state == CALLING && state_time(t, it) > 200) go(t, it, QUIET);
    if (it->state == CALLING) move(t, SAY, 2, 0);
}

static void receive(Thought *t) {
    enum { FACING, MEETING };
    Option *it = run(t, RECEIVE);
    if (it->state == FACING && (is_done(t, TURN_TO) || state_time(t, it) > 400)) go(t, it, MEETING);
    if (it->state == FACING) turn_to(t, ball_angle(t));
    else approach(t, 3);
}

static void mark(Thought *t, double gap) {
    enum { FOLLOWING, BLOCKING };
    Option *it = run(t, MARK);
    double distance = sense(t, RIVAL_DISTANCE);
    if (distance < gap) go(t, it, BLOCKING);
    else if (distance > gap + 5) go(t, it, FOLLOWING);
    if (it->state == FOLLOWING) go_to(t, distance - gap, ball_angle(t), 4);
    else sidestep(t, side_of(ball_angle(t)));
}

static void clear(Thought *t) {
    enum { CLOSING, STRIKING };
    Option *it = run(t, CLEAR);
    if (it->state == CLOSING && is_done(t, APPROACH)) go(t, it, STRIKING);
    else if (it->state == STRIKING && is_done(t, SWING)) go(t, it, DONE);
    if (it->state == CLOSING) approach(t, 7);
    else if (it->state == STRIKING) swing(t, 12, 0);
    else stand(t);
}

static void retreat(Thought *t) {
    enum { BACKING, RUNNING_HOME };
    Option *it = run(t, RETREAT);
    if (it->state == BACKING && (state_time(t, it) > 600 || !holds(t, BALL_SEEN))) go(t, it, RUNNING_HOME);
    if (it->state == BACKING) move(t, WALK, -2 * t->robot->effort, 0);
    else go_to(t, sense(t, HOME_DISTANCE), 0, 6);
}

static void cover(Thought *t) {
    enum { CENTRED, SHIFTING };
    Option *it = run(t, COVER);
    double angle = ball_angle(t);
    if (it->state == CENTRED && fabs(angle) > 20 && holds(t, BALL_SEEN)) go(t, it, SHIFTING);
    else if (it->state == SHIFTING && is_done(t, SIDESTEP)) go(t, it, CENTRED);
    if (it->state == CENTRED) turn_to(t, angle / 2);
    else sidestep(t, angle / 32);
}

static void save(Thought *t, double side) {
    enum { DIVING, RISING };
    Option *it = run(t, SAVE);
    if (it->state == DIVING && state_time(t, it) > 250) go(t, it, RISING);
    else if (it->state == RISING && is_done(t, GET_UP)) go(t, it, DONE);
    if (it->state == DIVING) move(t, DIVE, side, 0);
    else if (it->state == RISING) get_up(t);
    else stand(t);
}

/* ---- Roles ---- */

static void attack(Thought *t) {
    enum { SEARCHING, CLOSING, SHOOTING, PASSING, DRIBBLING };
    Option *it = run(t, ATTACK);
    if (!holds(t, BALL_SEEN)) go(t, it, SEARCHING);
    else if (it->state == SEARCHING) go(t, it, CLOSING);
    else if (it->state == CLOSING && is_done(t, APPROACH)) {
        if (sense(t, GOAL_DISTANCE) < 40) go(t, it, SHOOTING);
        else go(t, it, holds(t, LANE_OPEN) && sense(t, RIVAL_DISTANCE) < 50 ? PASSING : DRIBBLING);
    } else if (it->state == SHOOTING && is_done(t, SHOOT)) go(t, it, CLOSING);
    else if (it->state == PASSING && is_done(t, PASS)) go(t, it, CLOSING);
    else if (it->state == DRIBBLING && (state_time(t, it) > 1500 || sense(t, BALL_DISTANCE) > 50)) go(t, it, CLOSING);

    switch (it->state) {
    case SEARCHING: search(t); break;
    case CLOSING: approach(t, 6); break;
    case SHOOTING: shoot(t); break;
    case PASSING: pass(t); break;
    default: dribble(t);
    }
}

static void support(Thought *t) {
    enum { SEARCHING, OFFERING, RECEIVING };
    Option *it = run(t, SUPPORT);
    if (!holds(t, BALL_SEEN)) go(t, it, SEARCHING);
    else if (it->state == SEARCHING) go(t, it, OFFERING);
    else if (it->state == OFFERING && sense(t, BALL_DISTANCE) < 30) go(t, it, RECEIVING);
    else if (it->state == RECEIVING && sense(t, BALL_DISTANCE) > 45) go(t, it, OFFERING);

    if (it->state == SEARCHING) search(t);
    else if (it->state == RECEIVING) receive(t);
    else {
        offer(t);
        talk(t);
    }
}

static void defend(Thought *t) {
    enum { MARKING, CLEARING, RETREATING };
    Option *it = run(t, DEFEND);
    if (it->state == MARKING) {
        if (holds(t, BALL_SEEN) && sense(t, BALL_DISTANCE) < 35) go(t, it, CLEARING);
        else if (sense(t, HOME_DISTANCE) > 75) go(t, it, RETREATING);
    } else if (it->state == CLEARING ? is_done(t, CLEAR) || !holds(t, BALL_SEEN) : sense(t, HOME_DISTANCE) < 50)
        go(t, it, MARKING);

    if (it->state == MARKING) mark(t, 10 + sense(t, BALL_DISTANCE) / 4);
    else if (it->state == CLEARING) clear(t);
    else retreat(t);
}

static void keep_goal(Thought *t) {
    enum { GUARDING, SAVING, CLEARING };
    Option *it = run(t, KEEP_GOAL);
    if (it->state == GUARDING && holds(t, BALL_SEEN) && sense(t, BALL_DISTANCE) < 25) go(t, it, SAVING);
    else if (it->state == SAVING && is_done(t, SAVE)) go(t, it, CLEARING);
    else if (it->state == CLEARING && (is_done(t, CLEAR) || option_time(t, it) > 4000)) go(t, it, GUARDING);

    if (it->state == GUARDING) cover(t);
    else if (it->state == SAVING) save(t, side_of(ball_angle(t)));
    else clear(t);
}

/* ---- The whole player ---- */

static void play_role(Thought *t) {
    enum { STRIKER, SUPPORTER, DEFENDER };
    switch (byte(&t->turn, ROLE)) {
    case STRIKER: attack(t); break;
    case SUPPORTER: support(t); break;
    case DEFENDER: defend(t); break;
    default: keep_goal(t);
    }
}

static void pace(Thought *t) {
    enum { FRESH, TIRED };
    Option *it = run(t, PACE);
    double battery = sense(t, BATTERY);
    if (battery < 20) go(t, it, TIRED);
    else if (battery > 35 && state_time(t, it) > 500) go(t, it, FRESH);
    t->robot->effort = it->state == FRESH ? 1 : 0.5f;
    set_output(&t->turn, STRIDE, it->state == FRESH ? 4 + battery / 32 : 3);
}

static void line_up(Thought *t) {
    enum { WALKING, WAITING };
    Option *it = run(t, LINE_UP);
    double distance = sense(t, HOME_DISTANCE);
    if (it->state == WALKING && is_done(t, GO_TO)) go(t, it, WAITING);
    else if (it->state == WAITING && distance > 40) go(t, it, WALKING);
    if (it->state == WALKING) go_to(t, distance, 0, 2);
    else stand(t);
}

static void footballer(Thought *t) {
    enum { PLAYING, HALTED, FALLEN };
    Option *it = run(t, FOOTBALLER);
    if (sense(t, LEAN) > 97) go(t, it, FALLEN);
    else if (it->state != FALLEN) go(t, it, holds(t, WHISTLE) ? HALTED : PLAYING);
    else if (is_done(t, GET_UP)) go(t, it, PLAYING);

    if (it->state == PLAYING) {
        pace(t);
        play_role(t);
    } else if (it->state == HALTED) line_up(t);
    else get_up(t);
    if (it->state == FALLEN) look_at(t, 0, 20);
    else head(t);
    set_output(&t->turn, LAMP, it->state + 1);
}

static void *create(Game *game) { return create_troupe(game, sizeof(Robot)); }

static void tick(void *self, Game *game) {
    Troupe *troupe = self;
    int32_t now_ms = (int32_t)(((game->tick - 1) * 1000 + TICKS_PER_SECOND / 2) / TICKS_PER_SECOND);
    Thought t = {begin_tick(game, troupe->statuses), troupe->minds, now_ms, 0};
    for (; t.turn.agent < game->agents; t.turn.agent++, t.robot++) {
        footballer(&t);
        end_unused_motions(&t);
    }
    end_tick(&t.turn);
}

DEFINE_PLAYER(create, tick);

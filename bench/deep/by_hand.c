/* ranger.sb by hand: nested tests choose a routine on each tick, and a table has each routine's steps. */
#include "rules.h"

#include "../harness/by_hand.h"

enum { CALM, WARY, SHAKEN };
static const double COURAGE[] = {[CALM] = 30, [WARY] = 15, [SHAKEN] = 0};

typedef enum {
    IDLE,
    /* These have cooldowns. */
    HEAVY_BLOW,
    LONG_SHOT,
    ASK_FOR_HELP,
    LAY_SNARE,
    BUY_MEAL,
    CHAT,
    /* These have none. */
    FLEE_TO_FRIEND,
    FLEE_ALONE,
    CLOSE_IN,
    COWER,
    QUICK_BLOW,
    QUICK_SHOT,
    DRESS_WOUND,
    LIE_LOW,
    HAUL_HOME,
    SPEAR_BOAR,
    AVOID_BOAR,
    SHOOT_DEER,
    CHASE_GAME,
    FOLLOW_TRAIL,
    GATHER,
    SHELTER,
    SELL_DEAR,
    SELL_CHEAP,
    BUY_ARROWS,
    BROWSE,
    KEEP_WATCH,
    COOK,
    TURN_IN,
    SNACK,
    WANDER,
} Routine;

static const uint32_t COOLDOWN_SECONDS[CHAT + 1] = {
    [HEAVY_BLOW] = 2, [LONG_SHOT] = 3, [ASK_FOR_HELP] = 4, [LAY_SNARE] = 3, [BUY_MEAL] = 5, [CHAT] = 2};

/* Arguments that are worked out as the action starts. Others are the number itself. */
enum { WALKING_PACE = -1, FLEEING_PACE = -2, FULL_FORCE = -3, ENEMY_RANGE = -4, FAIR_PRICE = -5 };

typedef struct {
    uint8_t action;
    int8_t argument;
    uint8_t timeout;  /* in ticks */
    uint8_t fallback; /* started if the action fails or times out */
    int8_t fallback_argument;
    uint8_t partner; /* runs beside the action */
    bool race;       /* the first of the two to end cancels the other */
} Step;

#define DO(...)                                                                                                        \
    { .action = __VA_ARGS__ }
#define TRAVEL DO(PLOT_ROUTE), DO(WALK, WALKING_PACE, .timeout = 12, .fallback = SCRAMBLE)

static const Step STEPS[][5] = {
    [FLEE_TO_FRIEND] = {DO(SIGNAL, 1), DO(RUN, 6, .partner = CALL)},
    [FLEE_ALONE] = {DO(DROP), DO(RUN, FLEEING_PACE), DO(HIDE)},
    [CLOSE_IN] = {DO(DRAW), TRAVEL},
    [HEAVY_BLOW] = {DO(WIND_UP), DO(STRIKE, FULL_FORCE)},
    [COWER] = {DO(BLOCK, .partner = WATCH, .race = true)},
    [QUICK_BLOW] = {DO(STRIKE, 5), DO(DODGE, .fallback = BLOCK)},
    [LONG_SHOT] = {DO(KNEEL), DO(AIM), DO(LOOSE, ENEMY_RANGE)},
    [QUICK_SHOT] = {DO(DRAW), DO(AIM, .partner = WATCH, .race = true), DO(LOOSE, ENEMY_RANGE)},
    [DRESS_WOUND] = {DO(KNEEL), DO(BANDAGE, .fallback = REST)},
    [ASK_FOR_HELP] = {DO(REST, .partner = CALL)},
    [LIE_LOW] = {DO(HIDE), DO(REST)},
    [HAUL_HOME] = {TRAVEL, DO(DROP)},
    [SPEAR_BOAR] = {DO(DRAW), DO(WIND_UP), DO(STRIKE, 12), DO(SKIN)},
    [AVOID_BOAR] = {DO(SIGNAL, 2), DO(HIDE)},
    [SHOOT_DEER] = {DO(SNEAK, .partner = WATCH, .race = true), DO(AIM), DO(LOOSE, 40), DO(SKIN)},
    [LAY_SNARE] = {DO(KNEEL), DO(SET_SNARE)},
    [CHASE_GAME] = {DO(SNEAK, .timeout = 8, .fallback = RUN, .fallback_argument = 5)},
    [FOLLOW_TRAIL] = {DO(TRACK), TRAVEL},
    [GATHER] = {DO(FORAGE, .partner = WATCH)},
    [SHELTER] = {DO(RUN, 4), DO(REST)},
    [SELL_DEAR] = {DO(SIGNAL, 3), DO(HAGGLE, .fallback = REST), DO(SELL, FAIR_PRICE)},
    [SELL_CHEAP] = {TRAVEL, DO(SELL, 10)},
    [BUY_ARROWS] = {DO(HAGGLE, .timeout = 8, .fallback = REST), DO(BUY)},
    [BUY_MEAL] = {DO(BUY), DO(EAT)},
    [BROWSE] = {DO(WALK, 1, .partner = WATCH, .race = true)},
    [KEEP_WATCH] = {DO(HIDE, .partner = WATCH)},
    [COOK] = {DO(FORAGE), DO(KINDLE, .fallback = REST), DO(EAT)},
    [TURN_IN] = {DO(DROP), DO(SLEEP)},
    [CHAT] = {DO(REST, .partner = CALL)},
    [SNACK] = {DO(EAT)},
    [WANDER] = {TRAVEL},
};

typedef struct {
    uint8_t mood, routine, step;
    uint8_t action, partner; /* those that are running */
    uint32_t deadline;       /* or 0 */
    uint32_t ready[CHAT + 1];
} Ranger;

static void feel(const Turn *t, Ranger *it) {
    if (it->mood == CALM) {
        if (number(t, NOISE) > 80) it->mood = WARY;
    } else if (it->mood == WARY) {
        if (number(t, HEALTH) < 30) it->mood = SHAKEN;
        else if (number(t, NOISE) < 40) it->mood = CALM;
    } else {
        double health = number(t, HEALTH);
        if (health > 60 && byte(t, FRIEND_NEAR)) it->mood = CALM;
        else if (health > 80) it->mood = WARY;
    }
}

static bool may(const Turn *t, const Ranger *it, Routine routine) {
    return it->routine == routine || t->tick >= it->ready[routine];
}

static Routine fight(const Turn *t, const Ranger *it, double distance) {
    double strength = number(t, ENEMY_STRENGTH);
    if (number(t, HEALTH) + COURAGE[it->mood] < strength) return byte(t, FRIEND_NEAR) ? FLEE_TO_FRIEND : FLEE_ALONE;
    if (distance < 30) {
        if (number(t, STAMINA) > 60 && may(t, it, HEAVY_BLOW)) return HEAVY_BLOW;
        return it->mood == SHAKEN ? COWER : QUICK_BLOW;
    }
    if (!byte(t, HAS_ARROWS) || byte(t, WEATHER) == STORM) return CLOSE_IN;
    return distance * 2 > strength + 60 && may(t, it, LONG_SHOT) ? LONG_SHOT : QUICK_SHOT;
}

static Routine recover(const Turn *t, const Ranger *it, double health) {
    if (health < 15 && byte(t, HAS_HERBS)) return DRESS_WOUND;
    return byte(t, FRIEND_NEAR) && may(t, it, ASK_FOR_HELP) ? ASK_FOR_HELP : LIE_LOW;
}

static Routine hunt(const Turn *t, const Ranger *it, double health) {
    if (number(t, BURDEN) > 85) return HAUL_HOME;
    uint8_t quarry = byte(t, QUARRY);
    if (quarry == NOTHING) return byte(t, WEATHER) == CLEAR ? FOLLOW_TRAIL : GATHER;
    if (quarry == BOAR) return it->mood == CALM && health - number(t, HUNGER) / 2 > 30 ? SPEAR_BOAR : AVOID_BOAR;
    if (quarry == DEER && byte(t, HAS_ARROWS)) return SHOOT_DEER;
    return may(t, it, LAY_SNARE) ? LAY_SNARE : CHASE_GAME;
}

static Routine trade(const Turn *t, const Ranger *it) {
    if (it->mood != CALM && byte(t, WEATHER) == STORM) return SHELTER;
    double burden = number(t, BURDEN);
    if (burden > 40) return burden * 2 - number(t, COINS) > 90 ? SELL_DEAR : SELL_CHEAP;
    if (!byte(t, HAS_ARROWS) && number(t, COINS) >= 20) return BUY_ARROWS;
    return number(t, HUNGER) > 70 && may(t, it, BUY_MEAL) ? BUY_MEAL : BROWSE;
}

static Routine camp(const Turn *t, const Ranger *it) {
    if (it->mood == WARY) return KEEP_WATCH;
    return byte(t, WEATHER) == CLEAR && number(t, HUNGER) + number(t, BURDEN) / 4 > 60 ? COOK : TURN_IN;
}

static Routine loiter(const Turn *t, const Ranger *it) {
    if (byte(t, FRIEND_NEAR) && may(t, it, CHAT)) return CHAT;
    return number(t, HUNGER) > 50 ? SNACK : WANDER;
}

static Routine choose(const Turn *t, const Ranger *it, uint32_t minute) {
    if (byte(t, ENEMY_VISIBLE)) {
        double distance = number(t, ENEMY_DISTANCE);
        if (distance < 85) return fight(t, it, distance);
    }
    double health = number(t, HEALTH);
    if (health < 15 || number(t, STAMINA) < 8) return recover(t, it, health);
    if (minute < 6 * 60 || minute >= 18 * 60 + 30) return camp(t, it);
    if (minute < 12 * 60) return hunt(t, it, health);
    return minute >= 13 * 60 && minute < 17 * 60 ? trade(t, it) : loiter(t, it);
}

static double work_out(const Turn *t, const Ranger *it, int argument) {
    switch (argument) {
    case WALKING_PACE: return 2 + number(t, STAMINA) / 32;
    case FLEEING_PACE: return 3 + number(t, STAMINA) / 16;
    case FULL_FORCE: return number(t, STAMINA) / 4 + COURAGE[it->mood];
    case ENEMY_RANGE: return number(t, ENEMY_DISTANCE);
    case FAIR_PRICE: return number(t, BURDEN) / 2 + 3;
    default: return argument;
    }
}

static void stop(Turn *t, Ranger *it) {
    if (it->action) cancel(t, it->action);
    if (it->partner) cancel(t, it->partner);
    it->action = it->partner = NO_ACTION;
}

/* Starts steps until one is running, or the routine is over. */
static void go_on(Turn *t, Ranger *it) {
    for (const Step *step = &STEPS[it->routine][it->step]; step->action; step++, it->step++) {
        if (start(t, step->action, work_out(t, it, step->argument), 0) != RUNNING) continue;
        if (step->partner) start(t, step->partner, 0, 0);
        it->action = step->action;
        it->partner = step->partner;
        it->deadline = step->timeout ? t->tick + step->timeout : 0;
        return;
    }
    it->routine = IDLE;
}

static bool step_has_ended(Turn *t, Ranger *it) {
    const Step *step = &STEPS[it->routine][it->step];
    if (it->action) {
        bool late = it->deadline == t->tick;
        if (late) cancel(t, it->action);
        Status status = late ? FAILURE : update(t, it->action);
        if (status == FAILURE) {
            start(t, it->action = step->fallback, step->fallback_argument, 0);
            it->deadline = 0;
        } else if (status == SUCCESS) {
            it->action = NO_ACTION;
            if (step->race) stop(t, it);
        }
    }
    if (it->partner && update(t, it->partner) == SUCCESS) {
        it->partner = NO_ACTION;
        if (step->race) stop(t, it);
    }
    return !it->action && !it->partner;
}

static void think(Turn *t, Ranger *it, uint32_t minute) {
    if (t->tick > 1) feel(t, it);
    Routine routine = choose(t, it, minute);
    if (routine <= CHAT) it->ready[routine] = t->tick + COOLDOWN_SECONDS[routine] * TICKS_PER_SECOND;
    if (routine != it->routine) {
        stop(t, it);
        it->routine = (uint8_t)routine;
        it->step = 0;
        go_on(t, it);
    } else if (step_has_ended(t, it)) {
        it->step++;
        go_on(t, it);
    }
}

static void *create(Game *game) { return create_troupe(game, sizeof(Ranger)); }

static void tick(void *self, Game *game) {
    Troupe *troupe = self;
    Ranger *rangers = troupe->minds;
    Turn turn = begin_tick(game, troupe->statuses);
    uint32_t minute = (FIRST_MINUTE + (game->tick - 1) * MINUTES_PER_TICK) % (24 * 60);
    for (turn.agent = 0; turn.agent < game->agents; turn.agent++) think(&turn, &rangers[turn.agent], minute);
    end_tick(&turn);
}

DEFINE_PLAYER(create, tick);

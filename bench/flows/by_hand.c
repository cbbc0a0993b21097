/* sentry.abml by hand. */
#include "rules.h"

#include "../harness/by_hand.h"

enum { CALM, WARY, ALARMED, HURT };

/* What the duty loop waits for, if it is no action. */
enum { PAUSE = LISTEN + 1, PAUSE_TICKS = TICKS_PER_SECOND / 2 };

typedef struct {
    double suspicion, wounds, noise;
    uint32_t pause_ends;
    uint8_t stance, waypoint, duty;
    bool listening;
} Sentry;

static double at_most(double value, double most) { return value < most ? value : most; }

static void begin(Turn *t, Sentry *it, uint8_t action, double argument) {
    start(t, action, argument, 0);
    it->duty = action;
}

static void choose_duty(Turn *t, Sentry *it) {
    switch (it->stance) {
    case HURT: begin(t, it, BANDAGE, 0); break;
    case ALARMED: begin(t, it, CHARGE, 6 - at_most(it->wounds / 4, 4)); break;
    case WARY: begin(t, it, SEARCH, it->suspicion / 4); break;
    default: it->waypoint = (it->waypoint + 1) % 4; begin(t, it, MARCH, it->waypoint);
    }
}

static void do_duty(Turn *t, Sentry *it) {
    if (it->duty == PAUSE ? t->tick < it->pause_ends : update(t, it->duty) == RUNNING) return;
    if (it->duty == BANDAGE) it->wounds = 0;
    if (it->duty == CHARGE && byte(t, ENEMY_VISIBLE) && number(t, ENEMY_DISTANCE) < 40) {
        begin(t, it, STRIKE, number(t, HEALTH) / 8);
    } else if (it->duty == MARCH && it->waypoint == 0) {
        it->duty = PAUSE;
        it->pause_ends = t->tick + PAUSE_TICKS;
    } else {
        choose_duty(t, it);
    }
}

static void hear(Turn *t, Sentry *it, Event event) {
    if (event.kind == BLOW_TAKEN) {
        it->wounds += event.amount / 8;
        start(t, GRUNT, 0, 0);
        return;
    }
    if (it->listening) cancel(t, LISTEN);
    it->suspicion += event.amount / 4;
    it->noise = event.amount;
    it->listening = true;
    start(t, LISTEN, 0, 0);
}

static void keep_listening(Turn *t, Sentry *it) {
    if (!it->listening || update(t, LISTEN) == RUNNING) return;
    it->listening = false;
    if (it->noise > 50) start(t, CHALLENGE, it->noise, 0);
}

static void weigh_threat(Turn *t, Sentry *it) {
    double threat = byte(t, ENEMY_VISIBLE) ? (100 - number(t, ENEMY_DISTANCE)) / 4 : number(t, DARKNESS) > 70 ? 3 : 0;
    it->suspicion = at_most(it->suspicion * 0.875 + threat, 100);
    uint8_t stance = number(t, HEALTH) - it->wounds < 10 ? HURT
                     : it->suspicion > 60                ? ALARMED
                     : it->suspicion > 20                ? WARY
                                                         : CALM;
    if (stance != it->stance) start(t, SIGNAL, it->stance = stance, 0);
}

static void *create(Game *game) { return create_troupe(game, sizeof(Sentry)); }

static void tick(void *self, Game *game) {
    Troupe *troupe = self;
    Sentry *sentries = troupe->minds;
    Turn turn = begin_tick(game, troupe->statuses);
    if (game->tick == 1)
        for (turn.agent = 0; turn.agent < game->agents; turn.agent++) choose_duty(&turn, &sentries[turn.agent]);
    for (uint32_t i = 0; i < game->event_count; i++) {
        turn.agent = game->events[i].agent;
        hear(&turn, &sentries[turn.agent], game->events[i]);
    }
    for (turn.agent = 0; turn.agent < game->agents; turn.agent++) {
        do_duty(&turn, &sentries[turn.agent]);
        keep_listening(&turn, &sentries[turn.agent]);
        weigh_threat(&turn, &sentries[turn.agent]);
    }
    end_tick(&turn);
}

DEFINE_PLAYER(create, tick);

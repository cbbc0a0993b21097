/* The town by hand. Sleepers cost nothing: events reach them directly, and nappers wait in a timer wheel. */
#include "rules.h"

#include "../harness/by_hand.h"

enum { IDLE = STIR, WHEEL_TICKS = 8192, NO_ONE = -1 };

typedef struct {
    Troupe *lookouts; /* a lookout's whole mind is the action that it runs */
    int32_t first_due[WHEEL_TICKS], *next_due;
} Town;

static void *create(Game *game) {
    Town *town = allocate(1, sizeof *town);
    town->lookouts = create_troupe(game, sizeof(uint8_t));
    town->next_due = allocate(count_sleepers(game), sizeof(int32_t));
    for (uint32_t tick = 0; tick < WHEEL_TICKS; tick++) town->first_due[tick] = NO_ONE;
    for (uint32_t s = NAPPER; s < count_sleepers(game); s += KINDS) {
        int32_t *first = &town->first_due[1 + nap_ticks(s)];
        town->next_due[s] = *first;
        *first = (int32_t)s;
    }
    return town;
}

static void look_out(Turn *t, uint8_t *running) {
    uint8_t wanted = byte(t, ENEMY_VISIBLE) && number(t, ENEMY_DISTANCE) < 50 ? CHASE
                     : number(t, NOISE) > 70                                  ? SEARCH
                                                                              : PATROL;
    if (wanted != *running) {
        if (*running != IDLE) cancel(t, *running);
        start(t, *running = wanted, 0, 0);
    } else if (update(t, wanted) != RUNNING) {
        *running = IDLE;
    }
}

static void stir(Turn *t, uint32_t agent) {
    t->agent = agent;
    start(t, STIR, 0, 0);
}

static void tick(void *self, Game *game) {
    Town *town = self;
    uint8_t *running = town->lookouts->minds;
    Turn turn = begin_tick(game, town->lookouts->statuses);
    for (turn.agent = 0; turn.agent < game->agents; turn.agent++) look_out(&turn, &running[turn.agent]);
    for (uint32_t i = 0; i < game->event_count; i++) stir(&turn, game->events[i].agent);
    for (int32_t s = town->first_due[game->tick]; s != NO_ONE; s = town->next_due[s])
        stir(&turn, game->agents + (uint32_t)s);
    end_tick(&turn);
}

DEFINE_PLAYER(create, tick);

/* How hand-written C reaches the game. A workload's by_hand.c includes this after its table of ACTIONS, and is compiled
 * twice: as `callbacks_plain`, and with BULK defined as `bulk_plain`.
 */
#ifndef BENCH_BY_HAND_H
#define BENCH_BY_HAND_H

#include "game.h"

/* Who is acting, and when. */
typedef struct {
    Game *game;
    uint32_t tick, agent;
    uint8_t *statuses; /* in bulk: how each lane's action stands */
    Order *next_order;
} Turn;

static inline void set_output(const Turn *turn, int output, double value) {
    turn->game->outputs[output][turn->agent] = (float)value;
}

#ifdef BULK

#define DEFINE_PLAYER(create_, tick_)                                                                                  \
    const Player bulk_plain = {.version = "bulk-plain", .bulk = true, .create = create_, .tick = tick_}

static inline Turn begin_tick(Game *game, uint8_t *statuses) {
    for (uint32_t i = 0; i < game->ending_count; i++)
        statuses[game->endings[i].lane] = (uint8_t)game->endings[i].status;
    return (Turn){game, game->tick, 0, statuses, game->orders};
}

static inline double number(const Turn *turn, int input) {
    return ((const float *)turn->game->inputs[input])[turn->agent];
}
static inline uint8_t byte(const Turn *turn, int input) {
    return ((const uint8_t *)turn->game->inputs[input])[turn->agent];
}

static inline Status start(Turn *turn, uint32_t action, double x, double y) {
    *turn->next_order++ = (Order){turn->agent, (uint16_t)action, START, x, y};
    if (ACTIONS[action].kind != TIMED) return SUCCESS;
    turn->statuses[turn->agent * LANES + ACTIONS[action].lane] = RUNNING;
    return RUNNING;
}

static inline void steer(Turn *turn, uint32_t action, double x, double y) {
    *turn->next_order++ = (Order){turn->agent, (uint16_t)action, STEER, x, y};
}

static inline Status update(const Turn *turn, uint32_t action) {
    return turn->statuses[turn->agent * LANES + ACTIONS[action].lane];
}

static inline void cancel(Turn *turn, uint32_t action) {
    *turn->next_order++ = (Order){turn->agent, (uint16_t)action, CANCEL, 0, 0};
}

#else

#define DEFINE_PLAYER(create_, tick_)                                                                                  \
    const Player callbacks_plain = {.version = "callbacks-plain", .create = create_, .tick = tick_}

static inline Turn begin_tick(Game *game, uint8_t *statuses) {
    return (Turn){game, game->tick, 0, statuses, game->orders};
}

static inline double number(const Turn *turn, int input) {
    return turn->game->callbacks.number(turn->game->inputs[input], turn->agent);
}

static inline uint8_t byte(const Turn *turn, int input) {
    return turn->game->callbacks.byte(turn->game->inputs[input], turn->agent);
}

static inline Status start(Turn *turn, uint32_t action, double x, double y) {
    return turn->game->callbacks.start(turn->game, turn->agent, action, x, y);
}

static inline void steer(Turn *turn, uint32_t action, double x, double y) {
    turn->game->callbacks.steer(turn->game, turn->agent, action, x, y);
}

static inline Status update(const Turn *turn, uint32_t action) {
    return turn->game->callbacks.update(turn->game, turn->agent, action);
}

static inline void cancel(Turn *turn, uint32_t action) {
    turn->game->callbacks.cancel(turn->game, turn->agent, action);
}

#endif

static inline void end_tick(const Turn *turn) {
    turn->game->order_count = (uint32_t)(turn->next_order - turn->game->orders);
}

/* The state of all agents: a workload's own struct for each, and the statuses of their lanes. */
typedef struct {
    void *minds;
    uint8_t *statuses;
} Troupe;

static inline Troupe *create_troupe(const Game *game, size_t mind_size) {
    Troupe *troupe = allocate(1, sizeof *troupe);
    *troupe = (Troupe){allocate(game->agents, mind_size), allocate(game->agents, LANES)};
    return troupe;
}

#endif

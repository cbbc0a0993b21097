/* libbehavior, bound to the game. A workload that spawns or ticks in a way of its own builds its Player from these. */
#ifndef BENCH_LIBRARY_PLAYER_H
#define BENCH_LIBRARY_PLAYER_H

#include "game.h"
#include "library.h"

typedef struct {
    Game *game;
    uint32_t action;
} BoundAction;

typedef struct {
    bhv_runtime *runtime;
    bhv_agent *agents; /* the game's, once they are spawned */
    BoundAction bound[MOST_ACTIONS];

    /* In bulk only. */
    uint32_t action_of_id[MOST_ACTIONS];
    bhv_ticket *tickets;   /* by lane */
    bhv_ticket *ending[2]; /* of those that end on this tick, by Status */
    uint32_t ending_count[2];
    bhv_commands commands;
} Stage;

/* Loads the rules' sources and binds all that they name. Spawns no one. */
Stage *stage_open(Game *game, bool bulk);

#endif

/* A town. The game's agents are its lookouts, and the sleepers are numbered on from them, 99 for each. */
#include "../harness/game.h"

enum { ENEMY_DISTANCE, NOISE, ENEMY_VISIBLE };
enum { STIR, CHASE, SEARCH, PATROL };

static const Input INPUTS[] = {
    [ENEMY_DISTANCE] = {.name = "enemy_distance"},
    [NOISE] = {.name = "noise"},
    [ENEMY_VISIBLE] = {.name = "enemy_visible", FLAG, 45},
};

static const Action ACTIONS[] = {
    [STIR] = {.name = "stir"},
    [CHASE] = {"chase", TIMED, BODY, 16, 0},
    [SEARCH] = {"search", TIMED, BODY, 12, 0},
    [PATROL] = {"patrol", TIMED, BODY, 24, 0},
};

/* Sleeper `s` is of the kind `s % KINDS`. The game's events wake all but nappers, who stir by themselves. */
enum { NAPPER, PORTER, DREAMER, RESERVE, KINDS, SLEEPERS_PER_LOOKOUT = 99 };

static inline uint32_t count_sleepers(const Game *game) { return game->agents * SLEEPERS_PER_LOOKOUT; }

/* From 4 to 132 seconds. */
static inline uint32_t nap_ticks(uint32_t sleeper) { return 128 + sleeper / KINDS * 37 % 4096; }

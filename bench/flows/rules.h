/* What the game gives a sentry. */
#include "../harness/game.h"

enum { HEALTH, ENEMY_DISTANCE, DARKNESS, ENEMY_VISIBLE };

static const Input INPUTS[] = {
    [HEALTH] = {.name = "health"},
    [ENEMY_DISTANCE] = {.name = "enemy_distance"},
    [DARKNESS] = {.name = "darkness"},
    [ENEMY_VISIBLE] = {.name = "enemy_visible", FLAG, 30},
};

enum { NOISE_HEARD, BLOW_TAKEN };
enum { SIGNAL, CHALLENGE, GRUNT, BANDAGE, SEARCH, CHARGE, STRIKE, MARCH, LISTEN };

static const Action ACTIONS[] = {
    [SIGNAL] = {.name = "signal"},
    [CHALLENGE] = {.name = "challenge"},
    [GRUNT] = {.name = "grunt"},
    [BANDAGE] = {"bandage", TIMED, BODY, 20, 0},
    [SEARCH] = {"search", TIMED, BODY, 16, 0},
    [CHARGE] = {"charge", TIMED, BODY, 10, 0},
    [STRIKE] = {"strike", TIMED, BODY, 6, 0},
    [MARCH] = {"march", TIMED, BODY, 20, 0},
    [LISTEN] = {"listen", TIMED, HEAD, 12, 0},
};

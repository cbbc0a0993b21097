/* What the game gives a footballer. */
#include "../harness/game.h"

enum {
    ROLE,
    WHISTLE,
    BALL_SEEN,
    LANE_OPEN,
    BALL_DISTANCE,
    BALL_BEARING,
    GOAL_DISTANCE,
    GOAL_BEARING,
    RIVAL_DISTANCE,
    HOME_DISTANCE,
    BATTERY,
    LEAN
};

static const Input INPUTS[] = {
    [ROLE] = {.name = "role", LABEL, .labels = {"striker", "supporter", "defender", "keeper"}},
    [WHISTLE] = {.name = "whistle", FLAG, 6},
    [BALL_SEEN] = {.name = "ball_seen", FLAG, 80},
    [LANE_OPEN] = {.name = "lane_open", FLAG, 50},
    [BALL_DISTANCE] = {.name = "ball_distance"},
    [BALL_BEARING] = {.name = "ball_bearing"},
    [GOAL_DISTANCE] = {.name = "goal_distance"},
    [GOAL_BEARING] = {.name = "goal_bearing"},
    [RIVAL_DISTANCE] = {.name = "rival_distance"},
    [HOME_DISTANCE] = {.name = "home_distance"},
    [BATTERY] = {.name = "battery"},
    [LEAN] = {.name = "lean"},
};

enum { HEAD_PAN, HEAD_TILT, STRIDE, LAMP };
enum { WALK, SHUFFLE, KICK, DIVE, STAND, RISE, SAY };

static const Action ACTIONS[] = {
    [WALK] = {.name = "walk", CONTINUOUS},   [SHUFFLE] = {.name = "shuffle", CONTINUOUS},
    [KICK] = {.name = "kick", CONTINUOUS},   [DIVE] = {.name = "dive", CONTINUOUS},
    [STAND] = {.name = "stand", CONTINUOUS}, [RISE] = {.name = "rise", CONTINUOUS},
    [SAY] = {.name = "say", CONTINUOUS},
};

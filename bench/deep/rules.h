/* What the game gives a ranger. */
#include "../harness/game.h"

enum { HEALTH, STAMINA, HUNGER, BURDEN, COINS, NOISE, ENEMY_DISTANCE, ENEMY_STRENGTH,
       ENEMY_VISIBLE, FRIEND_NEAR, HAS_ARROWS, HAS_HERBS, WEATHER, QUARRY };
enum { CLEAR, RAIN, STORM };
enum { NOTHING, HARE, DEER, BOAR };
enum { FIRST_MINUTE = 6 * 60, MINUTES_PER_TICK = 3 };

static const Input INPUTS[] = {
    [HEALTH] = {.name = "health"},
    [STAMINA] = {.name = "stamina"},
    [HUNGER] = {.name = "hunger"},
    [BURDEN] = {.name = "burden"},
    [COINS] = {.name = "coins"},
    [NOISE] = {.name = "noise"},
    [ENEMY_DISTANCE] = {.name = "enemy_distance"},
    [ENEMY_STRENGTH] = {.name = "enemy_strength"},
    [ENEMY_VISIBLE] = {.name = "enemy_visible", FLAG, 25},
    [FRIEND_NEAR] = {.name = "friend_near", FLAG, 30},
    [HAS_ARROWS] = {.name = "has_arrows", FLAG, 60},
    [HAS_HERBS] = {.name = "has_herbs", FLAG, 40},
    [WEATHER] = {.name = "weather", LABEL, .labels = {"clear", "rain", "storm"}},
    [QUARRY] = {.name = "quarry", LABEL, .labels = {"nothing", "hare", "deer", "boar"}},
};

/* Numbered from 1, so that 0 can stand for no action in by_hand.c. */
enum { NO_ACTION, PLOT_ROUTE, SIGNAL, DROP, DRAW, LOOSE, SELL, BUY, WALK, RUN, SCRAMBLE, SNEAK, HIDE, KNEEL, WIND_UP, STRIKE,
       BLOCK, DODGE, AIM, BANDAGE, REST, SKIN, SET_SNARE, TRACK, FORAGE, HAGGLE, EAT, KINDLE, SLEEP, CALL, WATCH };

static const Action ACTIONS[] = {
    [NO_ACTION] = {.name = "Nothing"},
    [PLOT_ROUTE] = {.name = "PlotRoute"},
    [SIGNAL] = {.name = "Signal"},
    [DROP] = {.name = "Drop"},
    [DRAW] = {.name = "Draw"},
    [LOOSE] = {.name = "Loose"},
    [SELL] = {.name = "Sell"},
    [BUY] = {.name = "Buy"},
    [WALK] = {"Walk", TIMED, BODY, 8, 0},
    [RUN] = {"Run", TIMED, BODY, 12, 0},
    [SCRAMBLE] = {"Scramble", TIMED, BODY, 10, 0},
    [SNEAK] = {"Sneak", TIMED, BODY, 5, 0},
    [HIDE] = {"Hide", TIMED, BODY, 14, 0},
    [KNEEL] = {"Kneel", TIMED, BODY, 3, 0},
    [WIND_UP] = {"WindUp", TIMED, BODY, 4, 0},
    [STRIKE] = {"Strike", TIMED, BODY, 5, 0},
    [BLOCK] = {"Block", TIMED, BODY, 8, 0},
    [DODGE] = {"Dodge", TIMED, BODY, 4, 6},
    [AIM] = {"Aim", TIMED, BODY, 8, 0},
    [BANDAGE] = {"Bandage", TIMED, BODY, 16, 4},
    [REST] = {"Rest", TIMED, BODY, 16, 0},
    [SKIN] = {"Skin", TIMED, BODY, 12, 0},
    [SET_SNARE] = {"SetSnare", TIMED, BODY, 12, 0},
    [TRACK] = {"Track", TIMED, BODY, 12, 0},
    [FORAGE] = {"Forage", TIMED, BODY, 10, 0},
    [HAGGLE] = {"Haggle", TIMED, BODY, 5, 4},
    [EAT] = {"Eat", TIMED, BODY, 14, 0},
    [KINDLE] = {"Kindle", TIMED, BODY, 6, 5},
    [SLEEP] = {"Sleep", TIMED, BODY, 30, 0},
    [CALL] = {"Call", TIMED, HEAD, 14, 0},
    [WATCH] = {"Watch", TIMED, HEAD, 9, 0},
};

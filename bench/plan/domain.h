/* A burglary: learn the way, get gear, cross the wall, pass the guard, take the loot, get away.
 *
 * Every version plans from this one table. Circumstances open cheap ways, and an early choice can close a later one, so
 * the cheapest step is often not on the cheapest plan.
 */
#ifndef BENCH_PLAN_DOMAIN_H
#define BENCH_PLAN_DOMAIN_H

#include <stdint.h>

/* A state is a bit for each fact. A problem is a draw of the circumstances, which come first. */
enum {
    NIGHT = 1 << 0,
    RAIN = 1 << 1,
    COIN = 1 << 2,
    ALLY = 1 << 3,
    STRONG = 1 << 4,
    FESTIVAL = 1 << 5,
    LOW_TIDE = 1 << 6,
    LETTERED = 1 << 7,
    WINE = 1 << 8,
    HORSE = 1 << 9,
    CIRCUMSTANCES = (1 << 10) - 1,
    INFORMED = 1 << 10,
    EQUIPPED = 1 << 11,
    ROPE = 1 << 12,
    PICKS = 1 << 13,
    LIVERY = 1 << 14,
    IN_YARD = 1 << 15,
    IN_HALL = 1 << 16,
    KEY = 1 << 17,
    LOOT = 1 << 18,
    ALARM = 1 << 19,
    FED = 1 << 20,
    BLESSED = 1 << 21,
    AWAY = 1 << 22,
    FACT_COUNT = 23,
    GOAL = AWAY,
    PLAN_STEPS = 6,
};

static const char *const FACT_NAMES[FACT_COUNT] = {"night",    "rain",     "coin",   "ally",    "strong",   "festival",
                                                   "low_tide", "lettered", "wine",   "horse",   "informed", "equipped",
                                                   "rope",     "picks",    "livery", "in_yard", "in_hall",  "key",
                                                   "loot",     "alarm",    "fed",    "blessed", "away"};

typedef struct {
    const char *name;
    uint32_t cost, needs, forbids, sets, clears;
} Move;

static const Move MOVES[] = {
    {"watch_the_house", 6, 0, INFORMED, INFORMED, 0},
    {"bribe_a_maid", 1, COIN, INFORMED, INFORMED, COIN},
    {"ask_the_ally", 2, ALLY, INFORMED, INFORMED, 0},
    {"read_the_deeds", 3, LETTERED, INFORMED | NIGHT, INFORMED, 0},
    {"join_the_tour", 2, FESTIVAL, INFORMED | RAIN, INFORMED, 0},
    {"drink_with_a_groom", 1, WINE, INFORMED, INFORMED, WINE},

    {"twist_a_rope", 5, INFORMED, EQUIPPED, EQUIPPED | ROPE, 0},
    {"buy_a_rope", 1, INFORMED | COIN, EQUIPPED, EQUIPPED | ROPE, COIN},
    {"file_picks", 6, INFORMED, EQUIPPED, EQUIPPED | PICKS, 0},
    {"borrow_picks", 2, INFORMED | ALLY, EQUIPPED, EQUIPPED | PICKS, ALLY},
    {"steal_livery", 3, INFORMED | NIGHT, EQUIPPED | RAIN, EQUIPPED | LIVERY, 0},
    {"barter_for_livery", 2, INFORMED | HORSE, EQUIPPED, EQUIPPED | LIVERY, HORSE},

    {"force_the_gate", 7, EQUIPPED, IN_YARD, IN_YARD | ALARM, 0},
    {"climb_the_wall", 2, ROPE, IN_YARD | RAIN, IN_YARD, 0},
    {"pick_the_postern", 3, PICKS | NIGHT, IN_YARD, IN_YARD, 0},
    {"walk_in", 1, LIVERY, IN_YARD, IN_YARD, 0},
    {"wade_the_culvert", 4, EQUIPPED | LOW_TIDE, IN_YARD, IN_YARD, LIVERY},
    {"hide_in_a_float", 3, EQUIPPED | FESTIVAL, IN_YARD, IN_YARD, 0},

    {"fight_the_guard", 8, IN_YARD, IN_HALL, IN_HALL | KEY | ALARM, 0},
    {"choke_the_guard", 3, IN_YARD | STRONG, IN_HALL | ALARM, IN_HALL | KEY, 0},
    {"pay_the_guard", 2, IN_YARD | COIN, IN_HALL, IN_HALL, COIN},
    {"drug_the_guard", 2, IN_YARD | WINE, IN_HALL | ALARM, IN_HALL | KEY, WINE},
    {"slip_past", 4, IN_YARD | NIGHT, IN_HALL | ALARM, IN_HALL, 0},
    {"show_forged_orders", 1, IN_YARD | LIVERY | LETTERED, IN_HALL, IN_HALL, 0},

    {"smash_the_chest", 8, IN_HALL, LOOT, LOOT | ALARM, 0},
    {"unlock_the_chest", 1, IN_HALL | KEY, LOOT, LOOT, 0},
    {"pick_the_chest", 2, IN_HALL | PICKS, LOOT, LOOT, 0},
    {"carry_the_chest", 4, IN_HALL | STRONG, LOOT, LOOT, STRONG},
    {"hoist_the_chest", 3, IN_HALL | ROPE | ALLY, LOOT, LOOT, ROPE},
    {"solve_the_dial", 5, IN_HALL | LETTERED, LOOT | ALARM, LOOT, 0},

    {"run_for_it", 9, LOOT, 0, AWAY, 0},
    {"stroll_out", 4, LOOT, ALARM, AWAY, 0},
    {"ride_off", 2, LOOT | HORSE, 0, AWAY, 0},
    {"rope_down", 2, LOOT | ROPE | STRONG, 0, AWAY, 0},
    {"join_the_dancers", 1, LOOT | FESTIVAL, ALARM, AWAY, 0},
    {"row_away", 3, LOOT | ALLY, LOW_TIDE, AWAY, 0},

    /* Any character has some actions that serve other ends. */
    {"buy_a_pie", 2, COIN, FED | IN_YARD, FED, COIN},
    {"raid_the_larder", 3, IN_HALL, FED, FED, 0},
    {"pray", 4, 0, BLESSED | IN_YARD, BLESSED, 0},
    {"give_alms", 1, COIN, BLESSED | IN_YARD, BLESSED, COIN},
};

enum { MOVE_COUNT = sizeof MOVES / sizeof *MOVES };

/* Each of these gives the cost of the cheapest plan from `facts`, or 0 if there is none. */
uint32_t plan_by_hand(uint32_t facts);

typedef struct Rival Rival;
Rival *rival_create(const Move *moves, uint32_t move_count, const char *const *fact_names, uint32_t fact_count,
                    uint32_t goal);
uint32_t rival_plan(const Rival *rival, uint32_t facts);

#endif

/* The bookkeeping that hand-written state machines share: timers, restarts, and motions that end when no longer asked
 * for. */
#include "rules.h"

#include "../harness/by_hand.h"

enum {
    FOOTBALLER,
    GET_UP,
    LINE_UP,
    PACE,
    ATTACK,
    SUPPORT,
    DEFEND,
    KEEP_GOAL,
    SEARCH,
    APPROACH,
    SHOOT,
    PASS,
    DRIBBLE,
    OFFER,
    TALK,
    RECEIVE,
    MARK,
    CLEAR,
    RETREAT,
    COVER,
    SAVE,
    GO_TO,
    TURN_TO,
    SIDESTEP,
    SWING,
    HEAD_CONTROL,
    TRACK,
    SWEEP,
    OPTIONS
};

/* An option's initial state is 0, and its target state, if it has one, is DONE. */
enum { DONE = 7 };

typedef struct {
    uint32_t last_tick : 29, state : 3;
    int32_t began_ms, entered_ms;
} Option;

typedef struct {
    Option options[OPTIONS];
    float effort;
    uint8_t motions; /* a bit for each that the previous tick asked for */
} Robot;

typedef struct {
    Turn turn;
    Robot *robot;
    int32_t now_ms;
    uint8_t motions;
} Thought;

static inline Option *run(Thought *t, int option) {
    Option *it = &t->robot->options[option];
    if (it->last_tick + 1u != t->turn.tick) *it = (Option){0, 0, t->now_ms, t->now_ms};
    it->last_tick = t->turn.tick;
    return it;
}

static inline void go(const Thought *t, Option *it, unsigned state) {
    if (it->state == state) return;
    it->state = state;
    it->entered_ms = t->now_ms;
}

static inline int32_t state_time(const Thought *t, const Option *it) { return t->now_ms - it->entered_ms; }
static inline int32_t option_time(const Thought *t, const Option *it) { return t->now_ms - it->began_ms; }

static inline bool is_done(const Thought *t, int option) {
    const Option *it = &t->robot->options[option];
    return it->last_tick + 1u == t->turn.tick && it->state == DONE;
}

static inline double sense(const Thought *t, int input) { return number(&t->turn, input); }
static inline bool holds(const Thought *t, int input) { return byte(&t->turn, input); }

static inline void move(Thought *t, uint32_t motion, double x, double y) {
    if (t->robot->motions >> motion & 1) steer(&t->turn, motion, x, y);
    else start(&t->turn, motion, x, y);
    t->motions |= (uint8_t)(1 << motion);
}

static inline void end_unused_motions(Thought *t) {
    for (unsigned unused = t->robot->motions & ~t->motions; unused; unused &= unused - 1)
        cancel(&t->turn, (uint32_t)__builtin_ctz(unused));
    t->robot->motions = t->motions;
    t->motions = 0;
}

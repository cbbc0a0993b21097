// The fast paths hold on to getters and callbacks. After each change of binding, only the new ones are called.
#include "support.h"

enum { MEMBERS = 100, AGENTS = MEMBERS + 1 };

static const char GUARD[] = "behavior Guard { choose { if(health < 30) { flee } patrol(speed: 2) } }";

typedef struct {
    float health;
    int reads, starts, updates, cancels;
    bhv_outcome reply;
} Side;

static float get_health(void *user, bhv_agent agent, uint64_t agent_user) {
    uint64_t own_user;
    OK(bhv_agent_user(world, agent, &own_user));
    CHECK(own_user == agent_user);
    ((Side *)user)->reads++;
    return ((Side *)user)->health;
}

static bhv_outcome start(void *user, const bhv_call *call) {
    CHECK(call->ticket != 0 && call->runtime == world);
    ((Side *)user)->starts++;
    return BHV_RUNNING;
}

static bhv_outcome update(void *user, const bhv_call *call) {
    CHECK_TEXT(call->name, "patrol");
    CHECK_JSON(call->arguments.entries[0].value, "2");
    ((Side *)user)->updates++;
    return ((Side *)user)->reply;
}

static void cancel(void *user, const bhv_call *call) {
    CHECK(call->kind == BHV_CALL_AWAITED);
    ((Side *)user)->cancels++;
}

static void bind_to(Side *side, bhv_call_fn on_update) {
    bhv_input input = {.size = sizeof input, .get_f32 = get_health, .user = side};
    bhv_action action = {.size = sizeof action, .start = start, .update = on_update, .cancel = cancel, .user = side};
    OK(bhv_runtime_bind_input(world, S("health"), &input));
    OK(bhv_runtime_bind_catch_all(world, &action));
}

int main(void) {
    Side first = {.health = 50, .reply = BHV_RUNNING}, second = first, third = {.health = 50};
    bhv_crowd crowd;
    open_world("guard.sb", GUARD);
    OK(bhv_agent_set_user(world, spawn("Guard", NULL), 77));
    OK(bhv_crowd_create(world, S("Guard"), NULL, &crowd));
    OK(bhv_crowd_add(world, crowd, MEMBERS, NULL, NULL));

    bind_to(&first, update);
    tick(1);
    tick(1);
    bind_to(&second, update);
    tick(1);
    CHECK(first.reads == 2 * AGENTS && first.starts == AGENTS && first.updates == AGENTS);
    CHECK(second.reads == AGENTS && second.starts == 0 && second.updates == AGENTS);

    second.reply = BHV_SUCCESS;
    tick(1);
    tick(1);
    CHECK(second.updates == 2 * AGENTS && second.starts == AGENTS);

    bind_to(&third, NULL);
    tick(1);
    third.health = 10;
    tick(1);
    CHECK(third.updates == 0 && third.cancels == AGENTS && third.starts == AGENTS);
    CHECK(first.cancels == 0 && second.cancels == 0 && second.updates == 2 * AGENTS);
    close_world();
    return 0;
}

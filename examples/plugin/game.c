// A plugin: a street on which walking takes time and stamina. docs/plugins.md says how to build and run it.
#include <stddef.h>

#include "behavior_plugin.h"

enum { MOST_WALKERS = 64, FULL_STAMINA = 8 };
static const double METRES_A_SECOND = 2;

typedef struct walker {
    double position, goal, tiredness;
    // The walk in progress, or 0.
    bhv_ticket walk;
} walker;

static const bhv_plugin_api *tool;
static walker walkers[MOST_WALKERS];

static walker *walker_of(const bhv_call *call) {
    return call->agent_user < MOST_WALKERS ? &walkers[call->agent_user] : NULL;
}

static bhv_outcome reply(bhv_outcome outcome, bhv_value result) {
    tool->set_result(tool->host, &result);
    return outcome;
}

static bhv_outcome too_crowded(void) {
    return reply(BHV_FAILURE, bhv_value_text(bhv_str("the street is full")));
}

static bhv_outcome start_walking(void *user, const bhv_call *call) {
    (void)user;
    walker *it = walker_of(call);
    if (!it) {
        return too_crowded();
    }
    it->goal = bhv_as_number(bhv_map_get(call->arguments, "to"), it->position);
    it->walk = call->ticket;
    return BHV_RUNNING;
}

static void stop_walking(void *user, const bhv_call *call) {
    (void)user;
    walker_of(call)->walk = 0;
}

static bhv_outcome rest(void *user, const bhv_call *call) {
    (void)user;
    walker *it = walker_of(call);
    if (!it) {
        return too_crowded();
    }
    it->tiredness = 0;
    return BHV_SUCCESS;
}

static bhv_outcome stamina(void *user, const bhv_call *call) {
    (void)user;
    const walker *it = walker_of(call);
    return it ? reply(BHV_SUCCESS, bhv_value_float(FULL_STAMINA - it->tiredness)) : too_crowded();
}

static void move_everyone(void *user, double seconds) {
    (void)user;
    const double stride = METRES_A_SECOND * seconds;
    for (walker *it = walkers; it < walkers + MOST_WALKERS; it++) {
        if (!it->walk) {
            continue;
        }
        const double way = it->goal - it->position;
        it->tiredness += stride;
        if (way > stride || way < -stride) {
            it->position += way > 0 ? stride : -stride;
        } else {
            it->position = it->goal;
            tool->complete(tool->host, it->walk, BHV_SUCCESS, NULL);
            it->walk = 0;
        }
    }
}

bhv_status bhv_plugin_open(const bhv_plugin_api *api) {
    const bhv_action walking = {.size = sizeof walking, .start = start_walking, .cancel = stop_walking};
    const bhv_action resting = {.size = sizeof resting, .start = rest};
    tool = api;
    api->bind_action(api->host, bhv_str("Walk"), &walking);
    api->bind_action(api->host, bhv_str("Rest"), &resting);
    api->bind_input(api->host, bhv_str("stamina"), stamina, NULL);
    return api->on_frame(api->host, move_everyone, NULL);
}

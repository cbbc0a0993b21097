// Events, heard and drained.
#include "support.h"

static void unsubscribes(void *user, bhv_runtime *runtime, const bhv_event *event) {
    OK(bhv_runtime_set_listener(runtime, NULL, NULL, NULL));
    CHECK(*(int *)user == 0);
    note("heard %s", event->text.data);
}

int main(void) {
    open_world("arc.sb", "life_arc Day { state awake { on tired -> asleep } state asleep {} }\nbehavior Hop { hop }");
    int finalized = 0;
    bhv_events events;
    OK(bhv_runtime_set_listener(world, unsubscribes, &finalized, counts));
    OK(bhv_runtime_subscribe(world, BHV_EVENT_STATE | BHV_EVENT_ERROR | BHV_EVENT_DESPAWN));
    bhv_agent sleeper = spawn("Day", NULL);
    OK(bhv_agent_set_user(world, sleeper, 8));
    tick(1);
    CHECK_LOG("heard awake");
    CHECK(finalized == 1);

    set(sleeper, "tired", bhv_value_bool(1));
    spawn("Hop", NULL);
    tick(1);
    OK(bhv_runtime_drain_events(world, &events));
    // What was drained lasts through a tick.
    OK(bhv_runtime_despawn_all(world));
    tick(1);
    CHECK(events.count == 2);
    const bhv_event *state = &events.items[0], *error = &events.items[1];
    CHECK(state->kind == BHV_EVENT_STATE && state->tick == 2 && state->agent == sleeper && state->agent_user == 8);
    CHECK_TEXT(state->source, "Day");
    CHECK_TEXT(state->text, "asleep");
    CHECK(error->kind == BHV_EVENT_ERROR && error->origin.line == 2 && strstr(error->text.data, "`hop`"));
    CHECK_TEXT(error->origin.file, "arc.sb");

    OK(bhv_runtime_drain_events(world, &events));
    CHECK(events.count == 2 && events.items[0].kind == BHV_EVENT_DESPAWN && events.items[0].agent_user == 8);

    FAILS(BHV_ERROR_INVALID, bhv_runtime_subscribe(world, 1u << 31));
    FAILS(BHV_ERROR_NULL, bhv_runtime_drain_events(world, NULL));
    FAILS(BHV_ERROR_NULL, bhv_runtime_set_listener(NULL, unsubscribes, &finalized, counts));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_post(world, sleeper, S("knock"), NULL));
    FAILS(BHV_ERROR_UTF8, bhv_runtime_broadcast(world, NOT_UTF8, NULL));
    close_world();
    CHECK(finalized == 1);
    return 0;
}

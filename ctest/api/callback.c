// Calls from inside callbacks, and the order of teardown.
#include "support.h"

static const char *const SOURCE = "behavior Act { act(with: gift) }  behavior Idle { idle }";

static bhv_outcome tries_the_forbidden(void *user, const bhv_call *call) {
    bhv_action action = {.size = sizeof action, .start = succeeds};
    FAILS(BHV_ERROR_BUSY, bhv_runtime_tick(call->runtime, 1));
    CHECK_ERROR("cannot tick from inside a callback");
    FAILS(BHV_ERROR_BUSY, bhv_agent_tick(call->runtime, call->agent));
    FAILS(BHV_ERROR_BUSY, bhv_runtime_destroy(call->runtime));
    FAILS(BHV_ERROR_BUSY, bhv_runtime_release_results(call->runtime));
    FAILS(BHV_ERROR_BUSY, bhv_runtime_bind_action(call->runtime, S("act"), &action, NULL));
    FAILS(BHV_ERROR_BUSY, bhv_runtime_bind_input(call->runtime, S("gift"), NULL));
    // This does not run its finalizer, which would crash on null.
    FAILS(BHV_ERROR_BUSY, bhv_runtime_bind_function(call->runtime, S("f"), succeeds, NULL, counts));
    return succeeds(user, call);
}

static bhv_outcome replaces_itself(void *user, const bhv_call *call) {
    set(call->agent, "gift", bhv_value_null());
    OK(bhv_agent_despawn(call->runtime, call->agent));
    CHECK(get(call->agent, "gift").type == BHV_NULL);
    spawn("Idle", NULL);
    return keeps_running(user, call);
}

static bhv_outcome completes_itself(void *user, const bhv_call *call) {
    OK(bhv_runtime_complete(call->runtime, call->ticket, BHV_SUCCESS, NULL));
    return keeps_running(user, call);
}

static void changes_wait_for_a_safe_point(void) {
    open_world("act.sb", SOURCE);
    bind_start("idle", succeeds);
    bhv_agent agent = spawn("Act", NULL);
    set(agent, "gift", parse("[\"tea\"]"));
    bind_start("act", tries_the_forbidden);
    tick(1);
    CHECK_LOG("act{\"with\":[\"tea\"]}");

    bind_start("act", completes_itself);
    OK(bhv_runtime_subscribe(world, BHV_EVENT_DONE));
    tick(1);
    tick(1);
    CHECK_LOG("act{\"with\":[\"tea\"]}; done");
    OK(bhv_runtime_subscribe(world, BHV_EVENT_ERROR));

    bind_start("act", replaces_itself);
    tick(1);
    CHECK_LOG("act{\"with\":[\"tea\"]}; cancel act");
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_despawn(world, agent));
    tick(1);
    CHECK_LOG("idle");
    close_world();
}

static void cancel_calls_back_in(void *user, const bhv_call *call) {
    note("cancel %s with %s", (const char *)user, json(get(call->agent, "gift")).data);
}

static void notes_finalize(void *user) {
    note("finalize %s: %s", (const char *)user, bhv_status_text(bhv_runtime_time(world, NULL, NULL)).data);
    FAILS(BHV_ERROR_BUSY, bhv_runtime_destroy(world));
}

static void teardown_cancels_and_then_finalizes(void) {
    open_world("act.sb", SOURCE);
    bhv_action action = {.size = sizeof action, .start = keeps_running, .cancel = cancel_calls_back_in};
    action.finalize = notes_finalize;
    action.user = "first";
    OK(bhv_runtime_bind_catch_all(world, &action));
    action.user = "second";
    OK(bhv_runtime_bind_catch_all(world, &action));
    CHECK_LOG("finalize first: no error");

    set(spawn("Idle", NULL), "gift", bhv_value_int(3));
    tick(1);
    OK(bhv_runtime_destroy(world));
    world = NULL;
    CHECK_LOG("idle; cancel second with 3; finalize second: the agent, crowd or runtime is gone");
}

static void every_kind_of_binding_is_finalized_once(void) {
    open_world("act.sb", SOURCE);
    int finalized = 0;
    float gifts[1] = {0};
    bhv_crowd crowd;
    bhv_action buffered = {.size = sizeof buffered, .delivery = BHV_DELIVERY_BUFFERED};
    buffered.user = &finalized;
    buffered.finalize = counts;
    bhv_input input = {.size = sizeof input, .array = gifts, .element = BHV_ELEMENT_F32, .rows = 1};
    input.user = &finalized;
    input.finalize = counts;
    OK(bhv_crowd_create(world, S("Act"), NULL, &crowd));
    OK(bhv_crowd_add(world, crowd, 1, NULL, NULL));
    OK(bhv_runtime_bind_action(world, S("act"), &buffered, NULL));
    OK(bhv_runtime_bind_input(world, S("gift"), &input));
    OK(bhv_crowd_bind_input(world, crowd, S("gift"), &input));
    OK(bhv_runtime_bind_function(world, S("f"), succeeds, &finalized, counts));
    OK(bhv_runtime_set_translator(world, succeeds, &finalized, counts));
    tick(1);
    CHECK(finalized == 1);
    OK(bhv_crowd_destroy(world, crowd));
    CHECK(finalized == 2);
    close_world();
    CHECK(finalized == 5);
}

int main(void) {
    changes_wait_for_a_safe_point();
    teardown_cancels_and_then_finalizes();
    every_kind_of_binding_is_finalized_once();
    return 0;
}

// Actions through callbacks, and their tickets.
#include <pthread.h>

#include "support.h"

#define PATROL "patrol{\"route\":\"wall\",\"laps\":2}"

static bhv_agent open_guard(void) {
    open_world("guard.sb", NULL);
    bind_start(NULL, succeeds);
    bind_start("patrol", keeps_running);
    bhv_agent guard = spawn("Guard", NULL);
    set(guard, "health", bhv_value_int(100));
    tick(1);
    CHECK_LOG(PATROL);
    return guard;
}

static void a_ticket_ends_its_action_once(void) {
    open_guard();
    tick(1);
    CHECK_LOG("");
    FAILS(BHV_ERROR_INVALID, bhv_runtime_complete(world, last_ticket, BHV_RUNNING, NULL));
    OK(bhv_runtime_complete(world, last_ticket, BHV_SUCCESS, NULL));
    FAILS(BHV_ERROR_STALE_TICKET, bhv_runtime_complete(world, last_ticket, BHV_FAILURE, NULL));
    FAILS(BHV_ERROR_STALE_TICKET, bhv_runtime_complete(world, 0, BHV_SUCCESS, NULL));
    FAILS(BHV_ERROR_STALE_TICKET, bhv_runtime_complete(world, last_ticket + 4000, BHV_SUCCESS, NULL));
    FAILS(BHV_ERROR_STALE_TICKET, bhv_runtime_complete(world, UINT64_MAX, BHV_SUCCESS, NULL));
    tick(1);
    CHECK_LOG("report");
    close_world();
}

static void preemption_wins_over_completion(void) {
    bhv_agent guard = open_guard();
    OK(bhv_runtime_complete(world, last_ticket, BHV_SUCCESS, NULL));
    set(guard, "health", bhv_value_int(10));
    set(guard, "threat", parse("{\"at\": [1, 2]}"));
    tick(1);
    CHECK_LOG("cancel patrol; flee{\"from\":{\"at\":[1,2]}}");
    close_world();
}

static bhv_outcome ends_on_second_update(void *user, const bhv_call *call) {
    CHECK(call->ticket == last_ticket && call->kind == BHV_CALL_AWAITED);
    note_call("update ", call);
    return ++*(int *)user == 2 ? BHV_SUCCESS : BHV_RUNNING;
}

static void a_running_action_follows_its_new_binding(void) {
    open_guard();
    int updates = 0;
    bhv_action action = {.size = sizeof action, .start = keeps_running, .update = ends_on_second_update};
    action.user = &updates;
    bhv_action_id id, found;
    bhv_string name;
    OK(bhv_runtime_bind_action(world, S("patrol"), &action, &id));
    tick(1);
    tick(1);
    CHECK_LOG("update " PATROL "; update " PATROL "; report");

    OK(bhv_action_find(world, S("patrol"), &found));
    OK(bhv_action_name(world, id, &name));
    tick(0);
    CHECK(found == id);
    CHECK_TEXT(name, "patrol");
    FAILS(BHV_ERROR_NOT_FOUND, bhv_action_find(world, S("dance"), &found));
    FAILS(BHV_ERROR_NOT_FOUND, bhv_action_name(world, 1000, &name));
    close_world();
}

static bhv_outcome replies_nonsense(void *user, const bhv_call *call) {
    (void)user, (void)call;
    return 42;
}

static void only_a_real_success_succeeds(void) {
    open_world("hop.sb", "behavior Hop { hop }");
    OK(bhv_runtime_subscribe(world, BHV_EVENT_ERROR | BHV_EVENT_DONE));
    spawn("Hop", NULL);
    bind_start("hop", replies_nonsense);
    tick(1);
    CHECK_LOG("failed");
    OK(bhv_runtime_bind_action(world, S("hop"), NULL, NULL));
    OK(bhv_runtime_bind_catch_all(world, NULL));
    tick(1);
    CHECK_LOG("error at line 1: the action `hop` is not bound by the host; failed");

    bhv_action action = {.size = sizeof action};
    FAILS(BHV_ERROR_NULL, bhv_runtime_bind_action(world, S("hop"), &action, NULL));
    action.delivery = 9;
    FAILS(BHV_ERROR_INVALID, bhv_runtime_bind_catch_all(world, &action));
    action.delivery = BHV_DELIVERY_INSTANT;
    action.start = succeeds;
    FAILS(BHV_ERROR_INVALID, bhv_runtime_bind_catch_all(world, &action));
    close_world();
}

static void *complete_twice(void *completer) {
    OK(bhv_completer_complete(completer, last_ticket, BHV_SUCCESS, VALUE(bhv_value_text(S("all quiet")))));
    OK(bhv_completer_complete(completer, last_ticket, BHV_FAILURE, NULL));
    return NULL;
}

static void another_thread_completes(void) {
    open_guard();
    bhv_completer *completer;
    pthread_t thread;
    uint64_t late;
    OK(bhv_completer_create(world, &completer));
    CHECK(pthread_create(&thread, NULL, complete_twice, completer) == 0 && pthread_join(thread, NULL) == 0);
    tick(1);
    CHECK_LOG("report");
    OK(bhv_runtime_late_completions(world, &late));
    CHECK(late == 1);

    FAILS(BHV_ERROR_NULL, bhv_runtime_late_completions(world, NULL));
    FAILS(BHV_ERROR_NULL, bhv_completer_create(world, NULL));
    FAILS(BHV_ERROR_NULL, bhv_completer_complete(NULL, last_ticket, BHV_SUCCESS, NULL));
    close_world();
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_completer_complete(completer, last_ticket, BHV_SUCCESS, NULL));
    OK(bhv_completer_destroy(completer));
    OK(bhv_completer_destroy(NULL));
}

int main(void) {
    a_ticket_ends_its_action_once();
    preemption_wins_over_completion();
    a_running_action_follows_its_new_binding();
    only_a_real_success_succeeds();
    another_thread_completes();
    return 0;
}

// Lone agents: spawning, settings, and dead handles.
#include "support.h"

static bhv_outcome note_user(void *user, const bhv_call *call) {
    (void)user;
    note("%d", (int)call->agent_user);
    return BHV_SUCCESS;
}

static void options_are_kept(void) {
    bhv_string arcs[] = {S("Aging")};
    bhv_spawn_options options = {.size = sizeof options, .name = S("ann"), .user = 1, .row = 4};
    options.has_key = 1;
    options.key = 77;
    options.life_arcs = arcs;
    options.life_arc_count = COUNT(arcs);
    bhv_agent ann, found;
    bhv_agent_info info;
    OK(bhv_agent_spawn(world, S("Step"), &options, &ann));
    OK(bhv_agent_find(world, S("ann"), &found));
    OK(bhv_agent_describe(world, found, &info));
    CHECK(found == ann && info.user == 1 && info.key == 77 && info.row == 4);
    CHECK(info.crowd == 0 && info.interval == 1 && !info.paused);
    CHECK_TEXT(info.name, "ann");
    CHECK_TEXT(info.spawnable, "Step");
    FAILS(BHV_ERROR_INVALID, bhv_agent_spawn(world, S("Step"), &options, NULL));

    OK(bhv_agent_set_row(world, ann, 9));
    OK(bhv_agent_describe(world, ann, &info));
    CHECK(info.row == 9);
    tick(1);
    CHECK_LOG("1");
    CHECK_JSON(get(ann, "stage"), "\"young\"");
}

static void turns_can_be_paused_spaced_and_given(void) {
    bhv_agent second = spawn("Step", NULL);
    OK(bhv_agent_set_user(world, second, 2));
    tick(1);
    CHECK_LOG("1; 2");
    OK(bhv_agent_set_paused(world, second, 1));
    tick(1);
    OK(bhv_agent_tick(world, second));
    CHECK_LOG("1; 2");
    OK(bhv_agent_set_paused(world, second, 0));
    OK(bhv_agent_set_interval(world, second, 2));
    tick(1);
    tick(1);
    CHECK_LOG("1; 1; 2");

    bhv_agents agents;
    OK(bhv_runtime_agents(world, &agents));
    CHECK(agents.count == 2 && agents.items[1] == second);
    OK(bhv_runtime_despawn_all(world));
    OK(bhv_runtime_agents(world, &agents));
    CHECK(agents.count == 0);
}

static void a_dead_handle_is_never_another_agent(void) {
    bhv_agent dead = spawn("Step", "gone");
    OK(bhv_agent_despawn(world, dead));
    CHECK(spawn("Step", NULL) != dead);
    bhv_agent_info info;
    uint64_t user;
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_despawn(world, dead));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_describe(world, dead, &info));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_user(world, dead, &user));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_set_user(world, dead, 1));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_set_row(world, dead, 1));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_set_paused(world, dead, 1));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_set_interval(world, dead, 1));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_tick(world, dead));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_tick(world, dead + 4000));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_tick(world, UINT64_MAX));
    FAILS(BHV_ERROR_NOT_FOUND, bhv_agent_find(world, S("gone"), &dead));
}

int main(void) {
    open_world("step.sb", "behavior Step { step }  life_arc Aging { state young { on enter { stage: \"young\" } } }");
    bind_start("step", note_user);
    options_are_kept();
    turns_can_be_paused_spaced_and_given();
    a_dead_handle_is_never_another_agent();
    FAILS(BHV_ERROR_NOT_FOUND, bhv_agent_spawn(world, S("Nobody"), NULL, NULL));
    FAILS(BHV_ERROR_NULL, bhv_runtime_agents(world, NULL));
    FAILS(BHV_ERROR_NULL, bhv_runtime_despawn_all(NULL));
    close_world();
    return 0;
}

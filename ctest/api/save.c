// Bundles, snapshots, hot reload and recording.
#include "support.h"

#define CHORES(steps) "behavior Chores { then chores { " steps " } }"

static bhv_program *edit;
static bhv_bytes snapshot;

static void open_chores(void) {
    open_world("chores.sb", CHORES("dig(depth: 2) rest"));
    bind_start(NULL, keeps_running);
}

// The result must be freed.
static bhv_bytes copy_of(bhv_bytes bytes) {
    return (bhv_bytes){memcpy(malloc((size_t)bytes.length), bytes.data, (size_t)bytes.length), bytes.length};
}

static void a_bundle_loads_as_a_program(void) {
    bhv_loader *loader;
    bhv_program *compiled = compile("guard.sb", NULL), *loaded;
    bhv_bytes bundle;
    bhv_needs needs, expected;
    OK(bhv_program_bundle(compiled, &bundle));
    FAILS(BHV_ERROR_NULL, bhv_program_bundle(compiled, NULL));
    OK(bhv_loader_create(NULL, &loader));
    FAILS(BHV_ERROR_BAD_DATA, bhv_loader_load_bundle(loader, bundle.data, bundle.length - 1, &loaded));
    CHECK(!loaded && strstr(bhv_loader_error(loader).data, "truncated"));
    OK(bhv_loader_load_bundle(loader, bundle.data, bundle.length, &loaded));
    OK(bhv_program_needs(compiled, &expected));
    OK(bhv_program_destroy(compiled));
    OK(bhv_program_needs(loaded, &needs));
    CHECK(needs.count > 0 && needs.count == expected.count);
    OK(bhv_program_destroy(loaded));
    OK(bhv_loader_destroy(loader));
}

static void restoring_into_a_live_world_cancels_what_ran(void) {
    open_chores();
    bhv_agent ann = spawn("Chores", "ann");
    uint64_t before, after;
    bhv_running_actions running;
    tick(1);
    OK(bhv_runtime_state_hash(world, &before));
    OK(bhv_runtime_save(world, &snapshot));
    FAILS(BHV_ERROR_BAD_DATA, bhv_runtime_restore(world, "hello", 5));
    CHECK_ERROR("not a libbehavior snapshot");
    CHECK_LOG("dig{\"depth\":2}");

    OK(bhv_runtime_restore(world, snapshot.data, snapshot.length));
    CHECK_LOG("cancel dig");
    FAILS(BHV_ERROR_STALE_TICKET, bhv_runtime_complete(world, last_ticket, BHV_SUCCESS, NULL));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_running_actions(world, ann, &running));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_restart_actions(world, ann));
    OK(bhv_runtime_state_hash(world, &after));
    CHECK(after == before);

    OK(bhv_agent_find(world, S("ann"), &ann));
    OK(bhv_agent_running_actions(world, ann, &running));
    CHECK(running.count == 1 && running.items[0].arguments.entries[0].value.as.integer == 2);
    CHECK_TEXT(running.items[0].name, "dig");
    OK(bhv_agent_restart_actions(world, ann));
    CHECK_LOG("dig{\"depth\":2}");
    CHECK(last_ticket == running.items[0].ticket);
    close_world();
}

static void one_agent_moves_to_another_world(void) {
    open_chores();
    bhv_agent ann = spawn("Chores", "ann");
    tick(1);
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_save(world, 0, &snapshot));
    OK(bhv_agent_save(world, ann, &snapshot));
    bhv_bytes traveller = copy_of(snapshot);
    close_world();

    open_chores();
    OK(bhv_agent_restore(world, traveller.data, traveller.length, NULL, &ann));
    FAILS(BHV_ERROR_INVALID, bhv_agent_restore(world, traveller.data, traveller.length, NULL, NULL));
    CHECK_ERROR("already exists");
    OK(bhv_agent_despawn(world, ann));
    CHECK_LOG("cancel dig");
    free((void *)traveller.data);
    close_world();
}

static bhv_outcome reloads(void *user, const bhv_call *call) {
    uint64_t hash;
    FAILS(BHV_ERROR_BUSY, bhv_runtime_save(world, &snapshot));
    FAILS(BHV_ERROR_BUSY, bhv_runtime_state_hash(world, &hash));
    FAILS(BHV_ERROR_BUSY, bhv_runtime_start_recording(world, 0));
    FAILS(BHV_ERROR_BUSY, bhv_runtime_stop_recording(world));
    OK(bhv_runtime_reload(world, edit));
    // The reload that waits keeps the program alive.
    OK(bhv_program_destroy(edit));
    return keeps_running(user, call);
}

static void a_reload_from_a_callback_waits_for_the_safe_point(void) {
    open_chores();
    edit = compile("chores.sb", CHORES("sow rest"));
    bind_start("dig", reloads);
    bhv_agent ann = spawn("Chores", "ann");
    bhv_resets resets;
    tick(1);
    OK(bhv_runtime_resets(world, &resets));
    CHECK(resets.count == 1 && resets.items[0].agent == ann && strstr(resets.items[0].place.data, "dig"));
    CHECK(strstr(resets.items[0].message.data, "is gone"));
    tick(1);
    CHECK_LOG("dig{\"depth\":2}; cancel dig; sow");
    FAILS(BHV_ERROR_NULL, bhv_runtime_reload(world, NULL));
    close_world();
}

static bhv_outcome restores(void *user, const bhv_call *call) {
    OK(bhv_runtime_restore(world, snapshot.data, snapshot.length));
    return keeps_running(user, call);
}

static void a_restore_from_a_callback_does_too(void) {
    open_chores();
    bind_start("dig", restores);
    OK(bhv_runtime_save(world, &snapshot));
    bhv_bytes empty_world = copy_of(snapshot);
    bhv_resets resets;
    bhv_agents agents;

    snapshot = (bhv_bytes){empty_world.data, 30};
    spawn("Chores", "ann");
    tick(1);
    FAILS(BHV_ERROR_BAD_DATA, bhv_runtime_resets(world, &resets));
    CHECK_LOG("dig{\"depth\":2}");

    snapshot = empty_world;
    spawn("Chores", "bob");
    tick(1);
    CHECK_LOG("dig{\"depth\":2}; cancel dig; cancel dig");
    OK(bhv_runtime_agents(world, &agents));
    CHECK(agents.count == 0);
    free((void *)empty_world.data);
    close_world();
}

static void a_recording_grows_until_it_is_stopped(void) {
    open_chores();
    bhv_bytes recording;
    OK(bhv_runtime_start_recording(world, 1));
    OK(bhv_runtime_recording(world, &recording));
    uint64_t at_first = recording.length;
    spawn("Chores", "ann");
    tick(1);
    OK(bhv_runtime_recording(world, &recording));
    CHECK(recording.length > at_first && memcmp(recording.data, "BHVT", 4) == 0);
    OK(bhv_runtime_stop_recording(world));
    FAILS(BHV_ERROR_INVALID, bhv_runtime_recording(world, &recording));
    close_world();
}

int main(void) {
    a_bundle_loads_as_a_program();
    restoring_into_a_live_world_cancels_what_ran();
    one_agent_moves_to_another_world();
    a_reload_from_a_callback_waits_for_the_safe_point();
    a_restore_from_a_callback_does_too();
    a_recording_grows_until_it_is_stopped();
    return 0;
}

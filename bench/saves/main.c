/* saves: saving, restoring and reloading a world of guards who are in the middle of their actions.
 *
 * A version is `save`, `restore` or `reload`, for lone agents, or the same with `crowd-` before it. The checksum is of
 * the calls that the guards make afterwards. The bytes are those of the snapshot.
 */
#include "../harness/hash.h"
#include "../harness/library.h"

enum { FRAMES = 3, MOST_HEALTH = 100 };

static uint64_t checksum;

static bhv_outcome start(UNUSED void *user, const bhv_call *call) {
    bhv_agent_info guard;
    must(call->runtime, bhv_agent_describe(call->runtime, call->agent, &guard));
    checksum += hash_deed((uint32_t)guard.key, call->action, (uint32_t)argument(call->arguments, 0));
    return BHV_RUNNING;
}

static void set_world(bhv_runtime *runtime, const char *name, bhv_value value) {
    must(runtime, bhv_world_set(runtime, bhv_str(name), &value));
}

static bhv_runtime *open_world(const bhv_program *program) {
    bhv_runtime *runtime = library_runtime(program);
    const bhv_action action = {.size = sizeof action, .start = start};
    must(runtime, bhv_runtime_bind_catch_all(runtime, &action));
    return runtime;
}

/* Each guard gets a variable of its own, and an action that runs. */
static void populate(bhv_runtime *runtime, uint32_t count, bool as_crowd) {
    static const char *const flags[] = {"enemy_visible", "has_potion", "on_post", "alarm"};
    static const char *const numbers[] = {"enemy_distance", "stamina", "noise"};
    for (size_t i = 0; i < COUNT_OF(flags); i++) set_world(runtime, flags[i], bhv_value_bool(i == 1));
    for (size_t i = 0; i < COUNT_OF(numbers); i++) set_world(runtime, numbers[i], bhv_value_int(25));
    bhv_agent *guards = allocate(count, sizeof *guards);
    if (as_crowd) library_spawn_crowd(runtime, "Guard", count, guards);
    for (uint32_t i = 0; i < count; i++) {
        if (!as_crowd) guards[i] = library_spawn(runtime, "Guard", i);
        const bhv_value health = bhv_value_int(hash_deed(i, 0, 0) % MOST_HEALTH);
        must(runtime, bhv_agent_set(runtime, guards[i], bhv_str("health"), &health));
    }
    must(runtime, bhv_runtime_tick(runtime, TICK_SECONDS));
}

int main(int argc, char **argv) {
    Request request = read_request(argc, argv);
    const bool as_crowd = strncmp(request.version, "crowd-", strlen("crowd-")) == 0;
    request.version += as_crowd ? strlen("crowd-") : 0;
    const bhv_program *program = library_compile_path("bench/guard/guard.sb");
    bhv_runtime *saved = open_world(program), *runtime = saved;
    populate(saved, request.count, as_crowd);
    bhv_bytes snapshot;
    must(saved, bhv_runtime_save(saved, &snapshot));

    Frames frames = {0};
    for (int frame = 0; frame < FRAMES; frame++) {
        if (asks_for(request, "restore")) runtime = open_world(program);
        begin_frame(&frames);
        if (asks_for(request, "save")) must(runtime, bhv_runtime_save(runtime, &snapshot));
        else if (asks_for(request, "restore")) must(runtime, bhv_runtime_restore(runtime, snapshot.data, snapshot.length));
        else if (asks_for(request, "reload")) must(runtime, bhv_runtime_reload(runtime, program));
        else fail("there is no version `%s`", argv[1]);
        end_frame(&frames);
    }

    /* Those who were healing go on; a guard who had lost its place would start again. */
    checksum = 0;
    set_world(runtime, "alarm", bhv_value_bool(true));
    must(runtime, bhv_runtime_tick(runtime, TICK_SECONDS));
    report(&frames, (Outcome){.per_frame = request.count, .checksum = checksum, .bytes = snapshot.length});
    return 0;
}

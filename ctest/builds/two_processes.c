// Plays the fort from its bundle, and prints every call. checks/two_processes.cmake compares the ways:
//   two_processes BUNDLE                  plays all ticks
//   two_processes BUNDLE save SNAPSHOT    plays the first few, and saves while actions are running
//   two_processes BUNDLE restore SNAPSHOT plays the rest
#include "support.h"

enum { SAVE_TICK = 7, LAST_TICK = 30, MOST_JOBS = 64, MOST_BYTES = 1 << 20 };

static const char *const PEOPLE[] = {"Sergeant", "Cook", "envoy", "miller", "parade", "Hound"};

static bhv_ticket jobs[MOST_JOBS];
static uint32_t job_count, now;

static bhv_bytes read_file(const char *path) {
    static uint8_t contents[MOST_BYTES];
    FILE *file = fopen(path, "rb");
    CHECK(file);
    bhv_bytes bytes = {contents, fread(contents, 1, sizeof contents, file)};
    CHECK(feof(file) && fclose(file) == 0);
    return bytes;
}

static void take_on(bhv_ticket ticket) {
    CHECK(job_count < MOST_JOBS);
    jobs[job_count] = ticket;
    job_count += ticket != 0;
}

static void print(const char *verb, const bhv_call *call) {
    bhv_value arguments = bhv_value_map(call->arguments.entries, call->arguments.count);
    printf("%u %s %s %s%s\n", now, PEOPLE[call->agent_user], verb, call->name.data, json(arguments).data);
}

static bhv_outcome start(void *user, const bhv_call *call) {
    (void)user;
    print("starts", call);
    take_on(call->ticket);
    return BHV_RUNNING;
}

static void cancel(void *user, const bhv_call *call) {
    (void)user;
    print("drops", call);
}

static bhv_outcome measure(void *user, const bhv_call *call) {
    (void)user;
    OK(bhv_runtime_set_result(call->runtime, VALUE(bhv_value_int(now * 13 % 100))));
    return BHV_SUCCESS;
}

static void open_fort(bhv_bytes bundle) {
    bhv_loader *loader;
    bhv_program *program;
    bhv_action action = {.size = sizeof action, .start = start, .cancel = cancel};
    OK(bhv_loader_create(NULL, &loader));
    OK(bhv_loader_load_bundle(loader, bundle.data, bundle.length, &program));
    OK(bhv_runtime_create(program, NULL, &world));
    OK(bhv_program_destroy(program));
    OK(bhv_loader_destroy(loader));
    OK(bhv_runtime_bind_catch_all(world, &action));
    OK(bhv_runtime_bind_function(world, S("distance"), measure, NULL, NULL));
    OK(bhv_runtime_bind_function(world, S("scent"), measure, NULL, NULL));
}

static void spawn_everyone(void) {
    for (uint32_t i = 0; i < COUNT(PEOPLE); i++) {
        bhv_spawn_options options = {.size = sizeof options, .user = i, .key = i, .has_key = 1};
        OK(bhv_agent_spawn(world, S(PEOPLE[i]), &options, NULL));
    }
}

// Finds everyone by key, and takes on the actions that they were waiting for.
static void restore(bhv_bytes snapshot) {
    bhv_agents agents;
    OK(bhv_runtime_restore(world, snapshot.data, snapshot.length));
    OK(bhv_runtime_agents(world, &agents));
    for (const bhv_agent *agent = agents.items; agent < agents.items + agents.count; agent++) {
        bhv_agent_info info;
        bhv_running_actions running;
        OK(bhv_agent_describe(world, *agent, &info));
        OK(bhv_agent_set_user(world, *agent, info.key));
        OK(bhv_agent_running_actions(world, *agent, &running));
        for (uint32_t i = 0; i < running.count; i++) {
            take_on(running.items[i].ticket);
        }
    }
    CHECK(job_count >= 3);
    now = SAVE_TICK;
}

static void save(const char *path) {
    bhv_bytes snapshot;
    OK(bhv_runtime_save(world, &snapshot));
    FILE *file = fopen(path, "wb");
    CHECK(file && fwrite(snapshot.data, (size_t)snapshot.length, 1, file) == 1 && fclose(file) == 0);
}

static void play_through(uint32_t last_tick) {
    while (now < last_tick) {
        if (++now % 3 == 0) {
            OK(bhv_runtime_complete_batch(world, jobs, job_count, BHV_SUCCESS, NULL));
            job_count = 0;
        }
        OK(bhv_world_set(world, S("danger"), VALUE(bhv_value_int(now * 7 % 100))));
        tick(1);
    }
}

int main(int argc, char **argv) {
    CHECK(argc == 2 || argc == 4);
    const char *way = argc == 4 ? argv[2] : "";
    open_fort(read_file(argv[1]));
    if (strcmp(way, "restore") == 0) {
        restore(read_file(argv[3]));
    } else {
        spawn_everyone();
    }
    if (strcmp(way, "save") == 0) {
        play_through(SAVE_TICK);
        save(argv[3]);
    } else {
        play_through(LAST_TICK);
    }
    // The cancels of shutting down are no part of the story.
    OK(bhv_runtime_bind_catch_all(world, NULL));
    close_world();
    return 0;
}

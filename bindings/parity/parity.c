// The parity scenario from C. README.md specifies it.
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "behavior.h"

static bhv_runtime *world;
static int tick;
static bhv_ticket kept;
static uint64_t hash = UINT64_C(0xcbf29ce484222325);

static void require(bhv_status status) {
    if (status != BHV_OK) {
        fprintf(stderr, "%s\n", bhv_runtime_error(world).data);
        exit(1);
    }
}

static void add_line(const char *format, ...) {
    char line[512];
    va_list fields;
    va_start(fields, format);
    vsnprintf(line, sizeof line, format, fields);
    va_end(fields);
    fputs(line, stdout);
    for (const char *byte = line; *byte; byte++) {
        hash = (hash ^ (uint8_t)*byte) * UINT64_C(0x100000001b3);
    }
}

static void add_call(const char *phase, const bhv_call *call) {
    bhv_value arguments = bhv_value_map(call->arguments.entries, call->arguments.count);
    bhv_string json;
    require(bhv_json_print(world, &arguments, &json));
    add_line("%d %s %s %s\n", tick, phase, call->name.data, json.data);
}

static bhv_outcome start(void *user, const bhv_call *call) {
    (void)user;
    add_call("start", call);
    if (!bhv_str_is(call->name, "choice")) {
        return BHV_SUCCESS;
    }
    kept = call->ticket;
    return BHV_RUNNING;
}

static bhv_outcome update(void *user, const bhv_call *call) {
    (void)user;
    add_call("update", call);
    return BHV_RUNNING;
}

static void cancel(void *user, const bhv_call *call) {
    (void)user;
    add_call("cancel", call);
}

static double danger(void *user, bhv_agent agent, uint64_t agent_user) {
    (void)user, (void)agent, (void)agent_user;
    return tick == 9 || tick == 10;
}

static bhv_outcome price_of(void *user, const bhv_call *call) {
    (void)user;
    bhv_value price = bhv_value_float((double)bhv_as_text(call->arguments.entries[0].value).length * 1.25);
    require(bhv_runtime_set_result(world, &price));
    return BHV_SUCCESS;
}

static void set_coins(const char *entity, int coins) {
    char json[64];
    snprintf(json, sizeof json, "{\"market:purse\": {\"coins\": %d}}", coins);
    require(bhv_entity_set_json(world, bhv_str(entity), bhv_str(json)));
}

static void load(const char *sources) {
    bhv_loader *loader;
    bhv_program *program;
    require(bhv_loader_create(NULL, &loader));
    if (bhv_loader_add_path(loader, bhv_str(sources)) != BHV_OK || bhv_loader_compile(loader, &program) != BHV_OK) {
        fprintf(stderr, "%s\n", bhv_loader_error(loader).data);
        exit(1);
    }
    bhv_runtime_options options = {.size = sizeof options, .seed = 7};
    require(bhv_runtime_create(program, &options, &world));
    bhv_program_destroy(program);
    bhv_loader_destroy(loader);
}

static void set_up(void) {
    bhv_input input = {.size = sizeof input, .get_f64 = danger};
    bhv_action action = {.size = sizeof action, .start = start, .update = update, .cancel = cancel};
    bhv_spawn_options ann = {.size = sizeof ann, .name = bhv_str("Ann")};
    require(bhv_runtime_subscribe(world, BHV_EVENT_ERROR | BHV_EVENT_DONE | BHV_EVENT_LOG));
    require(bhv_runtime_bind_input(world, bhv_str("danger"), &input));
    require(bhv_runtime_bind_function(world, bhv_str("price_of"), price_of, NULL, NULL));
    require(bhv_runtime_bind_catch_all(world, &action));
    set_coins("Ann", 0);
    set_coins("Bo", 9);
    set_coins("Cy", 3);
    require(bhv_agent_spawn(world, bhv_str("Trader"), &ann, NULL));
}

static void play_tick(void) {
    if (tick % 2 == 0 && kept) {
        bhv_value pay = bhv_value_int(1);
        bhv_runtime_complete(world, kept, BHV_SUCCESS, &pay);
        kept = 0;
    }
    if (tick == 12) {
        set_coins("Cy", 20);
    }
    require(bhv_runtime_tick(world, 0.25));
    bhv_events events;
    require(bhv_runtime_drain_events(world, &events));
    for (const bhv_event *it = events.items; it < events.items + events.count; it++) {
        add_line("%d event %" PRIu32 " %" PRIu32 " [%s]\n", tick, it->kind, it->outcome, it->text.data);
    }
}

int main(int count, char **arguments) {
    load(count > 1 ? arguments[1] : "sources");
    set_up();
    for (tick = 1; tick <= 16; tick++) {
        play_tick();
    }
    require(bhv_runtime_despawn_all(world));
    printf("hash %016" PRIx64 "\n", hash);
    return (int)bhv_runtime_destroy(world);
}

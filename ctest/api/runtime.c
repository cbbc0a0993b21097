// Runtimes: their life, their clock, and the check of bindings.
#include <math.h>
#include <pthread.h>

#include "support.h"

typedef struct draw {
    const bhv_program *program;
    uint64_t seed;
    int64_t luck;
} draw;

static void *draw_luck(void *argument) {
    draw *drawn = argument;
    bhv_runtime_options options = {.size = sizeof options, .seed = drawn->seed};
    bhv_runtime *runtime;
    bhv_spawnables spawnables;
    bhv_agent agent;
    bhv_value luck;
    OK(bhv_runtime_create(drawn->program, &options, &runtime));
    OK(bhv_program_spawnables(drawn->program, &spawnables));
    OK(bhv_agent_spawn(runtime, spawnables.items[0].name, NULL, &agent));
    OK(bhv_agent_get(runtime, agent, S("luck"), &luck));
    drawn->luck = luck.as.integer;
    OK(bhv_runtime_destroy(runtime));
    return NULL;
}

static void threads_share_a_program_and_the_seed_decides(void) {
    bhv_program *program = compile("luck.sb", "template Gambler { luck: 0..1000000000 }");
    draw draws[] = {{program, 1, 0}, {program, 1, 0}, {program, 2, 0}};
    pthread_t threads[COUNT(draws)];
    for (uint32_t i = 0; i < COUNT(draws); i++) {
        CHECK(pthread_create(&threads[i], NULL, draw_luck, &draws[i]) == 0);
    }
    for (uint32_t i = 0; i < COUNT(draws); i++) {
        CHECK(pthread_join(threads[i], NULL) == 0);
    }
    CHECK(draws[0].luck == draws[1].luck && draws[0].luck != draws[2].luck);
    OK(bhv_program_destroy(program));
}

static void unbound_names_are_listed(void) {
    bhv_needs unbound;
    bind_start("patrol", succeeds);
    bind_start("flee", succeeds);
    OK(bhv_world_set(world, S("threat"), VALUE(bhv_value_null())));
    OK(bhv_runtime_unbound(world, &unbound));
    CHECK(unbound.count == 2);
    FAILS(BHV_ERROR_UNBOUND, bhv_runtime_check_bindings(world));
    CHECK_ERROR("guard.sb:3:12: the input `health` is not bound");
    CHECK_ERROR("guard.sb:4:48: the action `report` is not bound");

    bind_start(NULL, succeeds);
    OK(bhv_world_set(world, S("health"), VALUE(bhv_value_int(100))));
    OK(bhv_runtime_check_bindings(world));
    FAILS(BHV_ERROR_NULL, bhv_runtime_unbound(world, NULL));
}

static void ticks_move_the_clock(void) {
    bhv_calendar calendar = {.size = sizeof calendar, .time = 86340, .rate = 60, .day = S("sunday")};
    calendar.day_of_month = 31;
    calendar.month = S("may");
    OK(bhv_runtime_set_calendar(world, &calendar));
    tick(1.5);
    uint64_t ticks;
    double seconds;
    OK(bhv_runtime_time(world, &ticks, &seconds));
    CHECK(ticks == 1 && seconds == 1.5);
    OK(bhv_runtime_calendar(world, &calendar, sizeof calendar));
    CHECK(calendar.time == 30 && calendar.day_of_month == 1);
    CHECK_TEXT(calendar.day, "monday");
    CHECK_TEXT(calendar.month, "june");
    CHECK_TEXT(calendar.season, "");

    calendar.day_of_month = 257;
    FAILS(BHV_ERROR_INVALID, bhv_runtime_set_calendar(world, &calendar));
    calendar.day_of_month = 1;
    calendar.time = NAN;
    FAILS(BHV_ERROR_INVALID, bhv_runtime_set_calendar(world, &calendar));
    FAILS(BHV_ERROR_NULL, bhv_runtime_set_calendar(world, NULL));
    FAILS(BHV_ERROR_OPTIONS, bhv_runtime_calendar(world, &calendar, 0));
    FAILS(BHV_ERROR_NULL, bhv_runtime_time(NULL, &ticks, NULL));
    FAILS(BHV_ERROR_INVALID, bhv_runtime_tick(world, -1));
    FAILS(BHV_ERROR_INVALID, bhv_runtime_tick(world, NAN));
}

int main(void) {
    threads_share_a_program_and_the_seed_decides();
    open_world("guard.sb", NULL);
    unbound_names_are_listed();
    ticks_move_the_clock();

    bhv_runtime *failed = world;
    FAILS(BHV_ERROR_NULL, bhv_runtime_create(NULL, NULL, &failed));
    CHECK(failed == NULL);
    FAILS(BHV_ERROR_NULL, bhv_runtime_tick(NULL, 1));
    OK(bhv_runtime_destroy(NULL));
    close_world();
    return 0;
}

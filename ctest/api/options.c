// Structs that start with their size: defaults, and those of older and newer headers.
#include <stddef.h>

#include "support.h"

static void defaults(void) {
    bhv_limits limits;
    OK(bhv_limits_default(&limits, sizeof limits));
    CHECK(limits.size == sizeof limits && limits.nesting == 128 && limits.steps == 1000000);
    bhv_calendar calendar;
    OK(bhv_calendar_default(&calendar, sizeof calendar));
    CHECK(calendar.size == sizeof calendar && calendar.rate == 1 && calendar.day.length == 0);
    bhv_loader_options loader;
    OK(bhv_loader_options_default(&loader, sizeof loader));
    CHECK(loader.size == sizeof loader && loader.limits == NULL);
    bhv_runtime_options runtime;
    OK(bhv_runtime_options_default(&runtime, sizeof runtime));
    CHECK(runtime.size == sizeof runtime && runtime.seed == 0);
    bhv_spawn_options spawning;
    OK(bhv_spawn_options_default(&spawning, sizeof spawning));
    CHECK(spawning.size == sizeof spawning && !spawning.has_key);
    bhv_layer_options layer;
    OK(bhv_layer_options_default(&layer, sizeof layer));
    CHECK(layer.size == sizeof layer && layer.category == BHV_CATEGORY_BASE);
    bhv_action action;
    OK(bhv_action_default(&action, sizeof action));
    CHECK(action.size == sizeof action && action.delivery == BHV_DELIVERY_CALLBACKS && !action.start);
    bhv_input input;
    OK(bhv_input_default(&input, sizeof input));
    CHECK(input.size == sizeof input && !input.array);

    FAILS(BHV_ERROR_OPTIONS, bhv_limits_default(&limits, 0));
    FAILS(BHV_ERROR_OPTIONS, bhv_calendar_default(&calendar, 13));
    FAILS(BHV_ERROR_OPTIONS, bhv_loader_options_default(&loader, 1 << 20));
    FAILS(BHV_ERROR_NULL, bhv_runtime_options_default(NULL, sizeof runtime));
    FAILS(BHV_ERROR_NULL, bhv_spawn_options_default(NULL, sizeof spawning));
    FAILS(BHV_ERROR_NULL, bhv_layer_options_default(NULL, sizeof layer));
    FAILS(BHV_ERROR_NULL, bhv_action_default(NULL, sizeof action));
    FAILS(BHV_ERROR_NULL, bhv_input_default(NULL, sizeof input));
}

// It is on the heap, so that valgrind sees any access beyond it.
static void an_older_struct_is_accepted(void) {
    struct older {
        uint32_t size, row;
        uint64_t user;
    } *older = malloc(sizeof *older);
    CHECK(sizeof *older == offsetof(bhv_spawn_options, key));
    OK(bhv_spawn_options_default((void *)older, sizeof *older));
    older->user = 7;
    bhv_agent agent;
    uint64_t user;
    OK(bhv_agent_spawn(world, S("Guard"), (void *)older, &agent));
    OK(bhv_agent_user(world, agent, &user));
    CHECK(user == 7);
    free(older);
}

static void a_newer_struct_is_accepted_unless_it_asks_for_more(void) {
    struct {
        bhv_spawn_options known;
        uint64_t unknown;
    } newer = {.unknown = 5};
    OK(bhv_spawn_options_default(&newer.known, sizeof newer));
    OK(bhv_agent_spawn(world, S("Guard"), &newer.known, NULL));
    newer.unknown = 1;
    FAILS(BHV_ERROR_OPTIONS, bhv_agent_spawn(world, S("Guard"), &newer.known, NULL));
}

int main(void) {
    defaults();
    open_world("guard.sb", NULL);
    an_older_struct_is_accepted();
    a_newer_struct_is_accepted_unless_it_asks_for_more();
    bhv_spawn_options unfilled = {0};
    FAILS(BHV_ERROR_OPTIONS, bhv_agent_spawn(world, S("Guard"), &unfilled, NULL));
    CHECK_ERROR("`bhv_spawn_options` has a `size` of 0");
    close_world();
    return 0;
}

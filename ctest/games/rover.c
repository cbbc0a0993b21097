// Nested XABSL options steer a rover to a sample and back.
#include <math.h>

#include "support.h"

static double position, farthest;
static int32_t lamp;
static bhv_agent rover;

static bhv_outcome distance_to(void *user, const bhv_call *call) {
    (void)user;
    double place = bhv_as_number(bhv_map_get(call->arguments, "place"), NAN);
    OK(bhv_runtime_set_result(call->runtime, VALUE(bhv_value_float(fabs(place - position)))));
    return BHV_SUCCESS;
}

static bhv_outcome drive(void *user, const bhv_call *call) {
    (void)user;
    bhv_strings gaits;
    OK(bhv_runtime_enum_labels(call->runtime, call->name, S("gait"), &gaits));
    double speed = 1 + bhv_strings_find(gaits, bhv_as_text(bhv_map_get(call->arguments, "gait")));
    position += bhv_as_number(bhv_map_get(call->arguments, "toward"), NAN) > position ? speed : -speed;
    farthest = fmax(farthest, position);
    CHECK(call->kind == BHV_CALL_CONTINUOUS && call->ticket == 0);
    return BHV_RUNNING;
}

static void note_path(void) {
    bhv_active_options path;
    bhv_places places;
    OK(bhv_agent_places(world, rover, &places));
    OK(bhv_agent_activation_path(world, rover, &path));
    CHECK(places.count == 2 * path.count);
    for (const bhv_active_option *it = path.items; it < path.items + path.count; it++) {
        note("%u %s/%s%s %g %g", it->depth, it->option.data, it->state.data, it->is_target ? "!" : "",
             it->option_time, it->state_time);
    }
}

static void run(int ticks) {
    while (ticks-- > 0) {
        tick(1);
    }
    note_path();
}

int main(void) {
    open_world("rover", NULL);
    bhv_action driving = {.size = sizeof driving, .start = drive, .update = drive, .cancel = notes_cancel};
    bhv_input sensor = {.size = sizeof sensor, .array = &position, .element = BHV_ELEMENT_F64, .rows = 1};
    bhv_input output = {.size = sizeof output, .array = &lamp, .element = BHV_ELEMENT_I32, .rows = 1, .writable = 1};
    OK(bhv_runtime_bind_action(world, S("drive"), &driving, NULL));
    OK(bhv_runtime_bind_input(world, S("position"), &sensor));
    OK(bhv_runtime_bind_input(world, S("lamp"), &output));
    OK(bhv_runtime_bind_function(world, S("distance_to"), distance_to, NULL, NULL));
    OK(bhv_runtime_check_bindings(world));
    rover = spawn("Rover", NULL);

    run(6);
    CHECK_LOG("0 fetch/outward 5 5; 1 go_to/near 5 1");
    CHECK(position == 10 && lamp == 1);
    run(1);
    CHECK_LOG("cancel drive; 0 fetch/outward 6 6; 1 go_to/arrived! 6 0");
    run(8);
    CHECK_LOG("cancel drive; 0 fetch/home! 14 0");
    CHECK(position == 0 && farthest == 10 && lamp == 2);
    CHECK_JSON(get(rover, "lamp"), "\"green\"");

    bhv_string root;
    OK(bhv_agent_set_root_option(world, rover, S("park")));
    OK(bhv_agent_root_option(world, rover, &root));
    CHECK_TEXT(root, "park");
    run(1);
    CHECK_LOG("0 park/parked 0 0");
    CHECK(lamp == 0);

    FAILS(BHV_ERROR_NOT_FOUND, bhv_agent_set_root_option(world, rover, S("fly")));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_root_option(world, 0, &root));
    FAILS(BHV_ERROR_NULL, bhv_agent_places(world, rover, NULL));
    FAILS(BHV_ERROR_NULL, bhv_agent_activation_path(world, rover, NULL));
    FAILS(BHV_ERROR_NULL, bhv_runtime_enum_labels(world, S("lamp"), S(""), NULL));
    close_world();
    return 0;
}

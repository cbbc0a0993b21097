// ABML's flows, posted events, options and layers.
#include "support.h"

static bhv_agent porter;

static bhv_outcome lift(void *user, const bhv_call *call) {
    bhv_layers layers;
    FAILS(BHV_ERROR_BUSY, bhv_agent_layers(call->runtime, call->agent, &layers));
    OK(bhv_runtime_set_result(call->runtime, VALUE(parse("{\"weights\": [1, 12]}"))));
    return succeeds(user, call);
}

static void flows_start_and_stop(void) {
    bind_start("lift", lift);
    OK(bhv_agent_start_flow(world, porter, S(""), S("carry"), VALUE(parse("{\"load\": [{\"trunk\": 2}]}"))));
    tick(1);
    CHECK_LOG("lift{\"load\":[{\"trunk\":2}]}; [info:12 stone]; stand");

    bind_start("lift", keeps_running);
    OK(bhv_agent_start_flow(world, porter, S("porter"), S("carry"), NULL));
    tick(1);
    OK(bhv_agent_stop_flow(world, porter, S(""), S("carry")));
    CHECK_LOG("lift{\"load\":null}; stand; cancel lift");
    FAILS(BHV_ERROR_NOT_FOUND, bhv_agent_start_flow(world, porter, S(""), S("juggle"), NULL));
    FAILS(BHV_ERROR_NOT_FOUND, bhv_agent_stop_flow(world, porter, S("cook"), S("carry")));
}

static void events_arrive(void) {
    OK(bhv_agent_post(world, porter, S("knock"), VALUE(parse("{\"guest\": \"Ida\"}"))));
    tick(1);
    OK(bhv_runtime_broadcast(world, S("knock"), VALUE(parse("{\"guest\": \"Jon\"}"))));
    tick(1);
    CHECK_LOG("[:door.opened]\"Ida\"; stand; [:door.opened]\"Jon\"; stand");
}

static void documents_can_be_read(void) {
    static float tidiness = 0.5f;
    bhv_input input = {.size = sizeof input, .array = &tidiness, .element = BHV_ELEMENT_F32, .rows = 1};
    bhv_list chores;
    bhv_value about;
    OK(bhv_runtime_bind_input(world, S("personality.tidiness"), &input));
    OK(bhv_agent_options(world, porter, S("chores"), &chores));
    CHECK(chores.count == 1 && bhv_as_number(bhv_map_get(chores.items[0].as.map, "preference"), 0) == 0.25);
    OK(bhv_document_about(world, S("porter"), &about));
    CHECK_JSON(bhv_map_get(about.as.map, "metadata"), "{\"id\":\"porter\",\"description\":\"Minds the door\"}");
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_agent_options(world, 0, S("chores"), &chores));
    FAILS(BHV_ERROR_NOT_FOUND, bhv_document_about(world, S("cook"), &about));
}

static void a_higher_layer_wins(void) {
    bhv_value config = parse("{\"reflex\": \"hide\"}");
    bhv_layer_options options = {.size = sizeof options, .category = BHV_CATEGORY_SITUATIONAL, .priority = 2};
    options.id = S("panic");
    options.config = &config;
    bhv_layers layers;
    OK(bhv_agent_add_layer(world, porter, S("fright"), &options));
    tick(1);
    OK(bhv_agent_layers(world, porter, &layers));
    const bhv_layer *panic = &layers.items[1];
    CHECK(layers.count == 2 && panic->is_on && panic->category == BHV_CATEGORY_SITUATIONAL && panic->priority == 2);
    CHECK_TEXT(panic->document, "fright");
    OK(bhv_agent_remove_layer(world, porter, panic->id));
    tick(1);
    CHECK_LOG("hide; stand");

    FAILS(BHV_ERROR_NOT_FOUND, bhv_agent_remove_layer(world, porter, S("panic")));
    options.category = 5;
    FAILS(BHV_ERROR_INVALID, bhv_agent_add_layer(world, porter, S("fright"), &options));
}

static bhv_outcome intend(void *user, const bhv_call *call) {
    (void)user;
    CHECK(call->kind == BHV_CALL_FIRE_AND_FORGET && call->ticket == 0);
    note("%s", bhv_as_text(bhv_map_get(call->arguments, "action")).data);
    return BHV_SUCCESS;
}

int main(void) {
    open_world("flows", NULL);
    bind_start("emit_intent", intend);
    OK(bhv_runtime_subscribe(world, BHV_EVENT_ERROR | BHV_EVENT_LOG | BHV_EVENT_PUBLISH));
    porter = spawn("porter", NULL);
    flows_start_and_stop();
    events_arrive();
    documents_can_be_read();
    a_higher_layer_wins();
    close_world();
    return 0;
}

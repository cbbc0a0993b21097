#include "support.hpp"

TEST(storybook_fields_and_calendar) {
    const bhv::Runtime world = world_of(storybook(R"(
        character Ann { age: 15 }
        character Bo { age: 50 }
        relationship Kin { Ann as niece self { pride: 0.25 } Bo as aunt other { trust: 0.5 } bond: 0.75 })"));
    const bhv::Story story = world.story();
    CHECK(OK(story.declarations()).size() == 3 && OK(story.describe("Kin")).participants[1] == "Bo");
    OK(story.set("Ann", "age", 16));
    CHECK(OK(story.get("Ann", "age")).as_int() == 16 && OK(story.fields("Bo"))["age"].as_int() == 50);
    CHECK(OK(story.relationship_between("Ann", "Bo")) == "Kin" && OK(story.relationships_of("Bo"))[0] == "Kin");
    const bhv::Perspective aunt = story.perspective("Kin", "Bo");
    OK(aunt.set("trust", 1));
    CHECK(OK(aunt.get("trust")).as_number() == 1 && OK(aunt.fields())["bond"].as_number() == 0.75);

    bhv::Calendar calendar;
    calendar.day = "monday";
    calendar.rate = 86400;
    OK(world.clock().set_calendar(calendar));
    OK(world.tick(1));
    CHECK_TEXT(OK(world.clock().calendar()).day, "tuesday");
}

TEST(abml_flows_and_layers) {
    const bhv::Runtime world = world_at("flows");
    OK(world.bind_catch_all(note_call));
    const bhv::Agent porter = OK(world.spawn("porter"));
    const bhv::Flows flows = porter.flows();
    OK(porter.set("personality", bhv::Value::map({{"tidiness", 1}})));
    CHECK(OK(flows.options("chores")).at(0)["preference"].as_number() == 0.5);
    CHECK(OK(world.to_json(OK(world.about("porter")))).find("Minds the door") != std::string::npos);

    bhv::LayerOptions options;
    options.category = bhv::Category::Situational;
    options.config = bhv::Value::map({{"reflex", "flinch"}});
    OK(flows.add_layer("fright", options));
    CHECK(OK(flows.layers())[1].category == bhv::Category::Situational &&
          OK(porter.get("reflex")).as_text() == "flinch");
    OK(flows.remove_layer("fright"));

    OK(world.subscribe(BHV_EVENT_PUBLISH));
    OK(porter.post("knock", bhv::Value::map({{"guest", "Ann"}})));
    OK(world.broadcast("knock", bhv::Value::map({{"guest", "Bo"}})));
    OK(flows.start("carry", bhv::Value::map({{"load", "coal"}})));
    OK(world.tick(1));
    CHECK(notes.find(R"(lift{"load":"coal"})") != std::string::npos);
    const auto events = OK(world.drain_events());
    CHECK(events.size() == 2 && events[0].value.as_text() == "Ann" && events[1].value.as_text() == "Bo");
    OK(flows.stop("carry"));
    CHECK(!flows.start_cutscene() && !flows.stop_cutscene());
}

TEST(abml_plans) {
    const bhv::Runtime world = world_at("camper.yml");
    OK(world.bind_catch_all(keep_running));
    OK(world.set_planning_budget(1000));
    const bhv::Agent camper = OK(world.spawn("camper"));
    OK(camper.set("coins", 6));
    OK(world.tick(1));
    const bhv::Plan plan = OK(camper.flows().plan());
    CHECK(plan.goal == "warm" && plan.step == "buy_coal" && plan.remaining[0] == "kindle");
    CHECK(OK(camper.flows().why_no_plan("famous")).find("renown") != std::string::npos);
    notes.clear();
    for (const bhv::Fact& fact : bhv::inspect(camper)) {
        note(std::string(fact.topic) + " " + fact.text);
    }
    for (const char* part : {"agent camper; action buy {}; at ", "flow buy_coal",
                             "layer camper: buy_coal; plan warm: buy_coal kindle; variable coins = 6"}) {
        CHECK(notes.find(part) != std::string::npos);
    }
}

TEST(abml_translations) {
    const bhv::Program program = OK(bhv::compile_source(
        "hi.abml", "version: '2.0'\nmetadata: {id: hi}\nflows:\n  on_tick:\n    - speak: {text: Hello}"));
    const bhv::Runtime world = world_of(program);
    const bhv::Translations translations = world.translations();
    const std::string_view id = OK(program.lines())[0].id;
    OK(world.bind_catch_all([](const bhv::Call& call) { note(call["text"].as_text()); }));
    OK(world.spawn("hi"));
    OK(translations.set_locale("es"));
    OK(translations.set("es", id, "Hola"));
    OK(translations.set_translator([](const bhv::Call& call) { return call["locale"]; }));
    OK(world.tick(1));
    OK(translations.remove("es", id));
    OK(world.tick(1));
    OK(translations.clear_translator());
    OK(world.tick(1));
    OK(translations.load("es", "msgctxt \"" + std::string(id) + "\"\nmsgid \"Hello\"\nmsgstr \"Buenas\"\n"));
    OK(world.tick(1));
    CHECK_LOG("Hola; es; Hello; Buenas");
    CHECK_TEXT(OK(translations.locale()), "es");
}

TEST(xabsl_options_and_outputs) {
    const double position = 0;
    int32_t lamp = 0;
    const bhv::Runtime world = world_at("rover");
    OK(world.bind_catch_all(keep_running));
    OK(world.bind_input("position", bhv::Column(&position, 1)));
    OK(world.bind_input("lamp", bhv::Column::writable(&lamp, 1)));
    OK(world.bind_function("distance_to", [&](const bhv::Call& call) { return call["place"].as_number() - position; }));
    const bhv::Agent rover = OK(world.spawn("Rover"));
    OK(world.tick(1));
    const bhv::ActiveOption inner = OK(rover.activation_path())[1];
    CHECK(inner.option == "go_to" && inner.state == "far" && inner.depth == 1);
    CHECK_TEXT(OK(world.enum_labels("lamp"))[static_cast<size_t>(lamp)], "amber");
    OK(rover.set_root_option("park"));
    CHECK_TEXT(OK(rover.root_option()), "park");
}

TEST(scope_entities_and_queries) {
    const bhv::Runtime world = world_at("hunt");
    const bhv::Entities entities = world.entities();
    const bhv::Value glade = bhv::Value::map({{"locationId", "glade"}});
    OK(entities.set_json("hunter", R"({"wild:quiver": {"arrows": 0}})"));
    OK(entities.set_component("hunter", "core:position", glade));
    OK(entities.set("doe", bhv::Value::map({{"core:position", glade}})));
    OK(entities.set_field("doe", {"wild:prey", "health"}, 20));
    bhv::Query query = OK(entities.query("actor"));
    query = OK(entities.query("wild:weak_prey"));
    CHECK_TEXT(OK(world.to_json(OK(query.run("hunter")))), R"(["doe"])");
    CHECK(!OK(query.explain("hunter")).empty() && OK(entities.ids("wild:prey"))[0] == "doe");

    CHECK(OK(entities.actions("hunter")).empty());
    CHECK_TEXT(OK(entities.actions("hunter", true))[0].refusal, "The quiver is empty.");
    OK(entities.remove_field("doe", {"wild:prey", "health"}));
    OK(entities.merge("doe", bhv::Value::map({{"core:position", nullptr}})));
    CHECK_TEXT(OK(world.to_json(OK(entities.get("doe")))), R"({"wild:prey":{}})");
    OK(entities.remove("doe"));
    CHECK(OK(entities.ids()).size() == 1);
}

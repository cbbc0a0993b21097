#include "support.hpp"

TEST(diagnostics_have_places) {
    bhv::Loader loader = OK(bhv::Loader::create());
    OK(loader.add_source("bad.sb", "\nbehavior Bad { include Missing }"));
    const auto program = loader.compile();
    FAILS(BHV_ERROR_COMPILE, program);
    const bhv::Diagnostic first = loader.diagnostics()[0];
    CHECK(first.is_error && first.origin.file == "bad.sb" && first.origin.line == 2);
    CHECK(program.message().find(first.message) != std::string::npos);
    FAILS(BHV_ERROR_IO, bhv::compile_path("no/such/folder"));
}

TEST(limits_reach_the_loader) {
    bhv::LoaderOptions options;
    options.limits.source_bytes = 4;
    CHECK(!bhv::compile_source("a.sb", "behavior A { wave }", options));
}

TEST(a_bundle_outlives_its_program) {
    std::vector<uint8_t> file;
    {
        const bhv::Program program = storybook("behavior Guard { walk(to: 1) }");
        const bhv::Bytes bundle = OK(program.bundle());
        file.assign(bundle.begin(), bundle.end());
    }
    const bhv::Program loaded = OK(bhv::load_bundle(file));
    const bhv::Need need = OK(loaded.needs())[0];
    CHECK(need.kind == bhv::NeedKind::Action && need.name == "walk" && need.parameters[0] == "to");
    CHECK_TEXT(OK(loaded.spawnables())[0].name, "Guard");
    file.pop_back();
    FAILS(BHV_ERROR_BAD_DATA, bhv::load_bundle(file));
}

TEST(values_own_and_views_borrow) {
    bhv::Runtime world = world_of(storybook("behavior A { wave }"));
    const char* json = R"({"name":"Zoë","bag":[1,2.5,true,null],"at":"01:00:00"})";
    const bhv::Value bag = bhv::Value::list({1, 2.5f, true, nullptr});
    OK(world.set("hero", bhv::Value::map({{"name", std::string("Zoë")}, {"bag", bag}, {"at", bhv::TimeOfDay{3600}}})));
    const bhv::Value hero = OK(world.get("hero"));
    CHECK_TEXT(OK(world.to_json(OK(world.variables())["hero"])), json);
    CHECK(OK(world.parse_json(json))["bag"].at(0).as_int() == 1);

    world = {};
    CHECK(hero["name"].as_text() == "Zoë" && hero["at"].as_time().seconds_since_midnight == 3600);
    CHECK(hero["bag"].items().size() == 4 && hero["bag"].at(1).as_number() == 2.5 && hero.at(1).at(2).as_bool());
    CHECK(hero["none"]["deeper"].at(3).is_null() && hero["name"].as_number(-1) == -1);
    FAILS(BHV_ERROR_NULL, world.tick(1));
}

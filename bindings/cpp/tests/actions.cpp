#include <thread>

#include "support.hpp"

TEST(callbacks_are_kept_until_replaced) {
    const auto held = std::make_shared<int>();
    bhv::Runtime world = world_of(storybook("behavior A { wave }"));
    FAILS(BHV_ERROR_UNBOUND, world.check_bindings());
    CHECK_TEXT(OK(world.unbound())[0].name, "wave");

    OK(world.bind_action("wave", [held, move_only = std::make_unique<int>()](const bhv::Call& call) {
        FAILS(BHV_ERROR_BUSY, bhv::RuntimeRef(call.runtime()).bind_function("f", [held](const bhv::Call&) {}));
        ++*held;
    }));
    OK(world.spawn("A"));
    OK(world.tick(1));
    CHECK(*held == 1 && held.use_count() == 2);
    OK(world.unbind_action("wave"));
    CHECK(held.use_count() == 1);
    OK(world.bind_catch_all([held](const bhv::Call&) {}));
    world = {};
    CHECK(held.use_count() == 1);
}

TEST(the_end_of_a_runtime_cancels) {
    {
        bhv::Runtime world = world_of(storybook("behavior A { dig(depth: 2) }"));
        OK(world.bind_catch_all(keep_running, keep_running, note_cancel));
        OK(world.spawn("A"));
        OK(world.tick(1));
        const bhv::Runtime moved = std::move(world);
        OK(moved.tick(1));
    }
    CHECK_LOG(R"(dig{"depth":2}; dig{"depth":2}; cancel dig)");
}

TEST(another_thread_completes) {
    const bhv::Runtime world = world_of(storybook("behavior A { then { dig rest } }"));
    OK(world.bind_catch_all(keep_running));
    const bhv::Agent agent = OK(world.spawn("A"));
    OK(world.tick(1));
    const bhv::Ticket ticket = OK(agent.running_actions())[0].ticket;
    std::thread([completer = OK(world.completer()), ticket] {
        OK(completer.complete(ticket));
        OK(completer.complete(ticket));
    }).join();
    OK(world.tick(1));
    CHECK_LOG("dig; rest");
    CHECK(OK(world.late_completions()) == 1);
    FAILS(BHV_ERROR_STALE_TICKET, world.complete(ticket));
}

TEST(getters_of_every_type) {
    enum class Mood { Calm, Cross };
    const bhv::Runtime world =
        world_of(storybook("behavior A { say(a: a, b: b, c: c, d: d, mood: mood, name: name) }"));
    OK(world.bind_catch_all(note_call));
    OK(world.bind_input("a", [](uint64_t user) { return user == 7; }));
    OK(world.bind_input("b", [](uint64_t user) { return user + 1; }));
    OK(world.bind_input("c", [](uint64_t) { return 0.5f; }));
    OK(world.bind_input("d", [](uint64_t) { return 0.1; }));
    OK(world.bind_input("mood", [](uint64_t) { return Mood::Cross; }, {"calm", "cross"}));
    OK(world.bind_input("name", [](const bhv::Call& call) { return "number " + std::to_string(call.user()); }));
    bhv::SpawnOptions options;
    options.user = 7;
    const bhv::Agent agent = OK(world.spawn("A", options));
    CHECK_TEXT(OK(world.to_json(OK(agent.variables(true)))),
               R"({"a":true,"b":8,"c":0.5,"d":0.1,"mood":"cross","name":"number 7"})");

    OK(world.bind_input("name", [](const bhv::Call& call) { return call.fail("nameless"); }));
    CHECK(agent.get("name").message().find("nameless") != std::string::npos);
    OK(world.unbind_input("name"));
    CHECK(OK(agent.get("name")).is_null());
}

TEST(agents_pause_and_tick_alone) {
    const bhv::Runtime world = world_of(storybook("behavior A { wave }"));
    OK(world.bind_catch_all(note_call));
    OK(world.subscribe(BHV_EVENT_DONE));
    bhv::SpawnOptions options;
    options.name = "Ann";
    options.key = 42;
    const bhv::Agent ann = OK(world.spawn("A", options));
    CHECK(OK(world.find("Ann")) == ann && OK(world.agents())[0] == ann);
    OK(ann.set_paused(true));
    OK(ann.set_user(5));
    OK(ann.set_row(3));
    OK(world.tick(0.5));
    CHECK_LOG("");
    const bhv::AgentInfo info = OK(ann.info());
    CHECK(info.paused && info.key == 42 && info.row == 3 && OK(ann.user()) == 5);

    OK(world.set_listener([&](const bhv::Event& event) { note(event.agent == ann ? "done" : "stranger"); }));
    OK(ann.tick());
    CHECK_LOG("wave; done");
    OK(world.clear_listener());
    OK(ann.tick());
    CHECK(OK(world.drain_events())[0].outcome == bhv::Outcome::Success);
    CHECK(OK(world.clock().tick()) == 1 && OK(world.clock().seconds()) == 0.5);
    OK(ann.despawn());
    FAILS(BHV_ERROR_DEAD_HANDLE, ann.set("x", 1));
}

TEST(a_crowd_runs_on_columns_commands_and_jobs) {
    struct Miner {
        int32_t depth;
        float gas;
    };
    std::vector<Miner> miners(40000);
    miners[7].gas = 0.9f;
    const bhv::Runtime world = world_of(storybook("behavior A { choose { if(gas > 0.5) { climb(fast: true) } dig } }"));
    OK(world.bind_catch_all(bhv::Delivery::Buffered));
    OK(world.set_threads(2));
    OK(world.set_threads(2, [](bhv::Job job, uint32_t calls) {
        std::thread worker([=] {
            for (uint32_t i = 0; i < calls; i++) {
                job();
            }
        });
        return [worker = std::move(worker)]() mutable {
            worker.join();
            notes = "joined";
        };
    }));
    const bhv::Crowd crowd = OK(world.create_crowd("A"));
    OK(crowd.bind_input("gas", bhv::Column(miners.data(), miners.size(), &Miner::gas)));
    OK(crowd.add(40000));
    OK(world.tick(1));
    CHECK_LOG("joined");

    const bhv::Commands commands = OK(world.drain_commands());
    const bhv::ActionId climb = OK(world.action_id("climb"));
    std::vector<bhv::Ticket> tickets;
    for (const bhv::Command command : commands) {
        if (command.action == climb) {
            CHECK(command.row == 7 && command.agent == OK(crowd.member(7)) &&
                  commands.arguments(command)["fast"].as_bool());
            note(OK(world.action_name(climb)));
            tickets = {command.ticket, command.ticket};
        }
    }
    CHECK_LOG("climb");
    CHECK(commands.size() == 40000 && OK(world.complete_all(tickets.data(), tickets.size())) == 1);
    CHECK(OK(crowd.members()).size() == 40000 && OK(OK(world.crowds())[0].key()) == OK(crowd.key()));
    OK(crowd.destroy());
    CHECK(OK(world.agents()).empty());
}

TEST(a_recording_grows_until_it_is_stopped) {
    const bhv::Runtime world = world_of(storybook("behavior A { wave }"));
    OK(world.bind_catch_all(note_call));
    OK(world.start_recording());
    const size_t before = OK(world.recording()).size();
    OK(world.spawn("A"));
    OK(world.tick(1));
    CHECK(OK(world.recording()).size() > before);
    OK(world.stop_recording());
    CHECK(!world.recording());
}

// The parity scenario from the header-only C++ binding, linked directly.
#include "behavior/behavior.hpp"
#include "trace.hpp"

namespace {

Trace trace;
bhv::Ticket kept;

void add_call(const char* phase, const bhv::Call& call) {
    const std::string_view json = *bhv::RuntimeRef(call.runtime()).to_json(call.arguments());
    trace.add_call(phase, std::string(call.name()), std::string(json));
}

bhv::Outcome start(const bhv::Call& call) {
    add_call("start", call);
    if (call.name() != "choice") {
        return bhv::Outcome::Success;
    }
    kept = call.ticket();
    return bhv::Outcome::Running;
}

bhv::Outcome update(const bhv::Call& call) {
    add_call("update", call);
    return bhv::Outcome::Running;
}

void set_up(bhv::RuntimeRef world) {
    world.subscribe(BHV_EVENT_ERROR | BHV_EVENT_DONE | BHV_EVENT_LOG);
    world.bind_input("danger", [](uint64_t) { return trace.tick == 9 || trace.tick == 10 ? 1.0 : 0.0; });
    world.bind_function("price_of", [](const bhv::Call& call) {
        return static_cast<double>(call.arguments().at(0).as_text().size()) * 1.25;
    });
    world.bind_catch_all(start, update, [](const bhv::Call& call) { add_call("cancel", call); });
    world.entities().set_json("Ann", purse(0));
    world.entities().set_json("Bo", purse(9));
    world.entities().set_json("Cy", purse(3));
    bhv::SpawnOptions ann;
    ann.name = "Ann";
    require(world.spawn("Trader", ann).message());
}

void play_tick(bhv::RuntimeRef world) {
    if (trace.tick % 2 == 0 && kept) {
        world.complete(std::exchange(kept, 0), bhv::Outcome::Success, 1);
    }
    if (trace.tick == 12) {
        world.entities().set_json("Cy", purse(20));
    }
    require(world.tick(0.25).message());
    for (const bhv::Event event : *world.drain_events()) {
        trace.add_event(event.kind, static_cast<uint32_t>(event.outcome), std::string(event.text));
    }
}

} // namespace

int main(int count, char** arguments) {
    const auto program = bhv::compile_path(count > 1 ? arguments[1] : "sources");
    require(program.message());
    bhv::RuntimeOptions options;
    options.seed = 7;
    const bhv::Runtime world = *bhv::Runtime::create(*program, options);
    set_up(world);
    for (trace.tick = 1; trace.tick <= 16; trace.tick++) {
        play_tick(world);
    }
    world.despawn_all();
    trace.print_hash();
}

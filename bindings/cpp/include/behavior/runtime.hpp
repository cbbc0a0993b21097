// Runtimes: each is one world of agents.
#pragma once

#include "action.hpp"
#include "clock.hpp"
#include "crowd.hpp"
#include "entities.hpp"
#include "event.hpp"
#include "loader.hpp"
#include "story.hpp"
#include "threads.hpp"
#include "translations.hpp"

namespace bhv {

/// A runtime that someone else owns, cheap to copy. The views that it returns last until its next tick.
///
/// It keeps each callback until that is replaced or the runtime is destroyed. Callbacks take a `const Call&`, and
/// reply with an `Outcome`, or succeed by returning a value or nothing. They may call back in, but not tick, bind
/// or save.
class RuntimeRef : public detail::Handle {
public:
    RuntimeRef(bhv_runtime* runtime = nullptr) : Handle(runtime) {}

    /// Gives each agent that is due its turn, and then moves time on. Errors in behaviors are events.
    Status tick(double seconds) const { return call(api.bhv_runtime_tick, seconds); }
    /// Ends the life of the views that were returned, as a tick does.
    Status release_results() const { return call(api.bhv_runtime_release_results); }

    // Agents and crowds.

    Result<Agent> spawn(std::string_view spawnable, const SpawnOptions& options = {}) const {
        return fetch<Agent>(api.bhv_agent_spawn, spawnable, detail::RawSpawnOptions(options).get());
    }
    /// The agent that was spawned with `name`.
    Result<Agent> find(std::string_view name) const { return fetch<Agent>(api.bhv_agent_find, name); }
    Result<Agents> agents() const { return fetch<Agents>(api.bhv_runtime_agents); }
    Status despawn_all() const { return call(api.bhv_runtime_despawn_all); }

    Result<Crowd> create_crowd(std::string_view spawnable, const SpawnOptions& options = {}) const {
        return fetch<Crowd>(api.bhv_crowd_create, spawnable, detail::RawSpawnOptions(options).get());
    }
    Result<Crowds> crowds() const { return fetch<Crowds>(api.bhv_runtime_crowds); }

    // Actions.

    /// Binds an action to callbacks, or with a `Delivery` for `start` to commands. With no `update`, a running
    /// action costs no call.
    template <class Start, class Update = std::nullptr_t, class Cancel = std::nullptr_t>
    Status bind_action(std::string_view name, Start start, Update update = {}, Cancel cancel = {}) const {
        auto action = detail::make_action(std::move(start), std::move(update), std::move(cancel));
        const bhv_action raw = action->raw();
        return hand_over(action, api.bhv_runtime_bind_action, name, &raw, nullptr);
    }
    Status unbind_action(std::string_view name) const {
        return call(api.bhv_runtime_bind_action, name, nullptr, nullptr);
    }

    /// As `bind_action`, for every action that has no binding of its own.
    template <class Start, class Update = std::nullptr_t, class Cancel = std::nullptr_t>
    Status bind_catch_all(Start start, Update update = {}, Cancel cancel = {}) const {
        auto action = detail::make_action(std::move(start), std::move(update), std::move(cancel));
        const bhv_action raw = action->raw();
        return hand_over(action, api.bhv_runtime_bind_catch_all, &raw);
    }
    Status unbind_catch_all() const { return call(api.bhv_runtime_bind_catch_all, nullptr); }

    Result<ActionId> action_id(std::string_view name) const { return fetch<ActionId>(api.bhv_action_find, name); }
    Result<std::string_view> action_name(ActionId action) const {
        return fetch<std::string_view>(api.bhv_action_name, action);
    }
    Result<Commands> drain_commands() const { return fetch<Commands>(api.bhv_runtime_drain_commands); }

    /// Ends a running action with its result, or its reason for failing. The agent sees it in its next turn.
    Status complete(Ticket ticket, Outcome outcome = Outcome::Success, ValueView result = {}) const {
        return call(api.bhv_runtime_complete, ticket, static_cast<bhv_outcome>(outcome), result);
    }
    /// Ends many actions, and gives how many of their tickets were stale.
    Result<uint32_t> complete_all(const Ticket* tickets, size_t count, Outcome outcome = Outcome::Success) const {
        return fetch<uint32_t>(api.bhv_runtime_complete_batch, tickets, static_cast<uint32_t>(count),
                               static_cast<bhv_outcome>(outcome));
    }
    Result<Completer> completer() const { return fetch<Completer>(api.bhv_completer_create); }
    /// How many completions from completers have come too late.
    Result<uint64_t> late_completions() const { return fetch<uint64_t>(api.bhv_runtime_late_completions); }

    // Inputs, functions and the world's variables.

    /// Makes `name` an input. `source` is a `Column`; or a getter from an agent's user value to a bool, a number or
    /// an enum; or, slower, a callback that gives any value.
    template <class Source>
    Status bind_input(std::string_view name, Source source, const Labels& labels = {}) const {
        auto input = std::make_unique<detail::Input<Source>>(std::move(source), labels);
        const bhv_input raw = input->raw();
        return hand_over(input, api.bhv_runtime_bind_input, name, &raw);
    }
    Status unbind_input(std::string_view name) const { return call(api.bhv_runtime_bind_input, name, nullptr); }

    /// Binds a function that expressions call. It must be pure.
    template <class Function>
    Status bind_function(std::string_view name, Function function) const {
        auto state = std::make_unique<Function>(std::move(function));
        return hand_over(state, api.bhv_runtime_bind_function, name, &detail::reply_from<Function>, state.get(),
                         &detail::finalize<Function>);
    }
    Status unbind_function(std::string_view name) const {
        return call(api.bhv_runtime_bind_function, name, nullptr, nullptr, nullptr);
    }

    /// What the program needs and the host has not supplied.
    Result<Array<Need>> unbound() const { return fetch<Array<Need>>(api.bhv_runtime_unbound); }
    /// Fails, with a line for each, if anything is unbound.
    Status check_bindings() const { return call(api.bhv_runtime_check_bindings); }

    Result<ValueView> get(std::string_view name) const { return fetch<ValueView>(api.bhv_world_get, name); }
    Status set(std::string_view name, ValueView value) const { return call(api.bhv_world_set, name, value); }
    Result<ValueView> variables() const { return fetch<ValueView>(api.bhv_world_variables); }

    Result<ValueView> parse_json(std::string_view json) const { return fetch<ValueView>(api.bhv_json_parse, json); }
    Result<std::string_view> to_json(ValueView value) const {
        return fetch<std::string_view>(api.bhv_json_print, value);
    }

    // Events.

    /// Chooses the kinds of event that the host gets: `BHV_EVENT_` constants joined with `|`. At first, errors alone.
    Status subscribe(bhv_event_kind kinds) const { return call(api.bhv_runtime_subscribe, kinds); }

    /// Sends events to `listener(const Event&)` as they happen, in place of the buffer.
    template <class Listener>
    Status set_listener(Listener listener) const {
        auto state = std::make_unique<Listener>(std::move(listener));
        const bhv_event_fn hear = [](void* self, bhv_runtime* source, const bhv_event* event) noexcept {
            (*static_cast<Listener*>(self))(Event{*event, source});
        };
        return hand_over(state, api.bhv_runtime_set_listener, hear, state.get(), &detail::finalize<Listener>);
    }
    Status clear_listener() const { return call(api.bhv_runtime_set_listener, nullptr, nullptr, nullptr); }
    Result<Array<Event>> drain_events() const { return fetch<Array<Event>>(api.bhv_runtime_drain_events); }

    /// Posts an event to every agent.
    Status broadcast(std::string_view event, ValueView data = {}) const {
        return call(api.bhv_runtime_broadcast, event, detail::unless_null(data));
    }

    // Snapshots, hot reload and recording.

    Result<Bytes> save() const { return fetch<Bytes>(api.bhv_runtime_save); }
    /// Replaces all state with a snapshot's. Find the restored agents by their keys.
    Status restore(Bytes snapshot) const { return call(api.bhv_runtime_restore, snapshot.data(), snapshot.size()); }
    /// Spawns an agent from what `Agent::save` gave.
    Result<Agent> restore_agent(Bytes snapshot, const SpawnOptions& options = {}) const {
        return fetch<Agent>(api.bhv_agent_restore, snapshot.data(), snapshot.size(),
                            detail::RawSpawnOptions(options).get());
    }
    /// Goes on under another program. If this fails, the old one goes on.
    Status reload(const Program& program) const { return call(api.bhv_runtime_reload, program.raw()); }
    /// What the latest reload or restore had to reset.
    Result<Array<Reset>> resets() const { return fetch<Array<Reset>>(api.bhv_runtime_resets); }
    /// A hash of all state, the same on every platform.
    Result<uint64_t> state_hash() const { return fetch<uint64_t>(api.bhv_runtime_state_hash); }

    /// Begins to record, for `behavior replay`. Every `hash_interval` ticks it adds a state hash; with 0, only at the
    /// end.
    Status start_recording(uint32_t hash_interval = 0) const {
        return call(api.bhv_runtime_start_recording, hash_interval);
    }
    /// The recording so far.
    Result<Bytes> recording() const { return fetch<Bytes>(api.bhv_runtime_recording); }
    /// Discards the recording.
    Status stop_recording() const { return call(api.bhv_runtime_stop_recording); }

    // Threads, which crowds use where no callback is involved.

    /// Lets `count` threads work at once, the ticking one included. The runtime starts and joins the others.
    Status set_threads(uint32_t count) const {
        auto threads = detail::sized<bhv_threads>();
        threads.count = count;
        return call(api.bhv_runtime_set_threads, &threads);
    }

    /// As above, on the engine's threads. `enqueue(Job job, uint32_t calls)` starts that many calls of `job`, and
    /// returns a callable that waits for them.
    template <class Enqueue>
    Status set_threads(uint32_t count, Enqueue enqueue) const {
        auto state = std::make_unique<Enqueue>(std::move(enqueue));
        auto threads = detail::sized<bhv_threads>();
        threads.count = count;
        threads.enqueue = detail::JobSystem<Enqueue>::enqueue;
        threads.finish = detail::JobSystem<Enqueue>::finish;
        threads.user = state.get();
        threads.finalize = detail::finalize<Enqueue>;
        return hand_over(state, api.bhv_runtime_set_threads, &threads);
    }

    // The clock, and the languages.

    Clock clock() const { return Clock(runtime()); }
    Story story() const { return Story(runtime()); }
    Entities entities() const { return Entities(runtime()); }
    Translations translations() const { return Translations(runtime()); }

    /// ABML: a map with a document's metadata, requirements and services.
    Result<ValueView> about(std::string_view document) const {
        return fetch<ValueView>(api.bhv_document_about, document);
    }
    /// ABML: caps the states that planning expands in one tick; 0 lifts the cap.
    Status set_planning_budget(uint32_t states) const { return call(api.bhv_runtime_set_planning_budget, states); }
    /// XABSL: the elements of the enum that a symbol has, or one of its parameters.
    Result<Strings> enum_labels(std::string_view name, std::string_view parameter = {}) const {
        return fetch<Strings>(api.bhv_runtime_enum_labels, name, parameter);
    }
};

struct RuntimeOptions {
    /// Seeds every agent's random stream.
    uint64_t seed = 0;
    Limits limits;
    /// Crowds use only the instructions that every processor has. The results are the same.
    bool portable_vectors = false;
};

/// Owns a runtime. Its end cancels every running action, so what callbacks refer to must outlive it. A callback
/// must not destroy it.
class Runtime : public RuntimeRef {
public:
    static Result<Runtime> create(const Program& program, const RuntimeOptions& options = {}) {
        auto raw = detail::sized<bhv_runtime_options>();
        raw.seed = options.seed;
        raw.limits = &options.limits;
        raw.portable_vectors = options.portable_vectors;
        bhv_runtime* created = nullptr;
        if (Status status(api.bhv_runtime_create(program.raw(), &raw, &created)); !status) {
            return status;
        }
        return Runtime(created);
    }

    Runtime() = default;
    Runtime(Runtime&& other) noexcept : RuntimeRef(std::exchange<RuntimeRef>(other, RuntimeRef())) {}
    Runtime& operator=(Runtime other) noexcept {
        std::swap<RuntimeRef>(*this, other);
        return *this;
    }
    ~Runtime() {
        if (runtime()) {
            api.bhv_runtime_destroy(runtime());
        }
    }

private:
    explicit Runtime(bhv_runtime* created) : RuntimeRef(created) {}
};

} // namespace bhv

// Agents.
#pragma once

#include "flows.hpp"

namespace bhv {

/// One run of an awaited action. 0 is none.
using Ticket = bhv_ticket;
/// An action's small number in one runtime.
using ActionId = bhv_action_id;

enum class CallKind : bhv_call_kind {
    /// It has a ticket, and ends exactly once.
    Awaited = BHV_CALL_AWAITED,
    /// It is only started.
    FireAndForget = BHV_CALL_FIRE_AND_FORGET,
    /// An XABSL basic behavior: a start, new arguments each tick, then one cancel.
    Continuous = BHV_CALL_CONTINUOUS,
};

struct SpawnOptions {
    /// If not empty, the id by which behaviors know it.
    std::string_view name;
    /// The value that callbacks get with it. It is not saved.
    uint64_t user = 0;
    /// The host's lasting name for it, which is saved and seeds its random stream.
    std::optional<uint64_t> key;
    /// Its row in the host's arrays.
    uint32_t row = 0;
    /// ABML: if not empty, the flow to start, in place of all that the document would start itself.
    std::string_view flow;
    /// Storybook: more life arcs to attach.
    std::vector<std::string_view> life_arcs;
};

/// What an agent is, and how it is set.
struct AgentInfo {
    bhv_agent_info raw;
    std::string_view name = view(raw.name);
    std::string_view spawnable = view(raw.spawnable);
    uint64_t user = raw.user;
    uint64_t key = raw.key;
    bhv_crowd crowd = raw.crowd;
    uint32_t row = raw.row;
    uint32_t interval = raw.interval;
    bool paused = raw.paused != 0;
};

/// An action that the host has been told to start, and has not ended.
struct RunningAction {
    bhv_running_action raw;
    Ticket ticket = raw.ticket;
    std::string_view name = view(raw.name);
    ValueView arguments{raw.arguments};
    ActionId action = raw.action;
    CallKind kind = static_cast<CallKind>(raw.kind);
};

/// A node, a state, a flow or an action at which an agent is, or what holds such.
struct Place {
    bhv_place raw;
    std::string_view id = view(raw.id);
    /// Its keyword, such as "choose" or "flow".
    std::string_view kind = view(raw.kind);
    std::string_view name = view(raw.name);
    std::string_view file = view(raw.file);
    uint32_t line = raw.line;
    uint32_t depth = raw.depth;
};

/// One run of an XABSL option in an agent's last turn.
struct ActiveOption {
    bhv_active_option raw;
    std::string_view option = view(raw.option);
    std::string_view state = view(raw.state);
    double option_time = raw.option_time;
    double state_time = raw.state_time;
    uint32_t depth = raw.depth;
    bool is_target = raw.is_target != 0;
};

/// A handle to an agent, cheap to copy. Once the agent is gone its calls fail. It must not outlive its runtime.
class Agent : public detail::Handle {
public:
    Agent() = default;
    Agent(bhv_agent id, bhv_runtime* runtime) : Handle(runtime), id_(id) {}

    bhv_agent id() const { return id_; }
    /// Whether it names an agent, alive or not.
    explicit operator bool() const { return id_ != 0; }
    bool operator==(const Agent& other) const { return id_ == other.id_ && runtime() == other.runtime(); }
    bool operator!=(const Agent& other) const { return !(*this == other); }

    /// Cancels its running actions and removes it.
    Status despawn() const { return call(api.bhv_agent_despawn, id_); }
    Result<AgentInfo> info() const { return fetch<AgentInfo>(api.bhv_agent_describe, id_); }
    Result<uint64_t> user() const { return fetch<uint64_t>(api.bhv_agent_user, id_); }
    Status set_user(uint64_t user) const { return call(api.bhv_agent_set_user, id_, user); }
    Status set_row(uint32_t row) const { return call(api.bhv_agent_set_row, id_, row); }

    /// A paused agent takes no turns, and its timers stand still.
    Status set_paused(bool paused) const { return call(api.bhv_agent_set_paused, id_, paused); }
    /// Gives it a turn every `ticks` ticks; with 0, only by `tick`.
    Status set_interval(uint32_t ticks) const { return call(api.bhv_agent_set_interval, id_, ticks); }
    /// Gives it a turn now. Time does not move.
    Status tick() const { return call(api.bhv_agent_tick, id_); }

    /// A variable as its behaviors see it: its own or an input, else the world's, else null.
    Result<ValueView> get(std::string_view name) const { return fetch<ValueView>(api.bhv_agent_get, id_, name); }
    Status set(std::string_view name, ValueView value) const { return call(api.bhv_agent_set, id_, name, value); }
    /// Its own variables as a map; with `derived`, also inputs and computed ones.
    Result<ValueView> variables(bool derived = false) const {
        return fetch<ValueView>(api.bhv_agent_variables, id_, derived);
    }

    /// Posts an event, which its flows get in its next turn.
    Status post(std::string_view event, ValueView data = {}) const {
        return call(api.bhv_agent_post, id_, event, detail::unless_null(data));
    }

    /// A snapshot of this agent alone, for `RuntimeRef::restore_agent`.
    Result<Bytes> save() const { return fetch<Bytes>(api.bhv_agent_save, id_); }
    Result<Array<RunningAction>> running_actions() const {
        return fetch<Array<RunningAction>>(api.bhv_agent_running_actions, id_);
    }
    /// Starts each running action again with its ticket, for a host that has just restored.
    Status restart_actions() const { return call(api.bhv_agent_restart_actions, id_); }

    /// Where it is, in any language: each place after the one that holds it.
    Result<Array<Place>> places() const { return fetch<Array<Place>>(api.bhv_agent_places, id_); }

    /// ABML: its flows, cutscenes, plans and layers.
    Flows flows() const { return {id_, runtime()}; }

    /// XABSL: the options that ran in its last turn.
    Result<Array<ActiveOption>> activation_path() const {
        return fetch<Array<ActiveOption>>(api.bhv_agent_activation_path, id_);
    }
    Result<std::string_view> root_option() const { return fetch<std::string_view>(api.bhv_agent_root_option, id_); }
    Status set_root_option(std::string_view name) const { return call(api.bhv_agent_set_root_option, id_, name); }

private:
    bhv_agent id_ = 0;
};

using Agents = Array<Agent, bhv_agent>;

namespace detail {

/// The C form of `SpawnOptions`, as a temporary in a call.
class RawSpawnOptions {
public:
    explicit RawSpawnOptions(const SpawnOptions& options) : life_arcs_(to_c_strings(options.life_arcs)) {
        raw_.name = to_c(options.name);
        raw_.user = options.user;
        raw_.key = options.key.value_or(0);
        raw_.has_key = options.key.has_value();
        raw_.row = options.row;
        raw_.flow = to_c(options.flow);
        raw_.life_arcs = life_arcs_.data();
        raw_.life_arc_count = static_cast<uint32_t>(life_arcs_.size());
    }

    const bhv_spawn_options* get() const { return &raw_; }

private:
    std::vector<bhv_string> life_arcs_;
    bhv_spawn_options raw_ = sized<bhv_spawn_options>();
};

} // namespace detail

} // namespace bhv

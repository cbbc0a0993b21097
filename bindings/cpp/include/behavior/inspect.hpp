// What an agent is doing, in words, for a debugger or an overlay.
#pragma once

#include "runtime.hpp"

namespace bhv {

/// One line about an agent.
struct Fact {
    /// "agent", "action", "at", "layer", "plan" or "variable".
    std::string_view topic;
    std::string text;
};

namespace detail {

inline std::string join(std::initializer_list<std::string_view> parts) {
    std::string whole;
    for (const std::string_view part : parts) {
        whole += part;
    }
    return whole;
}

inline std::string spaced(Strings words) {
    std::string whole;
    for (const std::string_view word : words) {
        whole += join({" ", word});
    }
    return whole;
}

} // namespace detail

/// Describes an agent; nothing if it is gone. Not from a callback.
inline std::vector<Fact> inspect(Agent agent) {
    using detail::join, detail::spaced;
    const Result<AgentInfo> info = agent.info();
    if (!info) {
        return {};
    }
    const auto json = [&](ValueView value) { return RuntimeRef(agent.runtime()).to_json(value).value_or({}); };
    std::vector<Fact> facts = {{"agent", join({info->spawnable, info->name.empty() ? "" : " as ", info->name,
                                               info->paused ? ", paused" : ""})}};
    for (const RunningAction action : agent.running_actions().value_or({})) {
        facts.push_back({"action", join({action.name, " ", json(action.arguments)})});
    }
    for (const Place place : agent.places().value_or({})) {
        const std::string indent(size_t{2} * place.depth, ' ');
        facts.push_back({"at", join({indent, place.kind, place.name.empty() ? "" : " ", place.name})});
    }
    for (const Layer layer : agent.flows().layers().value_or({})) {
        facts.push_back(
            {"layer", join({layer.id, layer.is_on ? ":" : " (off):", spaced(layer.flows), spaced(layer.channels)})});
        if (!layer.plan.goal.empty()) {
            facts.push_back({"plan", join({layer.plan.goal, ": ", layer.plan.step, spaced(layer.plan.remaining)})});
        }
    }
    for (const Entry variable : agent.variables(true).value_or({}).entries()) {
        facts.push_back({"variable", join({variable.name, " = ", json(variable.value)})});
    }
    return facts;
}

} // namespace bhv

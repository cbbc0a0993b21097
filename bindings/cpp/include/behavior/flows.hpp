// ABML: an agent's flows, cutscenes, plans and layers.
#pragma once

#include "detail/handle.hpp"

namespace bhv {

/// The first thing by which a layer's intents rank. The later wins.
enum class Category : bhv_category {
    Base = BHV_CATEGORY_BASE,
    Cultural = BHV_CATEGORY_CULTURAL,
    Professional = BHV_CATEGORY_PROFESSIONAL,
    Personal = BHV_CATEGORY_PERSONAL,
    Situational = BHV_CATEGORY_SITUATIONAL,
};

struct LayerOptions {
    Category category = Category::Base;
    double priority = 0;
    /// Its name on the agent; if empty, the document's id.
    std::string_view id;
    /// If not empty, the flow to start, in place of all that the document would start itself.
    std::string_view flow;
    /// A map of variables' first values.
    Value config;
};

/// A plan in progress. All of it is empty if there is none.
struct Plan {
    bhv_plan raw;
    std::string_view goal = view(raw.goal);
    std::string_view step = view(raw.step);
    Strings remaining = raw.remaining;
};

/// How one of an agent's layers stands.
struct Layer {
    bhv_layer raw;
    std::string_view id = view(raw.id);
    std::string_view document = view(raw.document);
    bool is_on = raw.is_on != 0;
    Category category = static_cast<Category>(raw.category);
    double priority = raw.priority;
    Strings flows = raw.flows;
    Strings channels = raw.channels;
    Plan plan{raw.plan};
};

/// The ABML side of an agent. An empty `layer` means the first that has the flow, the channels or the goal.
class Flows : public detail::Handle {
public:
    Flows(bhv_agent agent, bhv_runtime* runtime) : Handle(runtime), agent_(agent) {}

    /// Starts a flow from the agent's next turn. `arguments` is a map.
    Status start(std::string_view flow, ValueView arguments = {}, std::string_view layer = {}) const {
        return call(api.bhv_agent_start_flow, agent_, layer, flow, detail::unless_null(arguments));
    }
    Status stop(std::string_view flow, std::string_view layer = {}) const {
        return call(api.bhv_agent_stop_flow, agent_, layer, flow);
    }

    Status start_cutscene(ValueView arguments = {}, std::string_view layer = {}) const {
        return call(api.bhv_agent_start_cutscene, agent_, layer, detail::unless_null(arguments));
    }
    Status stop_cutscene(std::string_view layer = {}) const { return call(api.bhv_agent_stop_cutscene, agent_, layer); }

    /// A list of the entries of one type in the documents' `options`, evaluated now.
    Result<ValueView> options(std::string_view kind) const {
        return fetch<ValueView>(api.bhv_agent_options, agent_, kind);
    }

    Result<Plan> plan() const { return fetch<Plan>(api.bhv_agent_plan, agent_); }
    /// Empty if the goal has a plan, or is met.
    Result<std::string_view> why_no_plan(std::string_view goal, std::string_view layer = {}) const {
        return fetch<std::string_view>(api.bhv_agent_why_no_plan, agent_, layer, goal);
    }

    Status add_layer(std::string_view document, const LayerOptions& options = {}) const {
        auto raw = detail::sized<bhv_layer_options>();
        raw.category = static_cast<bhv_category>(options.category);
        raw.priority = options.priority;
        raw.id = detail::to_c(options.id);
        raw.flow = detail::to_c(options.flow);
        raw.config = detail::unless_null(options.config);
        return call(api.bhv_agent_add_layer, agent_, document, &raw);
    }
    Status remove_layer(std::string_view layer) const { return call(api.bhv_agent_remove_layer, agent_, layer); }
    Result<Array<Layer>> layers() const { return fetch<Array<Layer>>(api.bhv_agent_layers, agent_); }

private:
    bhv_agent agent_;
};

} // namespace bhv

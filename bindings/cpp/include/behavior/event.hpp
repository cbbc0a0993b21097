// What behaviors tell the host.
#pragma once

#include "call.hpp"

namespace bhv {

/// Something that happened. The `BHV_EVENT_` constants of behavior.h say what the fields of each kind mean.
struct Event {
    bhv_event raw;
    bhv_runtime* runtime;
    bhv_event_kind kind = raw.kind;
    Outcome outcome = static_cast<Outcome>(raw.outcome);
    uint64_t tick = raw.tick;
    Agent agent{raw.agent, runtime};
    uint64_t user = raw.agent_user;
    std::string_view source = view(raw.source);
    std::string_view text = view(raw.text);
    ValueView value{raw.value};
    Origin origin{raw.origin};
};

/// Something that an agent could not go on with, because an edit removed its place.
struct Reset {
    bhv_reset raw;
    bhv_runtime* runtime;
    Agent agent{raw.agent, runtime};
    std::string_view place = view(raw.place);
    std::string_view message = view(raw.message);
};

} // namespace bhv

// The host's side of actions: callbacks, buffered commands, and completion from other threads.
#pragma once

#include "call.hpp"

namespace bhv {

/// How an action reaches a host that wants no callbacks.
enum class Delivery : bhv_delivery {
    /// As commands. It runs until it is completed or cancelled.
    Buffered = BHV_DELIVERY_BUFFERED,
    /// As `Buffered`, with an update on each tick that keeps it.
    BufferedUpdates = BHV_DELIVERY_BUFFERED_UPDATES,
    /// As a command. It succeeds as it starts.
    Instant = BHV_DELIVERY_INSTANT,
};

enum class Phase : bhv_phase {
    Start = BHV_PHASE_START,
    Update = BHV_PHASE_UPDATE,
    Cancel = BHV_PHASE_CANCEL,
};

/// A start, update or cancel of a buffered action.
struct Command {
    bhv_command raw;
    bhv_runtime* runtime;
    Agent agent{raw.agent, runtime};
    Ticket ticket = raw.ticket;
    uint32_t row = raw.row;
    ActionId action = raw.action;
    Phase phase = static_cast<Phase>(raw.phase);
    CallKind kind = static_cast<CallKind>(raw.kind);
};

/// Drained commands, in order. They last until the next drain.
class Commands : public Array<Command> {
public:
    Commands(const bhv_commands& raw, bhv_runtime* runtime) : Array(raw, runtime), arguments_(raw.arguments) {}

    /// The arguments of one of these commands, as a map.
    ValueView arguments(const Command& command) const { return ValueView(arguments_[command.raw.arguments]); }

private:
    const bhv_map* arguments_;
};

/// Completes one runtime's actions from any thread. Copies share it, and it may outlive the runtime.
class Completer {
public:
    /// Takes over `completer`.
    explicit Completer(bhv_completer* completer) : completer_(completer, detail::Destroy()) {}

    /// The ending arrives when the next tick begins.
    Status complete(Ticket ticket, Outcome outcome = Outcome::Success, ValueView result = {}) const {
        return Status(
            api.bhv_completer_complete(completer_.get(), ticket, static_cast<bhv_outcome>(outcome), &result.raw()));
    }

private:
    std::shared_ptr<bhv_completer> completer_;
};

namespace detail {

/// The callbacks of an action. `Update` and `Cancel` may be `std::nullptr_t`; `Start` may be a `Delivery`.
template <class Start, class Update, class Cancel>
struct Action {
    Start start;
    Update update;
    Cancel cancel;

    bhv_action raw() {
        auto action = sized<bhv_action>();
        action.user = this;
        action.finalize = finalize<Action>;
        if constexpr (std::is_same_v<Start, Delivery>) {
            static_assert(std::is_null_pointer_v<Update> && std::is_null_pointer_v<Cancel>,
                          "commands have no callbacks");
            action.delivery = static_cast<bhv_delivery>(start);
        } else {
            action.start = [](void* self, const bhv_call* call) {
                return reply(static_cast<Action*>(self)->start, call);
            };
        }
        if constexpr (!std::is_null_pointer_v<Update>) {
            action.update = [](void* self, const bhv_call* call) {
                return reply(static_cast<Action*>(self)->update, call);
            };
        }
        if constexpr (!std::is_null_pointer_v<Cancel>) {
            action.cancel = [](void* self, const bhv_call* call) { reply(static_cast<Action*>(self)->cancel, call); };
        }
        return action;
    }
};

template <class... Callbacks>
auto make_action(Callbacks... callbacks) {
    return std::make_unique<Action<Callbacks...>>(Action<Callbacks...>{std::move(callbacks)...});
}

} // namespace detail

} // namespace bhv

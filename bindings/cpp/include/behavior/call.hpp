// What callbacks are told, and how they reply.
#pragma once

#include "agent.hpp"

namespace bhv {

enum class Outcome : bhv_outcome {
    Failure = BHV_FAILURE,
    Success = BHV_SUCCESS,
    Running = BHV_RUNNING,
};

/// A call of an action, a function or an input. It lasts until the callback returns.
class Call : public detail::Handle {
public:
    explicit Call(const bhv_call& raw) : Handle(raw.runtime), raw_(raw) {}

    /// Who acts or asks. It is empty for a function in a query of the host's.
    Agent agent() const { return {raw_.agent, runtime()}; }
    /// The agent's user value.
    uint64_t user() const { return raw_.agent_user; }
    Ticket ticket() const { return raw_.ticket; }
    ActionId action() const { return raw_.action; }
    CallKind kind() const { return static_cast<CallKind>(raw_.kind); }
    std::string_view name() const { return view(raw_.name); }
    /// A map, in written order.
    ValueView arguments() const { return ValueView(raw_.arguments); }
    /// The argument called `name`; null if there is none.
    ValueView operator[](std::string_view name) const { return arguments()[name]; }

    /// The reply that ends it well, with a result. It is a failure if the library refuses the result.
    Outcome succeed(ValueView result) const {
        return call(api.bhv_runtime_set_result, result) ? Outcome::Success : Outcome::Failure;
    }

    /// The reply that ends it badly, with a reason.
    Outcome fail(ValueView reason) const {
        call(api.bhv_runtime_set_result, reason);
        return Outcome::Failure;
    }

private:
    const bhv_call& raw_;
};

namespace detail {

/// Runs a callback. It replies with an `Outcome`, or succeeds by returning a value or nothing.
template <class Callback>
bhv_outcome reply(Callback& callback, const bhv_call* raw) noexcept {
    const Call call(*raw);
    using Reply = decltype(callback(call));
    if constexpr (std::is_void_v<Reply>) {
        callback(call);
        return BHV_SUCCESS;
    } else if constexpr (std::is_same_v<Reply, Outcome>) {
        return static_cast<bhv_outcome>(callback(call));
    } else {
        return static_cast<bhv_outcome>(call.succeed(callback(call)));
    }
}

/// A `bhv_call_fn` whose user pointer is the callback.
template <class Callback>
bhv_outcome reply_from(void* callback, const bhv_call* raw) noexcept {
    return reply(*static_cast<Callback*>(callback), raw);
}

} // namespace detail

} // namespace bhv

// Lending the engine's job system to a runtime.
#pragma once

#include "detail/handle.hpp"

namespace bhv {

/// A share of a tick's work. It may be called on any thread, and blocks on nothing.
struct Job {
    bhv_job_fn function;
    void* context;

    void operator()() const { function(context); }
};

namespace detail {

template <class Enqueue>
struct JobSystem {
    using Wait = std::invoke_result_t<Enqueue&, Job, uint32_t>;

    static void* enqueue(void* self, bhv_job_fn job, void* context, uint32_t count) noexcept {
        return new Wait((*static_cast<Enqueue*>(self))(Job{job, context}, count));
    }

    static void finish(void*, void* batch) noexcept { (*std::unique_ptr<Wait>(static_cast<Wait*>(batch)))(); }
};

} // namespace detail

} // namespace bhv

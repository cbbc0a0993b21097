// What an engine implements for the cxx bridge. The bridge keeps each object until its binding is replaced.
#pragma once

#include <cstddef>
#include <cstdint>

namespace bhvx {

struct Call;
struct Event;
struct Job;
struct Reply;
enum class Outcome : std::uint8_t;

/// An action. `World::set_result` gives it its result, or its reason for failing.
class Action {
public:
    virtual ~Action() = default;
    virtual Outcome start(const Call& call) const = 0;
    /// Whether `update` is to be called. If not, a running action costs nothing.
    virtual bool has_update() const { return false; }
    virtual Outcome update(const Call&) const { return running; }
    virtual void cancel(const Call&) const {}

private:
    // `Outcome::Running`, which the generated header declares only after this one.
    static constexpr Outcome running{2};
};

/// A function, an input or a translator. It must be pure.
class Function {
public:
    virtual ~Function() = default;
    virtual Reply call(const Call& call) const = 0;
};

/// Hears of events as they happen.
class Listener {
public:
    virtual ~Listener() = default;
    virtual void hear(const Event& event) const = 0;
};

/// The engine's threads.
class JobSystem {
public:
    virtual ~JobSystem() = default;
    /// How many jobs can run at once, counting the ticking thread.
    virtual std::size_t width() const = 0;
    /// Calls `job.run()` `count` times, on any threads, and returns when all calls have.
    virtual void run(std::size_t count, const Job& job) const = 0;
};

} // namespace bhvx

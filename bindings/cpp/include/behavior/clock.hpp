// Time, which moves only when the host ticks.
#pragma once

#include "detail/handle.hpp"

namespace bhv {

/// What the game clock shows. Schedules and triggers follow it; timers do not. An empty part matches nothing.
struct Calendar {
    double seconds_since_midnight = 0;
    /// Calendar seconds per second of ticks.
    double rate = 1;
    /// From 1, or 0 for none.
    uint32_t day_of_month = 0;
    std::string day;
    std::string month;
    std::string season;
};

/// A runtime's time and calendar.
class Clock : public detail::Handle {
public:
    explicit Clock(bhv_runtime* runtime) : Handle(runtime) {}

    /// The number of the tick in progress or else the last, from 1.
    Result<uint64_t> tick() const {
        uint64_t number = 0;
        const Status status = call(api.bhv_runtime_time, &number, nullptr);
        return status ? Result<uint64_t>(number) : Result<uint64_t>(status);
    }

    /// How long all finished ticks have lasted.
    Result<double> seconds() const { return fetch<double>(api.bhv_runtime_time, nullptr); }

    Result<Calendar> calendar() const {
        bhv_calendar raw = {};
        if (Status status = call(api.bhv_runtime_calendar, &raw, uint32_t{sizeof raw}); !status) {
            return status;
        }
        const auto text = [](bhv_string part) { return std::string(view(part)); };
        return Calendar{raw.time, raw.rate, raw.day_of_month, text(raw.day), text(raw.month), text(raw.season)};
    }

    Status set_calendar(const Calendar& calendar) const {
        auto raw = detail::sized<bhv_calendar>();
        raw.time = calendar.seconds_since_midnight;
        raw.rate = calendar.rate;
        raw.day_of_month = calendar.day_of_month;
        raw.day = detail::to_c(std::string_view(calendar.day));
        raw.month = detail::to_c(std::string_view(calendar.month));
        raw.season = detail::to_c(std::string_view(calendar.season));
        return call(api.bhv_runtime_set_calendar, &raw);
    }
};

} // namespace bhv

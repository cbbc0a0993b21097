// Crowds: many agents of one spawnable, ticked by column.
#pragma once

#include "input.hpp"

namespace bhv {

/// A handle to a crowd, cheap to copy. A member's index is its row in the host's arrays, and at first its user value.
class Crowd : public detail::Handle {
public:
    Crowd() = default;
    Crowd(bhv_crowd id, bhv_runtime* runtime) : Handle(runtime), id_(id) {}

    bhv_crowd id() const { return id_; }
    /// The host's lasting name for it.
    Result<uint64_t> key() const { return fetch<uint64_t>(api.bhv_crowd_key, id_); }
    /// Despawns all members, and ends the crowd.
    Status destroy() const { return call(api.bhv_crowd_destroy, id_); }

    /// Adds members at the lowest free indexes. `keys` and `out_agents` are null, or have an element for each.
    Status add(uint32_t count, const uint64_t* keys = nullptr, bhv_agent* out_agents = nullptr) const {
        return call(api.bhv_crowd_add, id_, count, keys, out_agents);
    }
    Result<Agent> member(uint32_t index) const { return fetch<Agent>(api.bhv_crowd_member, id_, index); }
    Result<Agents> members() const { return fetch<Agents>(api.bhv_crowd_members, id_); }

    /// As `RuntimeRef::bind_input`, for this crowd alone.
    template <class Source>
    Status bind_input(std::string_view name, Source source, const Labels& labels = {}) const {
        auto input = std::make_unique<detail::Input<Source>>(std::move(source), labels);
        const bhv_input raw = input->raw();
        return hand_over(input, api.bhv_crowd_bind_input, id_, name, &raw);
    }
    Status unbind_input(std::string_view name) const { return call(api.bhv_crowd_bind_input, id_, name, nullptr); }

private:
    bhv_crowd id_ = 0;
};

using Crowds = Array<Crowd, bhv_crowd>;

} // namespace bhv

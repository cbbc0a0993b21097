// Scope-DSL: entities, queries and available actions.
#pragma once

#include "detail/handle.hpp"

namespace bhv {

/// How many items there were after one part of a query.
struct Stage {
    bhv_stage raw;
    std::string_view text = view(raw.text);
    uint32_t depth = raw.depth;
    uint32_t kept = raw.kept;
};

/// An action definition with an item for each of its roles.
struct Candidate {
    bhv_candidate raw;
    std::string_view action = view(raw.action);
    /// A map of items by role.
    ValueView targets{raw.targets};
    std::string_view command = view(raw.command);
    std::string_view refusal = view(raw.refusal);
    bool valid = raw.valid != 0;
};

/// A compiled query, which follows reloads. It must be destroyed before its runtime.
class Query : public detail::Handle {
public:
    Query(bhv_query id, bhv_runtime* runtime) : Handle(runtime), id_(id) {}
    Query(Query&& other) noexcept : Handle(other), id_(std::exchange(other.id_, 0)) {}
    Query& operator=(Query other) noexcept {
        std::swap<Handle>(*this, other);
        std::swap(id_, other.id_);
        return *this;
    }
    ~Query() {
        if (id_ != 0) {
            call(api.bhv_query_destroy, id_);
        }
    }

    /// A list of its items for the entity `actor`, each entity as its id.
    Result<ValueView> run(std::string_view actor, std::string_view target = {}) const {
        return fetch<ValueView>(api.bhv_query_run, id_, actor, target);
    }
    Result<Array<Stage>> explain(std::string_view actor, std::string_view target = {}) const {
        return fetch<Array<Stage>>(api.bhv_query_explain, id_, actor, target);
    }

private:
    bhv_query id_;
};

/// A runtime's entities: ids with components. Setting anything on one that does not exist creates it.
class Entities : public detail::Handle {
public:
    explicit Entities(bhv_runtime* runtime) : Handle(runtime) {}

    /// Gives an entity exactly the components in a map.
    Status set(std::string_view entity, ValueView components) const {
        return call(api.bhv_entity_set, entity, components);
    }
    Status set_json(std::string_view entity, std::string_view json) const {
        return call(api.bhv_entity_set_json, entity, json);
    }
    /// Adds or replaces the components in a map, and removes those that are null there.
    Status merge(std::string_view entity, ValueView components) const {
        return call(api.bhv_entity_merge, entity, components);
    }
    Status remove(std::string_view entity) const { return call(api.bhv_entity_remove, entity); }

    /// Null `data` removes the component.
    Status set_component(std::string_view entity, std::string_view component, ValueView data) const {
        return call(api.bhv_entity_set_component, entity, component, detail::unless_null(data));
    }

    /// `keys` lead to the field, starting with the component.
    Status set_field(std::string_view entity, const std::vector<std::string_view>& keys, ValueView value) const {
        return change_field(entity, keys, &value.raw());
    }
    Status remove_field(std::string_view entity, const std::vector<std::string_view>& keys) const {
        return change_field(entity, keys, nullptr);
    }

    /// An entity's components as a map.
    Result<ValueView> get(std::string_view entity) const { return fetch<ValueView>(api.bhv_entity_get, entity); }
    /// The ids of those that have `component`, or of all.
    Result<Strings> ids(std::string_view component = {}) const {
        return fetch<Strings>(api.bhv_runtime_entities, component);
    }

    /// Compiles a scope text, or a scope's name.
    Result<Query> query(std::string_view text) const { return fetch<Query>(api.bhv_query_create, text); }
    /// What `actor` can do, and with `with_refused` also what it cannot.
    Result<Array<Candidate>> actions(std::string_view actor, bool with_refused = false) const {
        return fetch<Array<Candidate>>(api.bhv_entity_actions, actor, with_refused);
    }

private:
    Status change_field(std::string_view entity, const std::vector<std::string_view>& keys,
                        const bhv_value* value) const {
        const std::vector<bhv_string> raw = detail::to_c_strings(keys);
        return call(api.bhv_entity_set_field, entity, raw.data(), static_cast<uint32_t>(raw.size()), value);
    }
};

} // namespace bhv

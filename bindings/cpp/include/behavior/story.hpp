// Storybook: declarations and relationships.
#pragma once

#include "detail/handle.hpp"

namespace bhv {

/// What the sources say of a declaration.
struct Declaration {
    bhv_declaration raw;
    bhv_declaration_kind kind = raw.kind;
    std::string_view name = view(raw.name);
    std::string_view path = view(raw.path);
    Origin origin{raw.origin};
    /// A map of texts by tag.
    ValueView prose{raw.prose};
    Strings variants = raw.variants;
    Strings participants = raw.participants;
};

/// A relationship as one participant sees it. It borrows both names.
class Perspective : public detail::Handle {
public:
    Perspective(bhv_runtime* runtime, std::string_view relationship, std::string_view participant)
        : Handle(runtime), relationship_(relationship), participant_(participant) {}

    /// The participant's own field, else the shared one, else null.
    Result<ValueView> get(std::string_view field) const {
        return fetch<ValueView>(api.bhv_perspective_get, relationship_, participant_, field);
    }
    /// Writes a field for this participant alone.
    Status set(std::string_view field, ValueView value) const {
        return call(api.bhv_perspective_set, relationship_, participant_, field, value);
    }
    Result<ValueView> fields() const {
        return fetch<ValueView>(api.bhv_perspective_fields, relationship_, participant_);
    }

private:
    std::string_view relationship_;
    std::string_view participant_;
};

/// A runtime's Storybook declarations, each named by its name or its path.
class Story : public detail::Handle {
public:
    explicit Story(bhv_runtime* runtime) : Handle(runtime) {}

    Result<Array<Declaration>> declarations() const { return fetch<Array<Declaration>>(api.bhv_runtime_declarations); }
    Result<Declaration> describe(std::string_view declaration) const {
        return fetch<Declaration>(api.bhv_declaration_describe, declaration);
    }

    /// A live field of an entity or a relationship, or a default of a template or a species.
    Result<ValueView> get(std::string_view declaration, std::string_view field) const {
        return fetch<ValueView>(api.bhv_declaration_get, declaration, field);
    }
    Status set(std::string_view declaration, std::string_view field, ValueView value) const {
        return call(api.bhv_declaration_set, declaration, field, value);
    }
    Result<ValueView> fields(std::string_view declaration) const {
        return fetch<ValueView>(api.bhv_declaration_fields, declaration);
    }

    Result<Strings> relationships_of(std::string_view entity) const {
        return fetch<Strings>(api.bhv_relationships_of, entity);
    }
    /// The first relationship that two entities share; empty if they share none.
    Result<std::string_view> relationship_between(std::string_view entity, std::string_view other) const {
        return fetch<std::string_view>(api.bhv_relationship_between, entity, other);
    }
    Perspective perspective(std::string_view relationship, std::string_view participant) const {
        return {runtime(), relationship, participant};
    }
};

} // namespace bhv

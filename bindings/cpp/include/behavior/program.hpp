// Compiled projects.
#pragma once

#include "detail/handle.hpp"

namespace bhv {

enum class NeedKind : bhv_need_kind {
    Action = BHV_NEED_ACTION,
    Input = BHV_NEED_INPUT,
    Function = BHV_NEED_FUNCTION,
};

/// A name that the host must bind or set.
struct Need {
    bhv_need raw;
    NeedKind kind = static_cast<NeedKind>(raw.kind);
    std::string_view name = view(raw.name);
    Origin origin{raw.origin};
    Strings parameters = raw.parameters;
    Strings labels = raw.labels;
};

/// Something that an agent can be made from.
struct Spawnable {
    bhv_spawnable raw;
    bhv_spawn_kind kind = raw.kind;
    bool by_default = raw.by_default != 0;
    std::string_view name = view(raw.name);
    std::string_view path = view(raw.path);
    Origin origin{raw.origin};
};

/// A text that can be translated.
struct Line {
    bhv_line raw;
    std::string_view id = view(raw.id);
    std::string_view pattern = view(raw.pattern);
    Strings placeholders = raw.placeholders;
    Origin origin{raw.origin};
};

/// A compiled project. It never changes, and copies share it. What it returns lasts until the last copy is gone.
class Program {
public:
    /// Takes over `program`.
    explicit Program(bhv_program* program) : program_(program, detail::Destroy()) {}

    /// The actions, inputs and functions that the sources use.
    Result<Array<Need>> needs() const { return fetch<Array<Need>>(api.bhv_program_needs); }
    Result<Array<Spawnable>> spawnables() const { return fetch<Array<Spawnable>>(api.bhv_program_spawnables); }
    Result<Array<Line>> lines() const { return fetch<Array<Line>>(api.bhv_program_lines); }
    /// The program as one file, which loads without the compiler.
    Result<Bytes> bundle() const { return fetch<Bytes>(api.bhv_program_bundle); }

    const bhv_program* raw() const { return program_.get(); }

private:
    template <class T, class Out>
    Result<T> fetch(bhv_status (*function)(const bhv_program*, Out*)) const {
        Out out = {};
        if (Status status(function(raw(), &out)); !status) {
            return status;
        }
        return T(out);
    }

    std::shared_ptr<bhv_program> program_;
};

} // namespace bhv

// What all wrappers share: turning arguments into C, and statuses and out parameters into results.
#pragma once

#include <tuple>

#include "../status.hpp"
#include "../value.hpp"

namespace bhv::detail {

template <class T>
T to_c(T plain) {
    return plain;
}
inline uint32_t to_c(bool flag) { return flag; }
inline bhv_string to_c(std::string_view text) { return {text.data(), text.size()}; }
inline const bhv_value* to_c(const ValueView& value) { return &value.raw(); }

/// For C functions to which no value is not the null value. The pointer lasts as `value` does.
inline const bhv_value* unless_null(const ValueView& value) { return value.is_null() ? nullptr : &value.raw(); }

inline std::vector<bhv_string> to_c_strings(const std::vector<std::string_view>& texts) {
    std::vector<bhv_string> strings;
    for (const std::string_view text : texts) {
        strings.push_back(to_c(text));
    }
    return strings;
}

/// A zeroed options struct with its `size` set.
template <class Options>
Options sized() {
    Options options = {};
    options.size = sizeof options;
    return options;
}

/// What the last parameter of a C function points at.
template <class... Parameters>
auto out_of(bhv_status (*)(Parameters...))
    -> std::remove_pointer_t<std::tuple_element_t<sizeof...(Parameters) - 1, std::tuple<Parameters...>>>;

/// Something that lives in a runtime, and does not own it.
class Handle {
public:
    /// The C runtime. A `RuntimeRef` can be made from it.
    bhv_runtime* runtime() const { return runtime_; }

protected:
    explicit Handle(bhv_runtime* runtime = nullptr) : runtime_(runtime) {}

    template <class Function, class... Arguments>
    Status call(Function function, const Arguments&... arguments) const {
        if (!runtime_) {
            return {BHV_ERROR_NULL, "there is no runtime or agent behind this handle"};
        }
        const bhv_status code = function(runtime_, to_c(arguments)...);
        return code == BHV_OK ? Status() : Status(code, view(api.bhv_runtime_error(runtime_)));
    }

    /// Calls a function whose last parameter is its result.
    template <class T, class Function, class... Arguments>
    Result<T> fetch(Function function, const Arguments&... arguments) const {
        decltype(out_of(function)) out = {};
        if (Status status = call(function, arguments..., &out); !status) {
            return status;
        }
        return from_c<T>(out, runtime_);
    }

    /// Calls a function that takes over `state` if it succeeds.
    template <class State, class Function, class... Arguments>
    Status hand_over(std::unique_ptr<State>& state, Function function, const Arguments&... arguments) const {
        Status status = call(function, arguments...);
        if (status) {
            static_cast<void>(state.release());
        }
        return status;
    }

private:
    bhv_runtime* runtime_;
};

/// A `bhv_finalize_fn` for what was handed over.
template <class State>
void finalize(void* state) noexcept {
    delete static_cast<State*>(state);
}

/// Destroys a C object for a smart pointer.
struct Destroy {
    void operator()(bhv_completer* completer) const { api.bhv_completer_destroy(completer); }
    void operator()(bhv_loader* loader) const { api.bhv_loader_destroy(loader); }
    void operator()(bhv_program* program) const { api.bhv_program_destroy(program); }
};

} // namespace bhv::detail

// How calls went. Nothing here throws.
#pragma once

#include <cstdlib>
#include <optional>
#include <string>
#include <utility>

#include "library.hpp"

namespace bhv {

/// Success, or an error with its `BHV_ERROR_` code and message.
class Status {
public:
    Status() = default;
    Status(bhv_status code, std::string_view message) : code_(code), message_(message) {}

    /// With the library's short words for `code`.
    explicit Status(bhv_status code) : Status(code, code == BHV_OK ? "" : view(api.bhv_status_text(code))) {}

    explicit operator bool() const { return code_ == BHV_OK; }
    bhv_status code() const { return code_; }
    const std::string& message() const { return message_; }

private:
    bhv_status code_ = BHV_OK;
    std::string message_;
};

/// A `T`, or the error that stood in its way. Reading the `T` of an error aborts. Used as a `Status`, as one arm of a
/// `?:` may be, it loses its `T`.
template <class T>
class [[nodiscard]] Result : public Status {
public:
    Result(T value) : value_(std::move(value)) {}
    Result(Status error) : Status(std::move(error)) {}

    T& operator*() & { return held(value_); }
    const T& operator*() const& { return held(value_); }
    T operator*() && { return std::move(held(value_)); }
    T* operator->() { return &held(value_); }
    const T* operator->() const { return &held(value_); }

    /// The value, or `otherwise` after an error.
    T value_or(T otherwise) const { return value_ ? *value_ : std::move(otherwise); }

private:
    template <class Optional>
    static auto& held(Optional& value) {
        if (!value) {
            std::abort();
        }
        return *value;
    }

    std::optional<T> value_;
};

} // namespace bhv

// Variables whose values the host holds, in an array or behind a getter.
#pragma once

#include "call.hpp"

namespace bhv {

/// For an input of integers that behaviors see as an enum: the name of each.
using Labels = std::vector<std::string_view>;

/// One value for each row, in the host's memory, which must stay in place while it is bound.
class Column {
public:
    /// An array of `bool`, `uint8_t`, `int32_t`, `int64_t`, `float` or `double`, which behaviors only read.
    template <class T>
    Column(const T* first, size_t rows, size_t stride = sizeof(T)) {
        raw_.element = element<T>();
        raw_.array = const_cast<T*>(first);
        raw_.rows = static_cast<uint32_t>(rows);
        raw_.stride = static_cast<uint32_t>(stride);
    }

    /// One field of an array of structs.
    template <class Row, class T>
    Column(const Row* first, size_t rows, T Row::*field)
        : Column(rows ? &(first->*field) : nullptr, rows, sizeof(Row)) {}

    /// As the constructors, for an array that takes what behaviors write to its name.
    template <class T, class... Layout>
    static Column writable(T* first, size_t rows, Layout... layout) {
        static_assert(!std::is_const_v<T>);
        Column column(first, rows, layout...);
        column.raw_.writable = 1;
        return column;
    }

    bhv_input raw() const { return raw_; }

private:
    template <class T>
    static constexpr bhv_element element() {
        if constexpr (std::is_same_v<T, bool>) {
            return BHV_ELEMENT_BOOL;
        } else if constexpr (std::is_same_v<T, uint8_t>) {
            return BHV_ELEMENT_U8;
        } else if constexpr (std::is_same_v<T, float>) {
            return BHV_ELEMENT_F32;
        } else if constexpr (std::is_same_v<T, double>) {
            return BHV_ELEMENT_F64;
        } else {
            static_assert(std::is_integral_v<T> && std::is_signed_v<T> && sizeof(T) >= 4, "no column has this type");
            return sizeof(T) == 4 ? BHV_ELEMENT_I32 : BHV_ELEMENT_I64;
        }
    }

    bhv_input raw_ = detail::sized<bhv_input>();
};

namespace detail {

/// A bound `Column` or getter, with the labels that its C form points at.
template <class Source>
class Input {
public:
    Input(Source source, const Labels& labels) : source_(std::move(source)), labels_(to_c_strings(labels)) {}

    bhv_input raw() {
        auto input = sized<bhv_input>();
        if constexpr (std::is_same_v<Source, Column>) {
            input = source_.raw();
        } else if constexpr (std::is_invocable_v<Source&, uint64_t>) {
            set_typed_getter<std::decay_t<std::invoke_result_t<Source&, uint64_t>>>(input);
        } else {
            input.get_value = [](void* self, const bhv_call* call) {
                return reply(static_cast<Input*>(self)->source_, call);
            };
        }
        input.labels = labels_.data();
        input.label_count = static_cast<uint32_t>(labels_.size());
        input.user = this;
        input.finalize = finalize<Input>;
        return input;
    }

private:
    template <class T>
    static void set_typed_getter(bhv_input& input) {
        static_assert(std::is_arithmetic_v<T> || std::is_enum_v<T>, "a getter of other values takes a `const Call&`");
        if constexpr (std::is_same_v<T, bool>) {
            input.get_bool = get<uint8_t>;
        } else if constexpr (std::is_same_v<T, float>) {
            input.get_f32 = get<float>;
        } else if constexpr (std::is_floating_point_v<T>) {
            input.get_f64 = get<double>;
        } else {
            input.get_i64 = get<int64_t>;
        }
    }

    template <class T>
    static T get(void* self, bhv_agent, uint64_t user) noexcept {
        return static_cast<T>(static_cast<Input*>(self)->source_(user));
    }

    Source source_;
    std::vector<bhv_string> labels_;
};

} // namespace detail

} // namespace bhv

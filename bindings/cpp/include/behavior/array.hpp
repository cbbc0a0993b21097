// Views of the library's arrays.
#pragma once

#include <cstddef>
#include <iterator>
#include <type_traits>

#include "library.hpp"

namespace bhv {

namespace detail {

template <class T, class = void>
inline constexpr bool knows_runtime = false;
template <class T>
inline constexpr bool knows_runtime<T, std::void_t<decltype(&T::runtime)>> = true;

/// The C++ form of something that the library gave.
template <class T, class Raw>
T from_c(const Raw& raw, [[maybe_unused]] bhv_runtime* runtime) {
    if constexpr (std::is_same_v<T, std::string_view>) {
        return view(raw);
    } else if constexpr (knows_runtime<T>) {
        return T{raw, runtime};
    } else {
        return T{raw};
    }
}

} // namespace detail

/// An array of the library's, whose C elements are read as `T`. It copies nothing, and lasts as the C array does.
template <class T, class Raw = decltype(T::raw)>
class Array {
public:
    class Iterator;

    Array() = default;

    /// From any C struct with `items` and `count`.
    template <class List, class = decltype(List::items)>
    Array(const List& list, bhv_runtime* runtime = nullptr) : Array(list.items, list.count, runtime) {}

    Array(const Raw* items, size_t count, bhv_runtime* runtime = nullptr)
        : items_(items), count_(count), runtime_(runtime) {}

    size_t size() const { return count_; }
    bool empty() const { return count_ == 0; }
    T operator[](size_t index) const { return detail::from_c<T>(items_[index], runtime_); }
    Iterator begin() const { return {items_, runtime_}; }
    Iterator end() const { return {items_ + count_, runtime_}; }

    /// The runtime that it came from, if one did.
    bhv_runtime* runtime() const { return runtime_; }

private:
    const Raw* items_ = nullptr;
    size_t count_ = 0;
    bhv_runtime* runtime_ = nullptr;
};

template <class T, class Raw>
class Array<T, Raw>::Iterator {
public:
    using iterator_category = std::input_iterator_tag;
    using value_type = T;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = T;

    Iterator(const Raw* item, bhv_runtime* runtime) : item_(item), runtime_(runtime) {}

    T operator*() const { return detail::from_c<T>(*item_, runtime_); }
    Iterator& operator++() { return *this = {item_ + 1, runtime_}; }
    Iterator operator++(int) { return {item_++, runtime_}; }
    bool operator==(const Iterator& other) const { return item_ == other.item_; }
    bool operator!=(const Iterator& other) const { return item_ != other.item_; }

private:
    const Raw* item_;
    bhv_runtime* runtime_;
};

using Strings = Array<std::string_view, bhv_string>;

/// Borrowed bytes: a bundle, a snapshot or a recording.
class Bytes {
public:
    Bytes(const void* data, size_t size) : data_(static_cast<const uint8_t*>(data)), size_(size) {}
    Bytes(bhv_bytes bytes) : Bytes(bytes.data, static_cast<size_t>(bytes.length)) {}

    /// From a vector of bytes, a string or their like.
    template <class Buffer, class = std::enable_if_t<sizeof(*std::declval<const Buffer&>().data()) == 1>>
    Bytes(const Buffer& buffer) : Bytes(buffer.data(), buffer.size()) {}

    const uint8_t* data() const { return data_; }
    size_t size() const { return size_; }
    const uint8_t* begin() const { return data_; }
    const uint8_t* end() const { return data_ + size_; }

private:
    const uint8_t* data_;
    size_t size_;
};

/// A place in the sources. The file is empty where it is not known.
struct Origin {
    bhv_origin raw;
    std::string_view file = view(raw.file);
    uint32_t line = raw.line;
    uint32_t column = raw.column;
};

} // namespace bhv

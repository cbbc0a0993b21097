// The values of all four languages: `ValueView` borrows as `std::string_view` does, and `Value` owns.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "array.hpp"

namespace bhv {

enum class Type : bhv_type {
    Null = BHV_NULL,
    Bool = BHV_BOOL,
    Int = BHV_INT,
    Float = BHV_FLOAT,
    Time = BHV_TIME,
    Text = BHV_TEXT,
    List = BHV_LIST,
    Map = BHV_MAP,
};

/// A time of day.
struct TimeOfDay {
    uint32_t seconds_since_midnight = 0;
};

struct Entry;

/// A borrowed value. Reading it as a type that it does not have gives a fallback, never an error.
class ValueView {
public:
    ValueView() = default;
    ValueView(std::nullptr_t) {}
    ValueView(TimeOfDay time) : raw_(bhv_value_time(time.seconds_since_midnight)) {}
    ValueView(std::string_view text) : raw_(bhv_value_text({text.data(), text.size()})) {}
    ValueView(const std::string& text) : ValueView(std::string_view(text)) {}
    ValueView(const char* text) : raw_(bhv_value_text(bhv_str(text))) {}
    explicit ValueView(bhv_value raw) : raw_(raw) {}
    explicit ValueView(bhv_list list) : raw_(bhv_value_list(list.items, list.count)) {}
    explicit ValueView(bhv_map map) : raw_(bhv_value_map(map.entries, map.count)) {}

    /// From a bool, an integer or a float.
    template <class Number, class = std::enable_if_t<std::is_arithmetic_v<Number>>>
    ValueView(Number number) {
        if constexpr (std::is_same_v<Number, bool>) {
            raw_ = bhv_value_bool(number);
        } else if constexpr (std::is_integral_v<Number>) {
            raw_ = bhv_value_int(static_cast<int64_t>(number));
        } else {
            raw_ = bhv_value_float(static_cast<double>(number));
        }
    }

    Type type() const { return static_cast<Type>(raw_.type); }
    bool is_null() const { return raw_.type == BHV_NULL; }

    bool as_bool(bool otherwise = false) const { return raw_.type == BHV_BOOL ? raw_.as.boolean != 0 : otherwise; }
    int64_t as_int(int64_t otherwise = 0) const { return raw_.type == BHV_INT ? raw_.as.integer : otherwise; }
    /// An integer or a float.
    double as_number(double otherwise = 0) const { return bhv_as_number(raw_, otherwise); }
    TimeOfDay as_time() const { return {raw_.type == BHV_TIME ? raw_.as.time : 0}; }
    std::string_view as_text() const { return view(bhv_as_text(raw_)); }

    /// The items of a list.
    Array<ValueView, bhv_value> items() const { return raw_.type == BHV_LIST ? raw_.as.list : bhv_list{}; }

    /// The entries of a map, or a call's arguments, in order.
    Array<Entry, bhv_entry> entries() const;
    /// The entry or argument called `name`; null if there is none.
    ValueView operator[](std::string_view name) const;
    /// The item, entry or argument at `index`; null if there is none.
    ValueView at(size_t index) const;

    const bhv_value& raw() const { return raw_; }

private:
    bhv_value raw_ = bhv_value_null();
};

/// An entry of a map, or an argument. A positional argument's name is empty.
struct Entry {
    bhv_entry raw;
    std::string_view name = view(raw.name);
    ValueView value{raw.value};
};

inline Array<Entry> ValueView::entries() const {
    const bhv_map map = raw_.type == BHV_MAP ? raw_.as.map : bhv_map{};
    return {map.entries, map.count};
}

inline ValueView ValueView::operator[](std::string_view name) const {
    for (const Entry entry : entries()) {
        if (entry.name == name) {
            return entry.value;
        }
    }
    return {};
}

inline ValueView ValueView::at(size_t index) const {
    if (index < entries().size()) {
        return entries()[index].value;
    }
    return index < items().size() ? items()[index] : ValueView();
}

/// A value that owns its content, which never changes and which its copies share. It needs no library.
class Value : public ValueView {
public:
    Value() = default;
    Value(const Value&) = default;
    Value& operator=(const Value&) = default;

    /// A deep copy of anything that a `ValueView` can be made from.
    template <class Source, class = std::enable_if_t<std::is_convertible_v<const Source&, ValueView> &&
                                                     !std::is_same_v<Source, Value>>>
    Value(const Source& source) : Value(copy(source)) {}

    static Value list(std::vector<Value> items);
    static Value map(std::vector<std::pair<std::string, Value>> entries);

private:
    Value(ValueView content, std::shared_ptr<const void> storage) : ValueView(content), storage_(std::move(storage)) {}
    static Value copy(ValueView source);

    std::shared_ptr<const void> storage_;
};

inline Value Value::list(std::vector<Value> items) {
    struct Storage {
        std::vector<Value> owned;
        std::vector<bhv_value> raw;
    };
    const auto storage = std::make_shared<Storage>(Storage{std::move(items), {}});
    for (const Value& item : storage->owned) {
        storage->raw.push_back(item.raw());
    }
    return {ValueView(bhv_list{storage->raw.data(), static_cast<uint32_t>(storage->raw.size())}), storage};
}

inline Value Value::map(std::vector<std::pair<std::string, Value>> entries) {
    struct Storage {
        std::vector<std::pair<std::string, Value>> owned;
        std::vector<bhv_entry> raw;
    };
    const auto storage = std::make_shared<Storage>(Storage{std::move(entries), {}});
    for (const auto& [name, value] : storage->owned) {
        storage->raw.push_back({{name.data(), name.size()}, value.raw()});
    }
    return {ValueView(bhv_map{storage->raw.data(), static_cast<uint32_t>(storage->raw.size())}), storage};
}

inline Value Value::copy(ValueView source) {
    if (source.type() == Type::Text) {
        const auto text = std::make_shared<std::string>(source.as_text());
        return {ValueView(*text), text};
    }
    if (source.type() == Type::List) {
        return list(std::vector<Value>(source.items().begin(), source.items().end()));
    }
    if (source.type() == Type::Map) {
        std::vector<std::pair<std::string, Value>> entries;
        for (const Entry entry : source.entries()) {
            entries.emplace_back(entry.name, entry.value);
        }
        return map(std::move(entries));
    }
    return {source, nullptr};
}

} // namespace bhv

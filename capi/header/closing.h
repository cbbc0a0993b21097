/* ---- Helpers ----
 *
 * These are compiled into the host, and copy nothing.
 */

// A zero-terminated string as a `bhv_string`. Null is empty.
static inline bhv_string bhv_str(const char *text) {
    bhv_string string;
    string.data = text;
    string.length = text ? strlen(text) : 0;
    return string;
}

// Whether two strings have the same bytes.
static inline int bhv_str_equal(bhv_string left, bhv_string right) {
    return left.length == right.length && (left.length == 0 || memcmp(left.data, right.data, (size_t)left.length) == 0);
}

// Whether `string` is the zero-terminated `text`.
static inline int bhv_str_is(bhv_string string, const char *text) {
    return bhv_str_equal(string, bhv_str(text));
}

// The position of `string` among `strings`, such as the labels of an enum; -1 if it is not there.
static inline int32_t bhv_strings_find(bhv_strings strings, bhv_string string) {
    for (uint32_t i = 0; i < strings.count; i++) {
        if (bhv_str_equal(strings.items[i], string)) {
            return (int32_t)i;
        }
    }
    return -1;
}

// The null value.
static inline bhv_value bhv_value_null(void) {
    bhv_value value;
    memset(&value, 0, sizeof value);
    return value;
}

// True, unless `flag` is 0.
static inline bhv_value bhv_value_bool(int flag) {
    bhv_value value = bhv_value_null();
    value.type = BHV_BOOL;
    value.as.boolean = flag != 0;
    return value;
}

// A whole number.
static inline bhv_value bhv_value_int(int64_t integer) {
    bhv_value value = bhv_value_null();
    value.type = BHV_INT;
    value.as.integer = integer;
    return value;
}

// Any other number.
static inline bhv_value bhv_value_float(double number) {
    bhv_value value = bhv_value_null();
    value.type = BHV_FLOAT;
    value.as.number = number;
    return value;
}

// A time of day.
static inline bhv_value bhv_value_time(uint32_t seconds_since_midnight) {
    bhv_value value = bhv_value_null();
    value.type = BHV_TIME;
    value.as.time = seconds_since_midnight;
    return value;
}

// Text.
static inline bhv_value bhv_value_text(bhv_string text) {
    bhv_value value = bhv_value_null();
    value.type = BHV_TEXT;
    value.as.text = text;
    return value;
}

// A list of `count` items.
static inline bhv_value bhv_value_list(const bhv_value *items, uint32_t count) {
    bhv_value value = bhv_value_null();
    value.type = BHV_LIST;
    value.as.list.items = items;
    value.as.list.count = count;
    return value;
}

// A map of `count` entries.
static inline bhv_value bhv_value_map(const bhv_entry *entries, uint32_t count) {
    bhv_value value = bhv_value_null();
    value.type = BHV_MAP;
    value.as.map.entries = entries;
    value.as.map.count = count;
    return value;
}

// The number in `value`, whether it is an integer or a float; `otherwise` if it is neither.
static inline double bhv_as_number(bhv_value value, double otherwise) {
    if (value.type == BHV_INT) {
        return (double)value.as.integer;
    }
    return value.type == BHV_FLOAT ? value.as.number : otherwise;
}

// The text in `value`; empty if it is not text.
static inline bhv_string bhv_as_text(bhv_value value) {
    return value.type == BHV_TEXT ? value.as.text : bhv_str("");
}

// The entry or argument called `name`; the null value if there is none.
static inline bhv_value bhv_map_get(bhv_map map, const char *name) {
    for (uint32_t i = 0; i < map.count; i++) {
        if (bhv_str_is(map.entries[i].name, name)) {
            return map.entries[i].value;
        }
    }
    return bhv_value_null();
}

#ifdef __cplusplus
}
#endif

#endif

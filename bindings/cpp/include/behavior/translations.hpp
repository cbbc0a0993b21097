// ABML: locales and translated lines.
#pragma once

#include "call.hpp"

namespace bhv {

/// A runtime's string table. A line's wording comes from it, else from the translator, else from the sources.
class Translations : public detail::Handle {
public:
    explicit Translations(bhv_runtime* runtime) : Handle(runtime) {}

    Result<std::string_view> locale() const { return fetch<std::string_view>(api.bhv_runtime_locale); }
    Status set_locale(std::string_view locale) const { return call(api.bhv_runtime_set_locale, locale); }

    /// Sets a line's pattern, with "{0}" and so on where values go.
    Status set(std::string_view locale, std::string_view line_id, std::string_view pattern) const {
        const bhv_string raw = detail::to_c(pattern);
        return call(api.bhv_runtime_set_translation, locale, line_id, &raw);
    }
    Status remove(std::string_view locale, std::string_view line_id) const {
        return call(api.bhv_runtime_set_translation, locale, line_id, nullptr);
    }

    /// Adds the lines of a translator's CSV or PO file. One with faults changes nothing.
    Status load(std::string_view locale, Bytes file) const {
        return call(api.bhv_runtime_load_translations, locale, file.data(), file.size());
    }

    /// Has `translator(call)` asked for each line that the table lacks. `call.name()` is the line's id, and
    /// `call["locale"]` the locale. It gives the pattern, or fails.
    template <class Translator>
    Status set_translator(Translator translator) const {
        auto state = std::make_unique<Translator>(std::move(translator));
        return hand_over(state, api.bhv_runtime_set_translator, &detail::reply_from<Translator>, state.get(),
                         &detail::finalize<Translator>);
    }
    Status clear_translator() const { return call(api.bhv_runtime_set_translator, nullptr, nullptr, nullptr); }
};

} // namespace bhv

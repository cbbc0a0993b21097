// How the C functions are reached: by linking, or with BHV_LOAD_AT_RUN_TIME through a table that `load` fills.
#pragma once

#include <string_view>

#include "behavior.h"

namespace bhv {

/// A pointer to each function of behavior.h.
struct FunctionTable {
#define BHV_FUNCTION(name) decltype(&::name) name;
#include "detail/functions.inc"
#undef BHV_FUNCTION
};

#if !defined(BHV_LOAD_AT_RUN_TIME)
inline constexpr FunctionTable api = {
#define BHV_FUNCTION(name) &::name,
#include "detail/functions.inc"
#undef BHV_FUNCTION
};
#elif defined(BHV_SHARED_TABLE)
// A host made of several DLLs defines the table in one of them, and this macro as its export attribute.
extern BHV_SHARED_TABLE FunctionTable api;
#else
inline FunctionTable api = {};
#endif

/// A C string of the library's as a view. It is followed by a zero byte.
inline std::string_view view(bhv_string text) { return {text.data, static_cast<size_t>(text.length)}; }

/// The library's release, such as "1.2.0".
inline std::string_view version() { return view(api.bhv_version()); }

} // namespace bhv

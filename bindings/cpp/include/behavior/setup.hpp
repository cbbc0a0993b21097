// What a process does once, before any other call.
#pragma once

#include "status.hpp"

namespace bhv {

namespace detail {

inline Status accept_version(uint32_t version) {
    if (version >= BHV_ABI_VERSION) {
        return {};
    }
    return {BHV_ERROR_UNSUPPORTED, "the behavior library has ABI version " + std::to_string(version) +
                                       ", but this program needs " + std::to_string(BHV_ABI_VERSION)};
}

} // namespace detail

/// Fails unless the library is loaded, and at least as new as these headers. Making a `Loader` calls this.
inline Status library_status() {
#ifdef BHV_LOAD_AT_RUN_TIME
    if (!api.bhv_abi_version) {
        return {BHV_ERROR_UNSUPPORTED, "the behavior library is not loaded"};
    }
#endif
    return detail::accept_version(api.bhv_abi_version());
}

#ifdef BHV_LOAD_AT_RUN_TIME
/// Fills the function table. `find(name)` gives the address of an export or null, as `dlsym` does. After an error
/// the table is as it was.
template <class Find>
Status load(Find find) {
    FunctionTable table = {};
    std::string missing;
    const auto fill = [&](auto& function, const char* name) {
        const auto address = find(name);
        static_assert(sizeof address == sizeof function);
        memcpy(&function, &address, sizeof function);
        if (!function && missing.empty()) {
            missing = name;
        }
    };
#define BHV_FUNCTION(name) fill(table.name, #name);
#include "detail/functions.inc"
#undef BHV_FUNCTION

    Status status = table.bhv_abi_version ? detail::accept_version(table.bhv_abi_version()) : Status();
    if (status && !missing.empty()) {
        status = {BHV_ERROR_UNSUPPORTED, "the behavior library has no function " + missing};
    }
    if (status) {
        api = table;
    }
    return status;
}
#endif

/// Makes the library take all its memory from the host. This must come before its first allocation.
inline Status set_allocator(bhv_allocate_fn allocate, bhv_free_fn release, void* user = nullptr) {
    return Status(api.bhv_set_allocator(allocate, release, user));
}

} // namespace bhv

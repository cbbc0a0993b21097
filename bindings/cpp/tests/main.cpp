// Runs every test, with the library loaded from the path given as the argument.
#include <dlfcn.h>

#include "support.hpp"

static uint32_t ancient_version() { return 0; }

static void refuses_unfit_libraries(void* library) {
    const auto all_but = [library](std::string_view odd, void* address) {
        return bhv::load([=](const char* name) { return name == odd ? address : dlsym(library, name); });
    };
    CHECK_TEXT(all_but("bhv_agent_tick", nullptr).message(), "the behavior library has no function bhv_agent_tick");
    const bhv::Status old = all_but("bhv_abi_version", reinterpret_cast<void*>(ancient_version));
    CHECK(old.message().find("has ABI version 0") != std::string::npos);
    CHECK_TEXT(bhv::compile_source("a.sb", "").message(), "the behavior library is not loaded");
}

int main(int count, char** arguments) {
    CHECK(count == 2);
    void* library = dlopen(arguments[1], RTLD_NOW);
    CHECK(library);
    refuses_unfit_libraries(library);
    OK(bhv::load([library](const char* name) { return dlsym(library, name); }));
    CHECK(!bhv::version().empty());

    for (const auto test : tests) {
        notes.clear();
        test();
    }
    std::printf("%zu tests passed\n", tests.size());
    return dlclose(library);
}

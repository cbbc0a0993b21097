// What the tests share: a registry, checks that end the program at the first failure, and a log.
#pragma once

#include <cstdio>
#include <string>
#include <vector>

// Unreal has macros of these names, so the headers must not use them.
#define check(...) is_a_macro_in_unreal
#define verify(...) is_a_macro_in_unreal
#define ensure(...) is_a_macro_in_unreal
#define TEXT(...) is_a_macro_in_unreal
#include "behavior/behavior.hpp"

#define TEST(name)                                                                                                     \
    static void name();                                                                                                \
    [[maybe_unused]] static const auto name##_entry = tests.emplace_back(name);                                        \
    static void name()

#define CHECK(...) require(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)
#define OK(...) require_ok(__VA_ARGS__, __FILE__, __LINE__)
#define FAILS(expected, ...) CHECK((__VA_ARGS__).code() == expected)
#define CHECK_TEXT(text, expected) require_text(text, expected, __FILE__, __LINE__)
// What was noted since the last such check is `expected`, with "; " between the notes.
#define CHECK_LOG(expected) CHECK_TEXT(std::exchange(notes, {}), expected)

inline std::vector<void (*)()> tests;
inline std::string notes;

inline void note(std::string_view text) { notes.append(notes.empty() ? "" : "; ").append(text); }

inline void require(bool holds, const std::string& what, const char* file, int line) {
    if (!holds) {
        std::fprintf(stderr, "%s:%d: failed: %s\n", file, line, what.c_str());
        std::exit(1);
    }
}

inline void require_text(std::string_view text, std::string_view expected, const char* file, int line) {
    require(text == expected, "got " + std::string(text), file, line);
}

inline void require_ok(const bhv::Status& status, const char* file, int line) {
    require(static_cast<bool>(status), status.message(), file, line);
}

template <class T>
T require_ok(bhv::Result<T> result, const char* file, int line) {
    require_ok(bhv::Status(result), file, line);
    return *std::move(result);
}

inline bhv::Program storybook(std::string_view source) { return OK(bhv::compile_source("test.sb", source)); }
inline bhv::Runtime world_of(const bhv::Program& program) { return OK(bhv::Runtime::create(program)); }
/// A runtime for a path under ctest/sources.
inline bhv::Runtime world_at(std::string_view path) { return world_of(OK(bhv::compile_path(path))); }

/// Notes a call as `name{"argument":1}`.
inline void note_call(const bhv::Call& call) {
    const std::string_view json = OK(bhv::RuntimeRef(call.runtime()).to_json(call.arguments()));
    note(std::string(call.name()).append(json == "{}" ? "" : json));
}

inline bhv::Outcome keep_running(const bhv::Call& call) {
    note_call(call);
    return bhv::Outcome::Running;
}

inline void note_cancel(const bhv::Call& call) { note("cancel " + std::string(call.name())); }

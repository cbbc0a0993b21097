// The trace of the parity scenario, for both C++ programs.
#pragma once

#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <string>

/// Prints lines and hashes them.
class Trace {
public:
    int tick = 0;

    void add_call(const std::string& phase, const std::string& action, const std::string& json) {
        add_line(phase + " " + action + " " + json);
    }

    void add_event(uint32_t kind, uint32_t outcome, const std::string& text) {
        add_line("event " + std::to_string(kind) + " " + std::to_string(outcome) + " [" + text + "]");
    }

    void print_hash() const { std::printf("hash %016" PRIx64 "\n", hash_); }

private:
    void add_line(const std::string& fields) {
        for (const char byte : std::to_string(tick) + " " + fields + "\n") {
            std::putchar(byte);
            hash_ = (hash_ ^ static_cast<uint8_t>(byte)) * 0x100000001b3;
        }
    }

    uint64_t hash_ = 0xcbf29ce484222325;
};

inline std::string purse(int coins) { return R"({"market:purse": {"coins": )" + std::to_string(coins) + "}}"; }

/// Ends the program unless `error` is empty.
inline void require(const std::string& error) {
    if (!error.empty()) {
        std::fprintf(stderr, "%s\n", error.c_str());
        std::exit(1);
    }
}

#include "project.h"

#include <stdio.h>

#include "../harness/hash.h"

enum { BRANCHES = 6, FILES_PER_FOLDER = 100 };

const char *const SHARED_FILES[SHARED_FILE_COUNT][2] = {
    {"shared/folk.sb",
     "enum Mood { calm, cross }\ntemplate Folk { mood: calm, age: 20..60 }\nbehavior Linger { wait(1m) }\n"},
    {"shared/symbols.xabsl",
     "namespace symbols(\"Symbols\") { float input level; bool input tired; float output pace; }\n"},
    {"shared/actions.xabsl", "namespace actions(\"Actions\") { behavior act { float amount; } }\n"},
};

/* Each file tests `level` against thresholds of its own, and the first that it is under picks the amount. */
static uint32_t threshold(uint32_t n, uint32_t branch) { return hash_deed(n, branch, 0) % 80; }
static uint32_t amount(uint32_t n, uint32_t branch) { return n * 8 + branch; }

static void write_storybook(FILE *out, uint32_t n) {
    fprintf(out, "character Person%u from Folk {\n    purse: %u\n    uses behaviors: [{ tree: Day%u }]\n}\n\n", n,
            n % 90, n);
    fprintf(out, "behavior Day%u {\n    choose {\n", n);
    for (uint32_t b = 0; b < BRANCHES; b++)
        fprintf(out, "        then { if(level < %u and not tired) act(amount: %u) include Linger }\n", threshold(n, b),
                amount(n, b));
    fprintf(out, "        act(amount: %u)\n    }\n}\n", amount(n, BRANCHES));
}

static void write_abml(FILE *out, uint32_t n) {
    fprintf(out, "version: \"2.0\"\nmetadata: {id: Person%u}\nflows:\n  start:\n    - cond:\n", n);
    for (uint32_t b = 0; b < BRANCHES; b++)
        fprintf(out,
                "        - when: \"${level < %u && !tired}\"\n          then: [{act: {amount: %u}}, {wait: 60s}]\n",
                threshold(n, b), amount(n, b));
    fprintf(out, "        - else: [{act: {amount: %u}}]\n", amount(n, BRANCHES));
}

static void write_xabsl(FILE *out, uint32_t n) {
    fprintf(out, "option Person%u {\n  initial state choosing {\n    decision {\n      ", n);
    for (uint32_t b = 0; b < BRANCHES; b++)
        fprintf(out, "if (level < %u && !tired) goto doing%u;\n      else ", threshold(n, b), b);
    fprintf(out, "goto doing%d;\n    }\n  }\n", BRANCHES);
    for (uint32_t b = 0; b <= BRANCHES; b++)
        fprintf(out, "  state doing%u { action { pace = %u; act(amount = %u); } }\n", b, b, amount(n, b));
    fputs("}\n", out);
}

static void write_lua(FILE *out, uint32_t n) {
    fprintf(out, "local Person%u = { mood = \"calm\", purse = %u }\n\nfunction Person%u:tick(world)\n    ", n, n % 90,
            n);
    for (uint32_t b = 0; b < BRANCHES; b++)
        fprintf(out,
                "if world.level < %u and not world.tired then\n        self.linger = 60\n        return %u\n    else",
                threshold(n, b), amount(n, b));
    fprintf(out, "\n        return %u\n    end\nend\n\nreturn Person%u\n", amount(n, BRANCHES), n);
}

static File generate(uint32_t n, const char *ending, void (*write)(FILE *out, uint32_t n)) {
    File file;
    snprintf(file.name, sizeof file.name, "town%u/person%u.%s", n / FILES_PER_FOLDER, n, ending);
    snprintf(file.spawnable, sizeof file.spawnable, "Person%u", n);
    FILE *out = open_memstream(&file.text, &file.length);
    write(out, n);
    fclose(out);
    return file;
}

File generate_source(uint32_t n) {
    if (n % 2 == 0) return generate(n, "sb", write_storybook);
    return n % 4 == 1 ? generate(n, "abml", write_abml) : generate(n, "xabsl", write_xabsl);
}

File generate_script(uint32_t n) { return generate(n, "lua", write_lua); }

// At the nesting limit, compiling, spawning, ticking and destroying fit a thread with 256 KiB of stack.
#define _POSIX_C_SOURCE 200112L
#include <pthread.h>

#include "support.h"

enum { STACK_BYTES = 256 << 10, NESTING_LIMIT = 128, AGENTS = 101 };

// A source that nests: `start`, then `open` many times, `middle`, as many of `close`, and `end`.
// In `open`, %d is the level, from 1. It spawns as Deep, and calls `act`.
typedef struct shape {
    const char *file, *start, *open, *middle, *close, *end;
} shape;

#define FLOW "version: '2.0'\nmetadata: {id: Deep}\nflows:\n  main: "
#define OPTION "include \"x.xabsl\"; include \"act.xabsl\"; option Deep { initial state s { action { "

static const shape SHAPES[] = {
    {"tree.sb", "behavior Deep { ", "then { ", "act", " }", " }"},
    {"choice.sb", "behavior Deep { ", "choose { if(x > 9) { act } ", "act", " }", " }"},
    {"decorator.sb", "behavior Deep { ", "timeout(9s) { ", "act", " }", " }"},
    {"include.sb", "behavior Deep { include B0 } behavior B0 { ", "include B%d } behavior B%d { ", "act", "", " }"},
    {"sum.sb", "behavior Deep { act(with: ", "(x + ", "x", ")", ") }"},
    {"condition.sb", "behavior Deep { if(", "(x > 9 or ", "x > 0", ")", ") { act } }"},
    {"list.sb", "behavior Deep { act(with: ", "[", "x", "]", ") }"},
    {"branch.abml", FLOW, "[{if: {condition: x, then: ", "[act]", "}}]", ""},
    {"parallel.abml", FLOW, "[{parallel: ", "[act]", "}]", ""},
    {"sum.abml", FLOW "[{act: {with: \"${", "abs(x + ", "x", ")", "}\"}}]"},
    {"map.abml", FLOW "[{act: {with: ", "{a: ", "'${x}'", "}", "}}]"},
    {"template.abml", FLOW "[{act: {with: \"", "{%% if x %%}", "{{ x }}", "{% endif %}", "\"}}]"},
    {"Deep.xabsl", OPTION "act(with = ", "(x + ", "x", ")", "); } } }"},
    {"logic.sb", "behavior Deep { act(with: scope(\"actor[", "{\\\"!\\\": ", "{\\\"var\\\": \\\"id\\\"}", "}", "]\")) }"},
};

static const char *nest(const shape *shape, int depth) {
    static char source[32 << 10];
    int length = sprintf(source, "%s", shape->start);
    for (int level = 0; level < depth; level++) {
        length += sprintf(source + length, shape->open, level + 1, level + 1);
    }
    length += sprintf(source + length, "%s", shape->middle);
    for (int level = 0; level < depth; level++) {
        length += sprintf(source + length, "%s", shape->close);
    }
    sprintf(source + length, "%s", shape->end);
    return source;
}

static void add(bhv_loader *loader, const char *name, const char *source) {
    OK(bhv_loader_add_source(loader, S(name), source, strlen(source)));
}

// The deepest program of this shape that the limit allows.
static bhv_program *deepest(const shape *shape) {
    bhv_loader *loader;
    bhv_program *program = NULL;
    OK(bhv_loader_create(NULL, &loader));
    if (strstr(shape->file, ".xabsl")) {
        add(loader, "x.xabsl", "namespace senses(\"s\") { float input x; }");
        add(loader, "act.xabsl", "namespace deeds(\"d\") { behavior act { float with; } }");
        add(loader, "agents.xabsl", "include \"Deep.xabsl\"; agent Deep(\"d\", Deep);");
    }
    int depth = NESTING_LIMIT + 1;
    for (; !program; depth--) {
        add(loader, shape->file, nest(shape, depth));
        if (bhv_loader_compile(loader, &program) != BHV_OK && !strstr(bhv_loader_error(loader).data, "nesting limit")) {
            fprintf(stderr, "%s\n", bhv_loader_error(loader).data);
            abort();
        }
    }
    fprintf(stderr, "%s nests %d deep\n", shape->file, depth + 1);
    CHECK(depth < NESTING_LIMIT && depth > NESTING_LIMIT / 5);
    // What runs has been through a bundle, which must allow all that the compiler does.
    bhv_bytes bundle;
    bhv_program *loaded;
    OK(bhv_program_bundle(program, &bundle));
    OK(bhv_loader_load_bundle(loader, bundle.data, bundle.length, &loaded));
    OK(bhv_program_destroy(program));
    OK(bhv_loader_destroy(loader));
    return loaded;
}

static bhv_outcome act(void *user, const bhv_call *call) {
    (void)call;
    ++*(int *)user;
    return BHV_SUCCESS;
}

static void run(const shape *shape) {
    int calls = 0;
    bhv_program *program = deepest(shape);
    bhv_action action = {.size = sizeof action, .start = act, .user = &calls};
    bhv_crowd crowd;
    OK(bhv_runtime_create(program, NULL, &world));
    OK(bhv_program_destroy(program));
    OK(bhv_runtime_bind_catch_all(world, &action));
    OK(bhv_world_set(world, S("x"), VALUE(bhv_value_int(1))));
    spawn("Deep", "deep");
    OK(bhv_crowd_create(world, S("Deep"), NULL, &crowd));
    OK(bhv_crowd_add(world, crowd, AGENTS - 1, NULL, NULL));
    tick(1);
    bhv_events errors;
    OK(bhv_runtime_drain_events(world, &errors));
    // Running has limits of its own; then every agent must stop at one.
    CHECK(errors.count == 0 ? calls == AGENTS : errors.count >= AGENTS);
    for (uint32_t i = 0; i < errors.count; i++) {
        if (!strstr(errors.items[i].text.data, "limit exceeded")) {
            CHECK_TEXT(errors.items[i].text, "limit exceeded");
        }
    }
    fprintf(stderr, "  %d calls, %u errors\n", calls, errors.count);
    close_world();
}

static void the_deepest_value_goes_in_and_out(void) {
    bhv_entry levels[NESTING_LIMIT + 1] = {{S("a"), bhv_value_int(1)}};
    for (int i = 1; i <= NESTING_LIMIT; i++) {
        levels[i] = (bhv_entry){S("a"), bhv_value_map(&levels[i - 1], 1)};
    }
    open_world("guard.sb", NULL);
    bhv_agent guard = spawn("Guard", NULL);
    set(guard, "deep", levels[NESTING_LIMIT].value);
    CHECK(json(get(guard, "deep")).length == NESTING_LIMIT * strlen("{\"a\":}") + 1);
    bhv_bytes snapshot;
    OK(bhv_runtime_save(world, &snapshot));
    OK(bhv_runtime_restore(world, snapshot.data, snapshot.length));
    close_world();
}

static void *run_all(void *unused) {
    for (uint32_t i = 0; i < COUNT(SHAPES); i++) {
        run(&SHAPES[i]);
    }
    the_deepest_value_goes_in_and_out();
    return unused;
}

int main(void) {
    pthread_attr_t attributes;
    pthread_t thread;
    CHECK(pthread_attr_init(&attributes) == 0 && pthread_attr_setstacksize(&attributes, STACK_BYTES) == 0);
    CHECK(pthread_create(&thread, &attributes, run_all, NULL) == 0 && pthread_join(thread, NULL) == 0);
    return 0;
}

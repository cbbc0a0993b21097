/* plan: GOAP with 40 actions and plans of 6 steps. In each frame, every agent gets a new problem.
 *
 * The checksum is of each plan's cost, so it is equal only if no version settles for a dearer plan than another.
 */
#include <stdio.h>

#include "../harness/hash.h"
#include "../harness/library.h"
#include "../harness/script.h"
#include "domain.h"

enum { FRAME_COUNT = 24, WARM_UP_FRAMES = 4 };

typedef struct {
    uint32_t agents, *facts, *costs;
} Problems;

/* ---- The library. Its time also covers writing the facts, and the six ticks that carry each plan out. ---- */

typedef struct {
    const Move *move;
    uint32_t *costs;
} BoundMove;

typedef struct {
    bhv_runtime *runtime;
    bhv_agent *agents;
    BoundMove bound[MOVE_COUNT];
} Stage;

static void write_facts(FILE *out, const char *key, uint32_t holding, uint32_t lacking) {
    const char *separator = "";
    fprintf(out, "%s: {", key);
    for (uint32_t k = 0; k < FACT_COUNT; k++) {
        if (!((holding | lacking) >> k & 1)) continue;
        fprintf(out, "%s%s: %s", separator, FACT_NAMES[k], holding >> k & 1 ? "true" : "false");
        separator = ", ";
    }
    fputs("}\n", out);
}

static bhv_program *compile_domain(void) {
    char *text;
    size_t length;
    FILE *out = open_memstream(&text, &length);
    fputs("version: \"2.0\"\nmetadata: {id: burglar}\ngoals:\n  get_away:\n", out);
    write_facts(out, "    conditions", GOAL, 0);
    fputs("flows:\n", out);
    for (const Move *it = MOVES; it < MOVES + MOVE_COUNT; it++) {
        fprintf(out, "  %s:\n    actions: [%s]\n    goap:\n      cost: %u\n", it->name, it->name, it->cost);
        write_facts(out, "      preconditions", it->needs, it->forbids);
        write_facts(out, "      effects", it->sets, it->clears);
    }
    fclose(out);
    bhv_loader *loader = library_loader();
    must(NULL, bhv_loader_add_source(loader, bhv_str("burglar.abml"), text, length));
    return library_compile(loader);
}

static bhv_outcome take_step(void *user, const bhv_call *call) {
    const BoundMove *it = user;
    it->costs[call->agent_user] += it->move->cost;
    return BHV_SUCCESS;
}

static void *library_create(Problems *problems) {
    Stage *stage = allocate(1, sizeof *stage);
    stage->runtime = library_runtime(compile_domain());
    stage->agents = allocate(problems->agents, sizeof(bhv_agent));
    for (uint32_t i = 0; i < MOVE_COUNT; i++) {
        stage->bound[i] = (BoundMove){&MOVES[i], problems->costs};
        library_bind_action(stage->runtime, MOVES[i].name, (bhv_action){.start = take_step, .user = &stage->bound[i]});
    }
    for (uint32_t a = 0; a < problems->agents; a++) stage->agents[a] = library_spawn(stage->runtime, "burglar", a);
    return stage;
}

static void library_solve(void *self, Problems *problems) {
    const Stage *stage = self;
    for (uint32_t a = 0; a < problems->agents; a++)
        for (uint32_t k = 0; k < FACT_COUNT; k++) {
            const bhv_value holds = bhv_value_bool(problems->facts[a] >> k & 1);
            must(stage->runtime, bhv_agent_set(stage->runtime, stage->agents[a], bhv_str(FACT_NAMES[k]), &holds));
        }
    for (int step = 0; step < PLAN_STEPS; step++) must(stage->runtime, bhv_runtime_tick(stage->runtime, TICK_SECONDS));
}

/* ---- The others only search. ---- */

static void *by_hand_create(Problems *problems) { return problems; }

static void by_hand_solve(UNUSED void *self, Problems *problems) {
    for (uint32_t a = 0; a < problems->agents; a++) problems->costs[a] = plan_by_hand(problems->facts[a]);
}

static void *crate_create(UNUSED Problems *problems) {
    return rival_create(MOVES, MOVE_COUNT, FACT_NAMES, FACT_COUNT, GOAL);
}

static void crate_solve(void *rival, Problems *problems) {
    for (uint32_t a = 0; a < problems->agents; a++) problems->costs[a] = rival_plan(rival, problems->facts[a]);
}

static void *script_create(UNUSED Problems *problems) {
    lua_State *lua = script_open(true);
    script_load(lua, "bench/plan/search.lua");
    lua_pushlightuserdata(lua, (void *)MOVES);
    lua_pushinteger(lua, MOVE_COUNT);
    lua_pushinteger(lua, GOAL);
    script_call(lua, 3, 1);
    return lua;
}

static void script_solve(void *lua, Problems *problems) {
    for (uint32_t a = 0; a < problems->agents; a++) {
        lua_pushvalue(lua, 1);
        lua_pushinteger(lua, problems->facts[a]);
        script_call(lua, 1, 1);
        problems->costs[a] = (uint32_t)lua_tointeger(lua, -1);
        lua_pop(lua, 1);
    }
}

typedef struct {
    const char *version;
    void *(*create)(Problems *problems);
    void (*solve)(void *self, Problems *problems);
} Planner;

static const Planner PLANNERS[] = {
    {"c-plain", by_hand_create, by_hand_solve},
    {"luajit", script_create, script_solve},
    {"goap-crate", crate_create, crate_solve},
    {"lone", library_create, library_solve},
};

static int run(const Planner *planner, uint32_t agents) {
    Problems problems = {agents, allocate(agents, sizeof(uint32_t)), allocate(agents, sizeof(uint32_t))};
    void *self = planner->create(&problems);
    Frames frames = {0};
    uint64_t checksum = 0;
    for (uint32_t frame = 1; frame <= FRAME_COUNT; frame++) {
        for (uint32_t a = 0; a < agents; a++) {
            problems.facts[a] = hash_deed(a, frame, 0) & CIRCUMSTANCES;
            problems.costs[a] = 0;
        }
        begin_frame(&frames);
        planner->solve(self, &problems);
        if (frame > WARM_UP_FRAMES) end_frame(&frames);
        for (uint32_t a = 0; a < agents; a++) checksum += hash_deed(a, frame, problems.costs[a]);
    }
    report(&frames, (Outcome){.per_frame = agents, .checksum = checksum, .bytes = library_bytes()});
    return 0;
}

int main(int argc, char **argv) {
    const Request request = read_request(argc, argv);
    for (size_t i = 0; i < COUNT_OF(PLANNERS); i++)
        if (asks_for(request, PLANNERS[i].version)) return run(&PLANNERS[i], request.count);
    fail("there is no version `%s`", request.version);
}

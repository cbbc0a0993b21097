/* sleepers: one agent in a hundred is busy. The rest wait for a timer, an event, a ticket or a variable. */
#include "../harness/library_player.h"
#include "../harness/players.h"
#include "rules.h"

static const char *const SPAWNABLES[] = {
    [NAPPER] = "Napper", [PORTER] = "Porter", [DREAMER] = "Dreamer", [RESERVE] = "Reserve"};

/* From the second tick on, wakes one in 4,096 of each kind. Steps of a large prime reach no one twice. */
static void make_events(Game *game) {
    const uint32_t of_a_kind = count_sleepers(game) / KINDS, per_tick = of_a_kind / 4096 + 1;
    if (game->tick == 1) return;
    for (uint64_t n = (game->tick - 2) * per_tick; n < (game->tick - 1) * per_tick && n < of_a_kind; n++)
        for (uint32_t kind = PORTER; kind < KINDS; kind++) {
            uint32_t sleeper = (uint32_t)(n * 2654435761u % of_a_kind) * KINDS + kind;
            game->events[game->event_count++] = (Event){game->agents + sleeper, kind, 0};
        }
}

static const Rules RULES = {
    .sources = "bench/sleepers/town",
    .spawnable = "Lookout",
    .script = "bench/sleepers/town.lua",
    .inputs = INPUTS,
    .input_count = COUNT_OF(INPUTS),
    .actions = ACTIONS,
    .action_count = COUNT_OF(ACTIONS),
    .make_events = make_events,
    .input_period = 40,
};

/* The arrays are by the agent's number. */
typedef struct {
    bhv_runtime *runtime;
    bhv_agent *sleepers;
    bhv_ticket *tickets;
} Town;

static bhv_outcome slumber(void *tickets, const bhv_call *call) {
    ((bhv_ticket *)tickets)[call->agent_user] = call->ticket;
    return BHV_RUNNING;
}

static Town *open_town(Game *game) {
    Town *town = allocate(1, sizeof *town);
    const uint32_t everyone = game->agents + count_sleepers(game);
    *town = (Town){stage_open(game, false)->runtime, allocate(everyone, sizeof(bhv_agent)),
                   allocate(everyone, sizeof(bhv_ticket))};
    library_bind_action(town->runtime, "slumber", (bhv_action){.start = slumber, .user = town->tickets});
    return town;
}

static void put_to_bed(Town *town, const Game *game, uint32_t sleeper, bhv_agent agent) {
    town->sleepers[game->agents + sleeper] = agent;
    must(town->runtime, bhv_agent_set_user(town->runtime, agent, game->agents + sleeper));
    const bhv_value nap = bhv_value_float(nap_ticks(sleeper) * TICK_SECONDS);
    if (sleeper % KINDS == NAPPER) must(town->runtime, bhv_agent_set(town->runtime, agent, bhv_str("nap"), &nap));
}

/* The lookouts are spread evenly through the spawn order. */
static void *create_lone(Game *game) {
    Town *town = open_town(game);
    for (uint32_t s = 0; s < count_sleepers(game); s++) {
        if (s % SLEEPERS_PER_LOOKOUT == 0) library_spawn(town->runtime, RULES.spawnable, s / SLEEPERS_PER_LOOKOUT);
        put_to_bed(town, game, s, library_spawn(town->runtime, SPAWNABLES[s % KINDS], 0));
    }
    return town;
}

static void *create_crowds(Game *game) {
    Town *town = open_town(game);
    bhv_agent *members = allocate(count_sleepers(game), sizeof(bhv_agent));
    library_spawn_crowd(town->runtime, RULES.spawnable, game->agents, NULL);
    for (uint32_t kind = 0; kind < KINDS; kind++) {
        const uint32_t count = (count_sleepers(game) + KINDS - 1 - kind) / KINDS;
        library_spawn_crowd(town->runtime, SPAWNABLES[kind], count, members);
        for (uint32_t i = 0; i < count; i++) put_to_bed(town, game, i * KINDS + kind, members[i]);
    }
    return town;
}

static bhv_status wake(const Town *town, Event event) {
    const bhv_value yes = bhv_value_bool(true);
    switch (event.kind) {
    case PORTER: return bhv_agent_post(town->runtime, town->sleepers[event.agent], bhv_str("knock"), NULL);
    case DREAMER: return bhv_runtime_complete(town->runtime, town->tickets[event.agent], BHV_SUCCESS, NULL);
    default: return bhv_agent_set(town->runtime, town->sleepers[event.agent], bhv_str("summoned"), &yes);
    }
}

static void tick(void *self, Game *game) {
    const Town *town = self;
    for (uint32_t i = 0; i < game->event_count; i++) must(town->runtime, wake(town, game->events[i]));
    must(town->runtime, bhv_runtime_tick(town->runtime, TICK_SECONDS));
}

/* ---- The lookouts with no sleepers. Outside the timed part, the host adds what those would have done. ---- */

static void *create_lookouts(Game *game) {
    bhv_runtime *runtime = open_town(game)->runtime;
    for (uint32_t a = 0; a < game->agents; a++) library_spawn(runtime, RULES.spawnable, a);
    for (uint32_t s = NAPPER; s < count_sleepers(game); s += KINDS) {
        game->tick = 1 + nap_ticks(s);
        if (game->tick <= GAME_TICKS) game_start(game, game->agents + s, STIR, 0, 0);
    }
    return runtime;
}

static void tick_lookouts(void *runtime, UNUSED Game *game) { must(runtime, bhv_runtime_tick(runtime, TICK_SECONDS)); }

static void stir_the_woken(UNUSED void *runtime, Game *game) {
    for (uint32_t i = 0; i < game->event_count; i++) game_start(game, game->events[i].agent, STIR, 0, 0);
}

int main(int argc, char **argv) {
    static const Player town_lone = {.version = "lone", .create = create_lone, .tick = tick, .bytes = library_bytes};
    static const Player town_crowds = {
        .version = "crowd-callbacks", .create = create_crowds, .tick = tick, .bytes = library_bytes};
    static const Player busy_only = {
        .version = "lone-busy-only", .create = create_lookouts, .tick = tick_lookouts, .hand_over = stir_the_woken};
    const Player *const players[] = {&callbacks_plain, &luajit_callbacks, &town_lone, &town_crowds, &busy_only};
    const Request request = read_request(argc, argv);
    if (request.count < 300 || request.count % 100) fail("the count must be a multiple of 100, from 300 up");
    play(&RULES, players, COUNT_OF(players), request, request.count / 100);
    return 0;
}

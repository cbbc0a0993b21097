#include "game.h"

static float read_number(const void *array, uint32_t agent) { return ((const float *)array)[agent]; }
static uint8_t read_byte(const void *array, uint32_t agent) { return ((const uint8_t *)array)[agent]; }

static Game open_game(const Rules *rules, uint32_t agents) {
    Game game = {.rules = rules, .actions = rules->actions, .agents = agents};
    game.callbacks = (GameCallbacks){read_number, read_byte, game_start, game_steer, game_update, game_cancel};
    for (uint32_t k = 0; k < rules->input_count; k++)
        game.inputs[k] = allocate(agents, rules->inputs[k].kind == NUMBER ? sizeof(float) : 1);
    for (uint32_t k = 0; k < rules->output_count; k++) game.outputs[k] = allocate(agents, sizeof(float));
    game.lanes = allocate(agents, LANES * sizeof(Lane));
    game.endings = allocate(agents, LANES * sizeof(Ending));
    game.events = allocate(agents, sizeof(Event));
    game.orders = allocate(agents, MOST_ORDERS_PER_AGENT * sizeof(Order));
    return game;
}

static uint32_t count_labels(const Input *input) {
    uint32_t count = 0;
    while (count < MOST_LABELS && input->labels[count]) count++;
    return count;
}

/* Each agent's level is drawn anew at a phase of its own. A number also gets a fraction that changes on every tick. */
static void make_input(Game *game, uint32_t k) {
    const Input input = game->rules->inputs[k];
    const uint32_t agents = game->agents, tick = game->tick, labels = count_labels(&input);
    const uint32_t step = 65536 / game->rules->input_period;
    float *restrict numbers = game->inputs[k];
    uint8_t *restrict bytes = game->inputs[k];
    for (uint32_t a = 0; a < agents; a++) {
        uint32_t seed = hash(a * MOST_INPUTS + k + 1), epoch = (tick * step + (seed >> 16)) >> 16;
        uint32_t level = (hash(seed + epoch) >> 16) * 100 >> 16;
        if (input.kind == NUMBER) numbers[a] = (float)(int32_t)(level * 16 + ((seed + tick) & 15)) / 16;
        else bytes[a] = (uint8_t)(input.kind == FLAG ? level < input.percent_true : level * labels / 100);
    }
}

static void list_endings(Game *game) {
    game->ending_count = 0;
    for (uint32_t lane = 0; lane < game->agents * LANES; lane++)
        if (game->lanes[lane].due == game->tick)
            game->endings[game->ending_count++] = (Ending){lane, game->lanes[lane].status};
}

static void carry_out_orders(Game *game) {
    for (const Order *it = game->orders; it < game->orders + game->order_count; it++) {
        if (it->phase == START) game_start(game, it->agent, it->action, it->x, it->y);
        else if (it->phase == STEER) game_steer(game, it->agent, it->action, it->x, it->y);
        else game_cancel(game, it->agent, it->action);
    }
    game->order_count = 0;
}

static void record_outputs(Game *game) {
    for (uint32_t k = 0; k < game->rules->output_count; k++)
        for (uint32_t a = 0; a < game->agents; a++)
            game->checksum +=
                hash_deed(a, game->tick, (uint32_t)(int32_t)(game->outputs[k][a] * 256) * MOST_OUTPUTS + k);
}

static const Player *find_player(const Player *const *players, size_t count, Request request) {
    for (size_t i = 0; i < count; i++)
        if (asks_for(request, players[i]->version)) return players[i];
    fail("there is no version `%s`", request.version);
}

void play(const Rules *rules, const Player *const *players, size_t player_count, Request request, uint32_t agents) {
    const Player *player = find_player(players, player_count, request);
    Game game = open_game(rules, agents);
    Frames frames = {0};
    void *self = player->create(&game);
    for (game.tick = 1; game.tick <= GAME_TICKS; game.tick++) {
        for (uint32_t k = 0; k < rules->input_count; k++) make_input(&game, k);
        game.event_count = 0;
        if (rules->make_events) rules->make_events(&game);
        if (player->bulk) list_endings(&game);
        if (player->prepare) player->prepare(self, &game);

        begin_frame(&frames);
        player->tick(self, &game);
        if (game.tick > WARM_UP_TICKS) end_frame(&frames);

        if (player->hand_over) player->hand_over(self, &game);
        carry_out_orders(&game);
        record_outputs(&game);
    }
    size_t bytes = player->bytes ? player->bytes() : 0;
    report(&frames, (Outcome){.per_frame = request.count, .checksum = game.checksum, .bytes = bytes});
}

// A game loop that plays one day in the village, a minute to a frame. `cargo xtask demo` builds and runs it.
#include <stdio.h>
#include <stdlib.h>

#include "behavior.h"

enum { MINUTES_IN_A_DAY = 24 * 60 };

typedef struct game {
    bhv_runtime *runtime;
    int minute;
    int errors;
} game;

// Something that befalls the village for a while. Behaviors read it as a flag of the world.
typedef struct happening {
    const char *flag;
    int start, end;
    const char *on_start, *on_end;
} happening;

static const happening HAPPENINGS[] = {
    {"stranger_near", 10 * 60 + 15, 10 * 60 + 30, "A pedlar comes up the road.", "The pedlar moves on."},
    {"storm", 14 * 60, 15 * 60 + 30, "A storm breaks.", "The sky clears."},
    {"wolf_near", 14 * 60 + 40, 14 * 60 + 50, "A wolf slips into the pasture.", "The wolf runs off."},
};

static void require(const game *game, bhv_status status) {
    if (status != BHV_OK) {
        fprintf(stderr, "%s\n", bhv_runtime_error(game->runtime).data);
        exit(EXIT_FAILURE);
    }
}

// Starts a line of the story with the time, and the name of `agent` if there is one.
static void begin_line(const game *game, bhv_agent agent) {
    printf("%02d:%02d  ", game->minute / 60, game->minute % 60);
    bhv_agent_info info;
    if (bhv_agent_describe(game->runtime, agent, &info) == BHV_OK) {
        printf("%s ", info.name.data);
    }
}

// An action is told with `format`, which has a place for the text of its first argument.
typedef struct deed {
    const char *action;
    const char *format;
    bhv_outcome outcome;
} deed;

// Those that are left running go on until the behavior cancels them.
static const deed DEEDS[] = {
    {"walk", "walks to the %s", BHV_SUCCESS},
    {"say", "says \"%s\"", BHV_SUCCESS},
    {"work", "%s", BHV_RUNNING},
    {"rest", "%s", BHV_RUNNING},
    {"Trot", "trots off to the %s", BHV_RUNNING},
    {"Growl", "growls", BHV_RUNNING},
    {"Bark", "barks", BHV_RUNNING},
    {"Doze", "dozes", BHV_RUNNING},
};

static bhv_outcome act(void *user, const bhv_call *call) {
    begin_line(user, call->agent);
    for (size_t i = 0; i < sizeof DEEDS / sizeof DEEDS[0]; i++) {
        if (bhv_str_is(call->name, DEEDS[i].action)) {
            printf(DEEDS[i].format, call->arguments.count ? bhv_as_text(call->arguments.entries[0].value).data : "");
            printf("\n");
            return DEEDS[i].outcome;
        }
    }
    printf("does %s\n", call->name.data);
    return BHV_SUCCESS;
}

static void hear(void *user, bhv_runtime *runtime, const bhv_event *event) {
    (void)runtime;
    game *game = user;
    if (event->kind == BHV_EVENT_STATE) {
        begin_line(game, event->agent);
        printf("is %s\n", event->text.data);
    } else {
        fprintf(stderr, "%s:%u: %s\n", event->origin.file.data, (unsigned)event->origin.line, event->text.data);
        game->errors++;
    }
}

static bhv_program *load(const char *folder) {
    bhv_loader *loader;
    bhv_program *program;
    if (bhv_loader_create(NULL, &loader) || bhv_loader_add_path(loader, bhv_str(folder)) ||
        bhv_loader_compile(loader, &program)) {
        fprintf(stderr, "%s\n", bhv_loader_error(loader).data);
        exit(EXIT_FAILURE);
    }
    bhv_loader_destroy(loader);
    return program;
}

static void spawn_the_cast(const game *game, const bhv_program *program) {
    bhv_spawnables cast;
    require(game, bhv_program_spawnables(program, &cast));
    for (const bhv_spawnable *it = cast.items; it < cast.items + cast.count; it++) {
        if (it->kind == BHV_SPAWN_CHARACTER || it->kind == BHV_SPAWN_AGENT) {
            bhv_spawn_options options = {.size = sizeof options, .name = it->name};
            require(game, bhv_agent_spawn(game->runtime, it->path, &options, NULL));
        }
    }
}

static void update_the_world(const game *game) {
    for (size_t i = 0; i < sizeof HAPPENINGS / sizeof HAPPENINGS[0]; i++) {
        const happening *it = &HAPPENINGS[i];
        bhv_value raised = bhv_value_bool(it->start <= game->minute && game->minute < it->end);
        require(game, bhv_world_set(game->runtime, bhv_str(it->flag), &raised));
        if (game->minute == it->start || game->minute == it->end) {
            begin_line(game, 0);
            printf("** %s **\n", raised.as.boolean ? it->on_start : it->on_end);
        }
    }
}

int main(int argc, char **argv) {
    game game = {0};
    bhv_program *program = load(argc > 1 ? argv[1] : ".");
    require(&game, bhv_runtime_create(program, NULL, &game.runtime));

    bhv_action every_action = {.size = sizeof every_action, .start = act, .user = &game};
    bhv_calendar calendar = {.size = sizeof calendar, .rate = 1, .day = bhv_str("saturday")};
    require(&game, bhv_runtime_bind_catch_all(game.runtime, &every_action));
    require(&game, bhv_runtime_set_calendar(game.runtime, &calendar));
    require(&game, bhv_runtime_set_listener(game.runtime, hear, &game, NULL));
    require(&game, bhv_runtime_subscribe(game.runtime, BHV_EVENT_ERROR | BHV_EVENT_STATE));
    spawn_the_cast(&game, program);

    printf("A Saturday in Alder Ford\n\n");
    for (; game.minute < MINUTES_IN_A_DAY; game.minute++) {
        update_the_world(&game);
        require(&game, bhv_runtime_tick(game.runtime, 60));
    }

    bhv_runtime_destroy(game.runtime);
    bhv_program_destroy(program);
    return game.errors ? EXIT_FAILURE : EXIT_SUCCESS;
}

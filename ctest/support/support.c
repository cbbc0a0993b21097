#include "support.h"

#include <stdarg.h>

bhv_runtime *world;
bhv_ticket last_ticket;
static char notes[8192];

static void give_up(void) {
    fprintf(stderr, "  last error: %s\n  log: %s\n", bhv_runtime_error(world).data, notes);
    abort();
}

void check_true(int holds, const char *what, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: false: %s\n", file, line, what);
        give_up();
    }
}

void check_status(bhv_status status, bhv_status expected, const char *call, const char *file, int line) {
    if (status != expected) {
        fprintf(stderr, "%s:%d: %s\n  gave: %s\n  expected: %s\n", file, line, call, bhv_status_text(status).data,
                bhv_status_text(expected).data);
        give_up();
    }
}

void check_text(bhv_string text, const char *expected, const char *file, int line) {
    if (!bhv_str_is(text, expected) || text.data[text.length] != '\0') {
        fprintf(stderr, "%s:%d:\n  got:      %.*s\n  expected: %s\n", file, line, (int)text.length, text.data, expected);
        give_up();
    }
}

void check_log(const char *expected, const char *file, int line) {
    check_text(S(notes), expected, file, line);
    notes[0] = '\0';
}

bhv_program *compile(const char *name, const char *source) {
    bhv_loader *loader;
    bhv_program *program;
    OK(bhv_loader_create(NULL, &loader));
    OK(source ? bhv_loader_add_source(loader, S(name), source, strlen(source)) : bhv_loader_add_path(loader, S(name)));
    if (bhv_loader_compile(loader, &program) != BHV_OK) {
        fprintf(stderr, "%s\n", bhv_loader_error(loader).data);
        abort();
    }
    OK(bhv_loader_destroy(loader));
    return program;
}

static void note_event(void *user, bhv_runtime *runtime, const bhv_event *event) {
    (void)user;
    CHECK(runtime == world);
    const char *value = event->value.type == BHV_NULL ? "" : json(event->value).data;
    if (event->kind == BHV_EVENT_ERROR) {
        note("error at line %u: %s", event->origin.line, event->text.data);
    } else if (event->kind == BHV_EVENT_DONE) {
        note("%s%s%s", event->outcome == BHV_SUCCESS ? "done" : "failed", *value ? " " : "", value);
    } else {
        note("[%s:%s]%s", event->source.data, event->text.data, value);
    }
}

void open_world(const char *name, const char *source) {
    bhv_program *program = compile(name, source);
    OK(bhv_runtime_create(program, NULL, &world));
    OK(bhv_program_destroy(program));
    OK(bhv_runtime_set_listener(world, note_event, NULL, NULL));
}

void close_world(void) {
    OK(bhv_runtime_destroy(world));
    world = NULL;
    notes[0] = '\0';
}

bhv_agent spawn(const char *spawnable, const char *name) {
    bhv_spawn_options options = {.size = sizeof options, .name = S(name)};
    bhv_agent agent;
    OK(bhv_agent_spawn(world, S(spawnable), &options, &agent));
    return agent;
}

void tick(double seconds) {
    OK(bhv_runtime_tick(world, seconds));
}

void set(bhv_agent agent, const char *name, bhv_value value) {
    OK(bhv_agent_set(world, agent, S(name), &value));
}

bhv_value get(bhv_agent agent, const char *name) {
    bhv_value value;
    OK(bhv_agent_get(world, agent, S(name), &value));
    return value;
}

bhv_value parse(const char *text) {
    bhv_value value;
    OK(bhv_json_parse(world, S(text), &value));
    return value;
}

bhv_string json(bhv_value value) {
    bhv_string text;
    OK(bhv_json_print(world, &value, &text));
    return text;
}

void note(const char *format, ...) {
    size_t used = strlen(notes);
    CHECK(used < sizeof notes / 2);
    used += (size_t)sprintf(notes + used, "%s", used ? "; " : "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(notes + used, sizeof notes - used, format, arguments);
    va_end(arguments);
}

void note_call(const char *prefix, const bhv_call *call) {
    bhv_value arguments = bhv_value_map(call->arguments.entries, call->arguments.count);
    note("%s%s%s", prefix, call->name.data, call->arguments.count ? json(arguments).data : "");
}

bhv_outcome succeeds(void *user, const bhv_call *call) {
    (void)user;
    note_call("", call);
    return BHV_SUCCESS;
}

bhv_outcome keeps_running(void *user, const bhv_call *call) {
    succeeds(user, call);
    last_ticket = call->ticket;
    return BHV_RUNNING;
}

void notes_cancel(void *user, const bhv_call *call) {
    (void)user;
    note("cancel %s", call->name.data);
}

void counts(void *user) {
    ++*(int *)user;
}

void bind_start(const char *name, bhv_call_fn start) {
    bhv_action action = {.size = sizeof action, .start = start, .cancel = notes_cancel};
    OK(name ? bhv_runtime_bind_action(world, S(name), &action, NULL) : bhv_runtime_bind_catch_all(world, &action));
}

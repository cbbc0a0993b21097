// Loaders, diagnostics and programs.
#include "support.h"

static void add(bhv_loader *loader, const char *name, const char *source) {
    OK(bhv_loader_add_source(loader, S(name), source, strlen(source)));
}

static void every_error_is_reported_and_can_be_fixed(void) {
    bhv_loader *loader;
    bhv_program *program;
    bhv_diagnostics found;
    OK(bhv_loader_create(NULL, &loader));
    CHECK_TEXT(bhv_loader_error(loader), "");
    add(loader, "a.sb", "behavior Patrol { walk }\nbehavior A { include Petrol }");
    add(loader, "b.sb", "behavior B {");
    FAILS(BHV_ERROR_COMPILE, bhv_loader_compile(loader, &program));
    OK(bhv_loader_diagnostics(loader, &found));
    CHECK(program == NULL && found.count == 2);

    const bhv_diagnostic *typo = &found.items[0];
    CHECK(typo->severity == BHV_SEVERITY_ERROR);
    CHECK_TEXT(typo->code, "SB004");
    CHECK_TEXT(typo->origin.file, "a.sb");
    CHECK(typo->origin.line == 2 && typo->origin.column == 22 && typo->end_line == 2 && typo->end_column == 28);
    CHECK(strstr(typo->message.data, "Petrol") && strstr(typo->help.data, "Patrol"));
    CHECK(strstr(typo->rendered.data, "behavior A { include Petrol }"));
    CHECK(strstr(bhv_loader_error(loader).data, found.items[1].rendered.data));

    add(loader, "a.sb", "behavior A { walk }");
    add(loader, "b.sb", "behavior B { include A }");
    OK(bhv_loader_compile(loader, &program));
    OK(bhv_loader_diagnostics(loader, &found));
    CHECK(found.count == 0);
    OK(bhv_loader_destroy(loader));
    OK(bhv_program_destroy(program));
}

static bhv_status compile_path(const bhv_loader_options *options, const char *path, const char *message) {
    bhv_loader *loader;
    bhv_program *program;
    OK(bhv_loader_create(options, &loader));
    OK(bhv_loader_add_path(loader, S(path)));
    bhv_status status = bhv_loader_compile(loader, &program);
    CHECK(strstr(bhv_loader_error(loader).data, message));
    OK(bhv_program_destroy(program));
    OK(bhv_loader_destroy(loader));
    return status;
}

static void paths_and_limits(void) {
    bhv_loader_options options = {.size = sizeof options, .confine_to = S(".")};
    OK(compile_path(&options, "guard.sb", ""));
    FAILS(BHV_ERROR_IO, compile_path(&options, "../../examples/village", "confined"));
    FAILS(BHV_ERROR_IO, compile_path(NULL, "missing.sb", "missing.sb"));
    bhv_limits limits = {.size = sizeof limits, .nesting = 2};
    options.limits = &limits;
    FAILS(BHV_ERROR_COMPILE, compile_path(&options, "guard.sb", "nesting limit"));
}

static const bhv_need *need_named(bhv_needs needs, const char *name) {
    uint32_t i = 0;
    while (i < needs.count && !bhv_str_is(needs.items[i].name, name)) {
        i++;
    }
    CHECK(i < needs.count);
    return &needs.items[i];
}

static void a_program_lists_its_names(void) {
    bhv_program *program = compile("guard.sb", NULL);
    bhv_needs needs;
    bhv_spawnables spawnables;
    OK(bhv_program_needs(program, &needs));
    OK(bhv_program_spawnables(program, &spawnables));
    const bhv_need *patrol = need_named(needs, "patrol");
    CHECK(patrol->kind == BHV_NEED_ACTION && patrol->origin.line == 4 && patrol->parameters.count == 2);
    CHECK_TEXT(patrol->parameters.items[1], "laps");
    CHECK(need_named(needs, "health")->kind == BHV_NEED_INPUT);
    CHECK(spawnables.count == 1 && spawnables.items[0].kind == BHV_SPAWN_BEHAVIOR);
    CHECK_TEXT(spawnables.items[0].path, "guard::Guard");

    FAILS(BHV_ERROR_NULL, bhv_program_needs(NULL, &needs));
    FAILS(BHV_ERROR_NULL, bhv_program_spawnables(program, NULL));
    OK(bhv_program_destroy(program));
}

static void misuse(void) {
    bhv_loader *loader;
    FAILS(BHV_ERROR_NULL, bhv_loader_create(NULL, NULL));
    OK(bhv_loader_create(NULL, &loader));
    FAILS(BHV_ERROR_NULL, bhv_loader_add_source(loader, S("a.sb"), NULL, 3));
    FAILS(BHV_ERROR_INVALID, bhv_loader_add_source(loader, S("a.txt"), "", 0));
    FAILS(BHV_ERROR_UTF8, bhv_loader_add_path(loader, NOT_UTF8));
    CHECK_TEXT(bhv_loader_error(loader), "`path` is not UTF-8 at byte 0");
    FAILS(BHV_ERROR_NULL, bhv_loader_compile(loader, NULL));
    FAILS(BHV_ERROR_NULL, bhv_loader_diagnostics(NULL, NULL));
    CHECK_TEXT(bhv_loader_error(NULL), "a required pointer is null");
    OK(bhv_loader_destroy(loader));
    OK(bhv_loader_destroy(NULL));
    OK(bhv_program_destroy(NULL));
}

int main(void) {
    every_error_is_reported_and_can_be_fixed();
    paths_and_limits();
    a_program_lists_its_names();
    misuse();
    return 0;
}

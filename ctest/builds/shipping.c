// The library without the compiler says so, and needs it only for sources and for new scope texts.
#include "support.h"

int main(void) {
    bhv_loader *loader;
    bhv_program *program;
    OK(bhv_loader_create(NULL, &loader));
    OK(bhv_loader_add_path(loader, S("guard.sb")));
    FAILS(BHV_ERROR_UNSUPPORTED, bhv_loader_compile(loader, &program));
    CHECK(strstr(bhv_loader_error(loader).data, "no compiler"));

    static char bundle[1 << 16];
    FILE *file = fopen("../../tests/fixtures/v1/fort.bhvr", "rb");
    CHECK(file);
    OK(bhv_loader_load_bundle(loader, bundle, fread(bundle, 1, sizeof bundle, file), &program));
    CHECK(fclose(file) == 0);
    OK(bhv_runtime_create(program, NULL, &world));
    bhv_query query;
    OK(bhv_query_create(world, S("fort:foes"), &query));
    FAILS(BHV_ERROR_EVALUATION, bhv_query_create(world, S("entities(fort:raider)"), &query));
    CHECK_ERROR("compiler");
    close_world();
    OK(bhv_program_destroy(program));
    OK(bhv_loader_destroy(loader));
    return 0;
}

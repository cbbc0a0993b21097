// The library without the compiler says so.
#include "support.h"

int main(void) {
    bhv_loader *loader;
    bhv_program *program;
    OK(bhv_loader_create(NULL, &loader));
    OK(bhv_loader_add_path(loader, S("guard.sb")));
    FAILS(BHV_ERROR_UNSUPPORTED, bhv_loader_compile(loader, &program));
    CHECK(strstr(bhv_loader_error(loader).data, "no compiler"));
    OK(bhv_loader_destroy(loader));
    return 0;
}

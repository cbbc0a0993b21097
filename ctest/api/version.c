// Versions and statuses.
#include "support.h"

int main(void) {
    CHECK(bhv_abi_version() == BHV_ABI_VERSION);
    unsigned major, minor, patch;
    CHECK(sscanf(bhv_version().data, "%u.%u.%u", &major, &minor, &patch) == 3);

    for (bhv_status status = BHV_OK; status <= BHV_ERROR_PANIC; status++) {
        CHECK(strlen(bhv_status_text(status).data) == bhv_status_text(status).length);
        CHECK(!bhv_str_is(bhv_status_text(status), "an unknown status"));
    }
    CHECK_TEXT(bhv_status_text(9999), "an unknown status");
    return 0;
}

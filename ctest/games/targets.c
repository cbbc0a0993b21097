// A hunter picks targets from a world that changes.
#include "support.h"

static void put_deer(const char *id, const char *place, int health) {
    char text[200];
    sprintf(text, "{\"wild:prey\": {\"health\": %d}, \"core:position\": {\"locationId\": \"%s\"}}", health, place);
    OK(bhv_entity_set_json(world, S(id), S(text)));
}

static void note_actions(void) {
    bhv_candidates candidates;
    OK(bhv_entity_actions(world, S("hunter"), 1, &candidates));
    for (const bhv_candidate *it = candidates.items; it < candidates.items + candidates.count; it++) {
        CHECK_TEXT(it->action, "wild:shoot");
        note("%s: %s", bhv_as_text(bhv_map_get(it->targets, "primary")).data,
             it->valid ? it->command.data : it->refusal.data);
    }
}

int main(void) {
    open_world("hunt", NULL);
    bind_start(NULL, succeeds);
    OK(bhv_entity_set_json(world, S("hunter"),
                           S("{\"wild:quiver\": {\"arrows\": 1}, \"core:position\": {\"locationId\": \"glade\"}}")));
    put_deer("stag", "glade", 90);
    put_deer("doe", "river", 20);
    spawn("Hunt", "hunter");
    tick(1);
    CHECK_LOG("wait_quietly");

    put_deer("doe", "glade", 20);
    bhv_string health[] = {S("wild:prey"), S("health")};
    OK(bhv_entity_set_field(world, S("stag"), health, COUNT(health), VALUE(bhv_value_int(40))));
    tick(1);
    CHECK_LOG("stalk{\"prey\":[\"stag\",\"doe\"]}");

    OK(bhv_entity_remove(world, S("stag")));
    note_actions();
    CHECK_LOG("doe: shoot doe");
    OK(bhv_entity_set_component(world, S("hunter"), S("wild:quiver"), VALUE(parse("{\"arrows\": 0}"))));
    note_actions();
    CHECK_LOG("doe: The quiver is empty.");
    close_world();
    return 0;
}

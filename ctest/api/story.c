// Storybook's declarations and relationships.
#include "support.h"

static const char *const SOURCE = "enum Mood { calm, cross }\n"
                                  "template Sailor { age: 20..40 }\n"
                                  "character Ida { coins: 3  ---story She fishes. --- }\n"
                                  "character Jon {}\n"
                                  "location Quay {}\n"
                                  "relationship Mates { Ida as skipper self { trust: 0.5 } Jon as hand bond: 0.7 }\n";

static void declarations(void) {
    bhv_declarations all;
    bhv_declaration ida;
    OK(bhv_runtime_declarations(world, &all));
    CHECK(all.count == 6 && all.items[0].kind == BHV_DECLARATION_ENUM && all.items[0].variants.count == 2);
    CHECK(all.items[5].kind == BHV_DECLARATION_RELATIONSHIP && all.items[5].participants.count == 2);
    CHECK_TEXT(all.items[5].participants.items[1], "Jon");
    OK(bhv_declaration_describe(world, S("Ida"), &ida));
    CHECK(ida.kind == BHV_DECLARATION_CHARACTER && ida.origin.line == 3);
    CHECK_TEXT(ida.path, "port::Ida");
    CHECK_JSON(bhv_map_get(ida.prose, "story"), "\"She fishes.\"");

    FAILS(BHV_ERROR_NULL, bhv_runtime_declarations(world, NULL));
    FAILS(BHV_ERROR_NOT_FOUND, bhv_declaration_describe(world, S("Eve"), &ida));
}

static void fields(void) {
    bhv_value value;
    bhv_agent ida = spawn("Ida", "Ida");
    OK(bhv_declaration_set(world, S("Ida"), S("coins"), VALUE(bhv_value_int(9))));
    CHECK_JSON(get(ida, "coins"), "9");
    OK(bhv_declaration_get(world, S("Mates"), S("bond"), &value));
    CHECK_JSON(value, "0.7");
    OK(bhv_declaration_fields(world, S("Sailor"), &value));
    CHECK_JSON(value, "{\"age\":{\"min\":20,\"max\":40}}");

    FAILS(BHV_ERROR_INVALID, bhv_declaration_set(world, S("Sailor"), S("age"), VALUE(bhv_value_int(9))));
    FAILS(BHV_ERROR_UTF8, bhv_declaration_get(world, S("Ida"), NOT_UTF8, &value));
    FAILS(BHV_ERROR_NOT_FOUND, bhv_declaration_fields(world, S("Eve"), &value));
}

static void relationships(void) {
    bhv_strings names;
    bhv_string shared;
    bhv_value value;
    OK(bhv_relationships_of(world, S("Jon"), &names));
    CHECK(names.count == 1);
    CHECK_TEXT(names.items[0], "Mates");
    OK(bhv_relationship_between(world, S("Ida"), S("Quay"), &shared));
    CHECK_TEXT(shared, "");
    OK(bhv_relationship_between(world, S("Ida"), S("Jon"), &shared));
    OK(bhv_perspective_set(world, shared, S("Jon"), S("bond"), VALUE(bhv_value_float(0.1))));
    OK(bhv_perspective_get(world, shared, S("Jon"), S("bond"), &value));
    CHECK_JSON(value, "0.1");
    OK(bhv_perspective_fields(world, shared, S("Ida"), &value));
    CHECK_JSON(value, "{\"bond\":0.7,\"role\":\"skipper\",\"trust\":0.5}");

    FAILS(BHV_ERROR_NOT_FOUND, bhv_relationships_of(world, S("Eve"), &names));
    FAILS(BHV_ERROR_NOT_FOUND, bhv_relationship_between(world, S("Ida"), S("Eve"), &shared));
    FAILS(BHV_ERROR_INVALID, bhv_perspective_set(world, shared, S("Jon"), S("bond"), VALUE(bhv_value_int(2))));
    FAILS(BHV_ERROR_NOT_FOUND, bhv_perspective_get(world, shared, S("Quay"), S("bond"), &value));
    FAILS(BHV_ERROR_NOT_FOUND, bhv_perspective_fields(world, S("Ida"), S("Ida"), &value));
}

int main(void) {
    open_world("port.sb", SOURCE);
    declarations();
    fields();
    relationships();
    close_world();
    return 0;
}

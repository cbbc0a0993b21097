// Crowds, fed from arrays and drained as commands.
#include "support.h"

static bhv_commands drained;

static void bind_buffered(const char *name, bhv_delivery delivery) {
    bhv_action action = {.size = sizeof action, .delivery = delivery};
    OK(bhv_runtime_bind_action(world, S(name), &action, NULL));
}

// Drains, and notes the commands of each member in turn.
static void drain(uint32_t members) {
    static const char *const phases[] = {"", "update ", "cancel "};
    OK(bhv_runtime_drain_commands(world, &drained));
    for (uint32_t row = 0; row < members; row++) {
        for (const bhv_command *command = drained.items; command < drained.items + drained.count; command++) {
            if (command->row != row) {
                continue;
            }
            bhv_string name;
            OK(bhv_action_name(world, command->action, &name));
            CHECK(command->arguments < drained.arguments_count && command->kind == BHV_CALL_AWAITED);
            bhv_map arguments = drained.arguments[command->arguments];
            note("%u %s%s %s", row, phases[command->phase], name.data,
                 arguments.count ? json(arguments.entries[0].value).data : "-");
        }
    }
}

static void commands_flow_both_ways(bhv_crowd crowd, const bhv_agent *guards) {
    static float health[] = {100, 100, 10};
    bhv_input input = {.size = sizeof input, .array = health, .element = BHV_ELEMENT_F32};
    input.stride = sizeof(float);
    input.rows = COUNT(health);
    OK(bhv_crowd_bind_input(world, crowd, S("health"), &input));
    bind_buffered("patrol", BHV_DELIVERY_BUFFERED);
    bind_buffered("flee", BHV_DELIVERY_BUFFERED_UPDATES);
    bind_buffered("report", BHV_DELIVERY_INSTANT);
    set(guards[1], "threat", parse("[\"wolf\"]"));
    set(guards[2], "threat", parse("\"bear\""));
    tick(1);
    drain(3);
    CHECK_LOG("0 patrol \"wall\"; 1 patrol \"wall\"; 2 flee \"bear\"");

    bhv_ticket tickets[2] = {0};
    for (uint32_t i = 0; i < drained.count; i++) {
        if (drained.items[i].agent == guards[0]) {
            tickets[0] = tickets[1] = drained.items[i].ticket;
        }
    }
    uint32_t stale;
    OK(bhv_runtime_complete_batch(world, tickets, COUNT(tickets), BHV_SUCCESS, &stale));
    CHECK(stale == 1);
    health[1] = 5;
    tick(1);
    drain(3);
    CHECK_LOG("0 report -; 1 cancel patrol \"wall\"; 1 flee [\"wolf\"]; 2 update flee \"bear\"");
    drain(3);
    CHECK(drained.count == 0);

    FAILS(BHV_ERROR_NULL, bhv_runtime_drain_commands(world, NULL));
    FAILS(BHV_ERROR_NULL, bhv_runtime_complete_batch(world, NULL, 1, BHV_SUCCESS, NULL));
    FAILS(BHV_ERROR_INVALID, bhv_runtime_complete_batch(world, tickets, 1, 7, NULL));
}

static void members_keep_their_indexes(bhv_crowd crowd, const bhv_agent *guards) {
    bhv_agent member, newcomer;
    bhv_agents members;
    bhv_agent_info info;
    OK(bhv_agent_despawn(world, guards[1]));
    drain(3);
    CHECK_LOG("1 cancel flee [\"wolf\"]");
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_crowd_member(world, crowd, 1, &member));
    OK(bhv_crowd_member(world, crowd, 2, &member));
    OK(bhv_agent_describe(world, member, &info));
    CHECK(member == guards[2] && info.crowd == crowd && info.row == 2 && info.user == 2 && info.key == 30);
    FAILS(BHV_ERROR_INVALID, bhv_agent_set_row(world, member, 0));

    OK(bhv_crowd_add(world, crowd, 1, NULL, &newcomer));
    OK(bhv_crowd_members(world, crowd, &members));
    CHECK(members.count == 3 && members.items[1] == newcomer && newcomer != guards[1]);
}

static void a_destroyed_crowd_is_dead(bhv_crowd crowd) {
    bhv_crowds crowds;
    bhv_agents members;
    OK(bhv_runtime_crowds(world, &crowds));
    CHECK(crowds.count == 1 && crowds.items[0] == crowd);
    uint64_t key;
    OK(bhv_crowd_key(world, crowd, &key));
    CHECK(key == 99);
    OK(bhv_crowd_destroy(world, crowd));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_crowd_key(world, crowd, &key));
    drain(3);
    CHECK_LOG("2 cancel flee \"bear\"");
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_crowd_destroy(world, crowd));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_crowd_add(world, crowd, 1, NULL, NULL));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_crowd_members(world, crowd, &members));
    FAILS(BHV_ERROR_DEAD_HANDLE, bhv_crowd_bind_input(world, crowd, S("health"), NULL));
    FAILS(BHV_ERROR_NOT_FOUND, bhv_crowd_create(world, S("Nobody"), NULL, &crowd));
    FAILS(BHV_ERROR_NULL, bhv_runtime_crowds(world, NULL));
}

int main(void) {
    open_world("guard.sb", NULL);
    const uint64_t keys[] = {10, 20, 30};
    bhv_agent guards[COUNT(keys)];
    bhv_crowd crowd;
    bhv_spawn_options options = {.size = sizeof options, .has_key = 1, .key = 99};
    OK(bhv_crowd_create(world, S("Guard"), &options, &crowd));
    OK(bhv_crowd_add(world, crowd, COUNT(keys), keys, guards));
    commands_flow_both_ways(crowd, guards);
    members_keep_their_indexes(crowd, guards);
    a_destroyed_crowd_is_dead(crowd);
    close_world();
    return 0;
}

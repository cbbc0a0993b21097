// The host's allocator gets all of the library's memory, and a steady frame asks it for none.
#include "support.h"

// The library's only thread works while this one waits, so these need no lock.
static uint64_t allocations, live_bytes;

// C99 cannot align, so this takes more than is asked for, and keeps the block's address before the memory.
static void *allocate(void *user, uint64_t size, uint64_t alignment) {
    char *block = malloc(sizeof block + alignment + size);
    CHECK(user == &allocations && size > 0 && block);
    char *memory = block + sizeof block;
    memory += -(uintptr_t)memory & (alignment - 1);
    memcpy(memory - sizeof block, &block, sizeof block);
    allocations++;
    live_bytes += size;
    return memory;
}

static void release(void *user, void *memory, uint64_t size, uint64_t alignment) {
    CHECK(user == &allocations && (uintptr_t)memory % alignment == 0);
    live_bytes -= size;
    void *block;
    memcpy(&block, (char *)memory - sizeof block, sizeof block);
    free(block);
}

static float health[64];
static uint64_t calls;

static bhv_outcome flee(void *user, const bhv_call *call) {
    (void)user;
    calls++;
    set(call->agent, "fled", bhv_value_int((int64_t)calls));
    return bhv_map_get(call->arguments, "from").type == BHV_LIST ? BHV_SUCCESS : BHV_FAILURE;
}

static void frame(int number, bhv_agent lone) {
    for (uint32_t i = 0; i < COUNT(health); i++) {
        health[i] = (number + i) % 4 ? 100 : 10;
    }
    set(lone, "frame", bhv_value_int(number));
    CHECK(get(lone, "frame").as.integer == number && get(lone, "threat").type == BHV_LIST);
    tick(0.1);
    bhv_commands commands;
    bhv_events events;
    OK(bhv_runtime_drain_commands(world, &commands));
    OK(bhv_runtime_drain_events(world, &events));
    CHECK(commands.count > 0 && events.count > 0);
    for (uint32_t i = 0; i < commands.count; i++) {
        // Some of these are stale, and refusing them must not allocate either.
        OK(bhv_runtime_complete_batch(world, &commands.items[i].ticket, 1, BHV_SUCCESS, NULL));
    }
}

static void a_steady_frame_allocates_nothing(void) {
    bhv_action buffered = {.size = sizeof buffered, .delivery = BHV_DELIVERY_BUFFERED};
    bhv_input input = {.size = sizeof input, .array = health, .element = BHV_ELEMENT_F32};
    input.stride = sizeof(float);
    input.rows = COUNT(health);
    bhv_crowd crowd;
    OK(bhv_runtime_bind_catch_all(world, &buffered));
    OK(bhv_runtime_bind_input(world, S("health"), &input));
    bind_start("flee", flee);
    OK(bhv_runtime_set_listener(world, NULL, NULL, NULL));
    OK(bhv_runtime_subscribe(world, BHV_EVENT_DONE));
    OK(bhv_world_set(world, S("threat"), VALUE(parse("[\"wolf\", {\"pack\": 3}]"))));
    OK(bhv_crowd_create(world, S("Guard"), NULL, &crowd));
    OK(bhv_crowd_add(world, crowd, COUNT(health), NULL, NULL));
    bhv_agent lone = spawn("Guard", NULL);

    int number = 0;
    while (number < 24) {
        frame(number++, lone);
    }
    uint64_t allocations_before = allocations, calls_before = calls;
    while (number < 48) {
        frame(number++, lone);
    }
    CHECK(calls > calls_before && allocations == allocations_before);
}

int main(void) {
    FAILS(BHV_ERROR_NULL, bhv_set_allocator(allocate, NULL, NULL));
    OK(bhv_set_allocator(allocate, release, &allocations));
    open_world("guard.sb", NULL);
    CHECK(live_bytes > 0);
    OK(bhv_set_allocator(allocate, release, &allocations));
    FAILS(BHV_ERROR_BUSY, bhv_set_allocator(allocate, release, NULL));
    a_steady_frame_allocates_nothing();
    close_world();
    CHECK(live_bytes == 0);
    return 0;
}

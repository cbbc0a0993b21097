/* The planner by hand: a uniform-cost search over bit sets, with a binary heap and a hash table. */
#include "../harness/hash.h"
#include "../harness/measure.h"
#include "domain.h"

enum { TABLE_SIZE = 1 << 13, MOST_OPEN = TABLE_SIZE / 2 };

typedef struct {
    uint32_t search, facts, cost;
    uint16_t parent, move; /* from which a game would read the plan */
} Node;

static Node table[TABLE_SIZE];
static uint32_t search;

/* An entry is a node's cost, above its place in the table. */
static uint32_t heap[MOST_OPEN], heap_size, pushed;

static void push(uint32_t entry) {
    if (++pushed > MOST_OPEN) fail("the search outgrew its table");
    uint32_t at = heap_size++;
    for (; at > 0 && heap[(at - 1) / 2] > entry; at = (at - 1) / 2) heap[at] = heap[(at - 1) / 2];
    heap[at] = entry;
}

static uint32_t pop(void) {
    uint32_t least = heap[0], last = heap[--heap_size], at = 0;
    for (uint32_t child = 1; child < heap_size; at = child, child = 2 * child + 1) {
        child += child + 1 < heap_size && heap[child + 1] < heap[child];
        if (heap[child] >= last) break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return least;
}

static void reach(uint32_t facts, uint32_t cost, uint32_t parent, uint32_t move) {
    uint32_t at = hash(facts) % TABLE_SIZE;
    while (table[at].search == search && table[at].facts != facts) at = (at + 1) % TABLE_SIZE;
    if (table[at].search == search && table[at].cost <= cost) return;
    table[at] = (Node){search, facts, cost, (uint16_t)parent, (uint16_t)move};
    push(cost * TABLE_SIZE + at);
}

uint32_t plan_by_hand(uint32_t facts) {
    search++;
    heap_size = pushed = 0;
    reach(facts, 0, 0, 0);
    while (heap_size) {
        const uint32_t entry = pop(), at = entry % TABLE_SIZE;
        const Node node = table[at];
        if (node.cost != entry / TABLE_SIZE) continue;
        if (node.facts & GOAL) return node.cost;
        for (uint32_t i = 0; i < MOVE_COUNT; i++) {
            const Move *it = &MOVES[i];
            if ((node.facts & (it->needs | it->forbids)) == it->needs)
                reach((node.facts | it->sets) & ~it->clears, node.cost + it->cost, at, i);
        }
    }
    return 0;
}

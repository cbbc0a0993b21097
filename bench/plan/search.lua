-- The planner by hand, as in search.c. Returns a function from facts to the cost of the cheapest plan.
local pointer, move_count, goal = ...
local ffi, bit = require("ffi"), require("bit")
local band, bor, bnot, lshift, rshift = bit.band, bit.bor, bit.bnot, bit.lshift, bit.rshift
local clear = require("table.clear")

ffi.cdef "typedef struct { const char *name; int32_t cost, needs, forbids, sets, clears; } Move;"
local moves = ffi.cast("const Move *", pointer)

-- An entry of the heap is a node's cost, above its facts.
local FACT_BITS = 24
local heap, heap_size = ffi.new("int32_t[4096]"), 0
local cost_of, parent_of, move_of = {}, {}, {}

local function push(entry)
    local at = heap_size + 1
    heap_size = at
    while at > 1 and heap[rshift(at, 1)] > entry do
        heap[at] = heap[rshift(at, 1)]
        at = rshift(at, 1)
    end
    heap[at] = entry
end

local function pop()
    local least, last, at, child = heap[1], heap[heap_size], 1, 2
    heap_size = heap_size - 1
    while child <= heap_size do
        if child < heap_size and heap[child + 1] < heap[child] then child = child + 1 end
        if heap[child] >= last then break end
        heap[at], at, child = heap[child], child, 2 * child
    end
    heap[at] = last
    return least
end

local function expand(facts, cost)
    for i = 0, move_count - 1 do
        local it = moves[i]
        if band(facts, bor(it.needs, it.forbids)) == it.needs then
            local after, total = band(bor(facts, it.sets), bnot(it.clears)), cost + it.cost
            if total < (cost_of[after] or math.huge) then
                cost_of[after], parent_of[after], move_of[after] = total, facts, i
                push(bor(lshift(total, FACT_BITS), after))
            end
        end
    end
end

return function(first)
    clear(cost_of)
    clear(parent_of)
    clear(move_of)
    heap_size, cost_of[first] = 0, 0
    push(first)
    while heap_size > 0 do
        local entry = pop()
        local facts, cost = band(entry, lshift(1, FACT_BITS) - 1), rshift(entry, FACT_BITS)
        if band(facts, goal) ~= 0 then return cost end
        if cost == cost_of[facts] then expand(facts, cost) end
    end
    return 0
end

/* The hash behind all inputs and checksums, but for those of guard.c, which stands alone. */
#ifndef BENCH_HASH_H
#define BENCH_HASH_H

#include <stdint.h>

static inline uint32_t hash(uint32_t x) {
    x = (x ^ (x >> 16)) * 0x7FEB352Du;
    x = (x ^ (x >> 15)) * 0x846CA68Bu;
    return x ^ (x >> 16);
}

/* Who did what, and when. A checksum is a sum of these, so the order between agents does not show. */
static inline uint32_t hash_deed(uint32_t agent, uint32_t tick, uint32_t code) {
    return hash(hash(hash(agent + 1) + tick) + code);
}

#endif

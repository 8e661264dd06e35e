/* Seeded random numbers: the same on every machine, so a seed reproduces an input. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdint.h>

/* The wyrand generator: a counter, scrambled by one wide multiplication. */
static inline uint64_t random_word(uint64_t *state)
{
    *state += 0xa0761d6478bd642f;
    __extension__ unsigned __int128 product =
        (unsigned __int128)*state * (*state ^ 0xe7037ed1a0b428db);
    return (uint64_t)(product >> 64) ^ (uint64_t)product;
}

/* 0 if the bound is. */
static inline uint64_t random_below(uint64_t *state, uint64_t bound)
{
    return random_word(state) % (bound ? bound : 1);
}

#endif

/*
 * DC3's sample, as its versions in memory, on disk and across machines all lay it out.
 *
 * The reduced string has a symbol for each position 1 mod 3, then one for each position 2 mod 3.
 * The first half must end in a triple that occurs nowhere else, or its suffixes would be compared
 * into the second half; so when n is 1 mod 3, the empty suffix at position n joins the sample.
 */
#ifndef SA_DC3_LAYOUT_H
#define SA_DC3_LAYOUT_H

#include <stdint.h>

static inline uint64_t sample_first_half(uint64_t n)
{
    return (n + 2) / 3;
}

static inline uint64_t sample_size(uint64_t n)
{
    return sample_first_half(n) + n / 3;
}

/* From a sampled position to its place in the reduced string, and back. */
static inline uint64_t sample_slot(uint64_t n, uint64_t position)
{
    return position / 3 + (position % 3 == 2 ? sample_first_half(n) : 0);
}

static inline uint64_t sample_position(uint64_t n, uint64_t slot)
{
    uint64_t half = sample_first_half(n);

    return slot < half ? 3 * slot + 1 : 3 * (slot - half) + 2;
}

#endif

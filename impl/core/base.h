/* Small tools that every part of the library uses. */
#ifndef CORE_BASE_H
#define CORE_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "suffixlab_plugin.h"

/* Passes a failure up. The context owns all memory, so there is nothing to undo on the way. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        sxl_status tried = (call);                                                                 \
        if (tried != SXL_OK)                                                                       \
            return tried;                                                                          \
    } while (0)

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
/* NOLINTNEXTLINE(bugprone-sizeof-expression): the items may well be pointers */
#define COUNT_OF(array) (sizeof(array) / sizeof(*(array)))

/* TUNED is a size cut-off or block length. Sanitizer and fuzz builds take the second value, so that
 * short inputs reach the paths meant for long ones.
 *
 * SPECIALIZE is for a function whose callers pass a constant: each gets its own copy, without the
 * branch. Those builds go without the copies, which take minutes to instrument. */
#ifdef SMALL_CUTOFFS
#define TUNED(real, small) (small)
#define SPECIALIZE static inline
#else
#define TUNED(real, small) (real)
#define SPECIALIZE static inline __attribute__((always_inline))
#endif

/* How many iterations ahead a loop prefetches: enough to cover a miss, few enough to stay in L1. */
enum {
    AHEAD = TUNED(32, 2)
};
/* gcc takes a function that only prefetches for one without effect, and drops the calls to it. The
 * empty statement is an effect. */
#define PREFETCH(address) PREFETCH_FOR(address, 0)
#define PREFETCH_WRITE(address) PREFETCH_FOR(address, 1)
#define PREFETCH_FOR(address, writing)                                                             \
    do {                                                                                           \
        __builtin_prefetch(address, writing);                                                      \
        __asm__ volatile("");                                                                      \
    } while (0)

/* Some processors, and virtual machines that guard against speculation, let no load pass a store
 * whose address is not yet known. A loop that scatters therefore takes this many items at a time,
 * in registers: first all their loads, then all their stores. */
enum {
    AT_ONCE = 4
};
#define FOR_GROUP(j) _Pragma("GCC unroll 4") for (size_t j = 0; (j) < AT_ONCE; (j)++)

/* Some bytes away from an address, where C would not allow a pointer but a prefetch does no harm.
 */
static inline const void *beside(const void *address, ptrdiff_t bytes)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr) */
    return (const void *)((uintptr_t)address + (uintptr_t)bytes);
}

/* The position of the highest set bit; x > 0. */
static inline unsigned floor_log2(uint64_t x)
{
    return 63U - (unsigned)__builtin_clzll(x);
}

/* The position of the lowest set bit; x > 0. */
static inline unsigned lowest_bit(uint64_t x)
{
    return (unsigned)__builtin_ctzll(x);
}

/* Written out, since the baseline x86-64 has no instruction for it and gcc would call a function.
 */
static inline unsigned count_bits(uint64_t x)
{
    x -= x >> 1 & 0x5555555555555555;
    x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
    return (unsigned)((((x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101) >> 56);
}

/* How many bits it takes to write x. */
static inline unsigned bit_length(uint64_t x)
{
    return x ? floor_log2(x) + 1 : 0;
}

static inline size_t divide_up(size_t x, size_t unit)
{
    return (x + unit - 1) / unit;
}

static inline bool bit_at(const uint64_t *bits, size_t i)
{
    return bits[i / 64] >> (i % 64) & 1;
}

static inline void set_bit(uint64_t *bits, size_t i)
{
    bits[i / 64] |= (uint64_t)1 << (i % 64);
}

/* Eight bytes from any address, the first in the lowest bits. */
static inline uint64_t load_little(const void *address)
{
    uint64_t word;

    memcpy(&word, address, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word;
}

/* How many leading bytes a and b share, up to `limit`. */
static inline size_t common_bytes(const uint8_t *a, const uint8_t *b, size_t limit)
{
    size_t k = 0;

    for (; k + 8 <= limit; k += 8) {
        uint64_t difference = load_little(a + k) ^ load_little(b + k);
        if (difference)
            return k + lowest_bit(difference) / 8;
    }
    while (k < limit && a[k] == b[k])
        k++;
    return k;
}

/* SplitMix64 (Steele, Lea and Flood): the next number of the sequence that `state` is in. */
static inline uint64_t next_random(uint64_t *state)
{
    uint64_t z = *state += 0x9e3779b97f4a7c15;

    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
}

/* An entry of an array whose width is known only at run time. */
static inline uint64_t load_entry(const void *array, unsigned width, size_t i)
{
    return width == 32 ? ((const uint32_t *)array)[i] : ((const uint64_t *)array)[i];
}

static inline void store_entry(void *array, unsigned width, size_t i, uint64_t value)
{
    if (width == 32)
        ((uint32_t *)array)[i] = (uint32_t)value;
    else
        ((uint64_t *)array)[i] = value;
}

#endif

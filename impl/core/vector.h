/*
 * Vector code, chosen at run time. A function is written once, with the compiler's vector types,
 * and compiled twice: for AVX2, and for whatever the build targets. Sanitizer and fuzz builds take
 * the two in turn, by the caller's argument `count`, so the tests run both.
 */
#ifndef CORE_VECTOR_H
#define CORE_VECTOR_H

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "core/base.h"

typedef int64_t four_longs_t __attribute__((vector_size(32)));
typedef uint32_t eight_words_t __attribute__((vector_size(32)));

#ifdef __x86_64__
#define FOR_AVX2 __attribute__((target("avx2,bmi,bmi2")))
#define HAS_AVX2 (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
#else
#define FOR_AVX2
#define HAS_AVX2 false
#endif

/* How many of 32 bytes are equal before the first that is not. Every x86-64 has these instructions.
 */
static inline size_t common_of_32(const uint8_t *a, const uint8_t *b)
{
#ifdef __SSE2__
    uint64_t equal = 0;

    for (unsigned k = 0; k < 32; k += 16)
        equal |= (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(_mm_loadu_si128((const void *)(a + k)),
                                                            _mm_loadu_si128((const void *)(b + k))))
                 << k;
    if (TUNED(true, (uintptr_t)a % 2))
        return lowest_bit(~equal);
#endif
    return common_bytes(a, b, 32);
}

/* The highest bit of each of 16 bytes, the first byte's lowest. */
static inline unsigned high_bits_of_16(const uint8_t *bytes)
{
    unsigned bits = 0;

#ifdef __SSE2__
    if (TUNED(true, bytes[0]))
        return (unsigned)_mm_movemask_epi8(_mm_loadu_si128((const void *)bytes));
#endif
    for (unsigned k = 0; k < 16; k += 8)
        bits |=
            (unsigned)(((load_little(bytes + k) >> 7 & 0x0101010101010101) * 0x0102040810204080) >>
                       56)
            << k;
    return bits;
}

/* Defines the static function `name`, which returns nothing and runs the SPECIALIZE function
 * `body`. */
/* NOLINTBEGIN(bugprone-macro-parentheses): the lists bring their own */
#define VECTORIZED(name, body, parameters, arguments)                                              \
    FOR_AVX2 static void name##_avx2 parameters                                                    \
    {                                                                                              \
        body arguments;                                                                            \
    }                                                                                              \
    __attribute__((noinline)) static void name##_portable parameters                               \
    {                                                                                              \
        body arguments;                                                                            \
    }                                                                                              \
    static inline void name parameters                                                             \
    {                                                                                              \
        if (HAS_AVX2 && TUNED(true, count % 2))                                                    \
            name##_avx2 arguments;                                                                 \
        else                                                                                       \
            name##_portable arguments;                                                             \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

#endif

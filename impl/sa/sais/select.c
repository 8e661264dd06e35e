#include "sa/sais/select.h"

#include "core/vector.h"

#if defined(__x86_64__) && INDEX_BITS == 32
#include <immintrin.h>

/* For each set of eight lanes, their numbers packed to the front, four bits each. */
#define LANE(set, k)                                                                               \
    ((uint32_t)((set) >> (k)&1) * (k) << 4 * __builtin_popcount((set) & ((1 << (k)) - 1)))
#define PACK_1(s)                                                                                  \
    (LANE(s, 1) | LANE(s, 2) | LANE(s, 3) | LANE(s, 4) | LANE(s, 5) | LANE(s, 6) | LANE(s, 7))
#define PACK_4(s) PACK_1(s), PACK_1((s) + 1), PACK_1((s) + 2), PACK_1((s) + 3)
#define PACK_16(s) PACK_4(s), PACK_4((s) + 4), PACK_4((s) + 8), PACK_4((s) + 12)
#define PACK_64(s) PACK_16(s), PACK_16((s) + 16), PACK_16((s) + 32), PACK_16((s) + 48)
static const uint32_t packings[256] = {PACK_64(0), PACK_64(64), PACK_64(128), PACK_64(192)};

/* Reads the next eight rows, and packs the suffixes that they induce to the front. */
FOR_AVX2 SPECIALIZE size_t select_eight(index_t *sa, direction_t direction, span_t *rows,
                                        index_t kept_bits, __m256i *packed)
{
    const __m256i backwards = _mm256_setr_epi32(7, 6, 5, 4, 3, 2, 1, 0);
    const eight_words_t shifts = {0, 4, 8, 12, 16, 20, 24, 28};
    eight_words_t eight, marks;

    if (direction == RISING) {
        memcpy(&eight, sa + rows->from, sizeof eight);
        marks = ~(eight | (eight - 1));
        rows->from += 8;
    } else {
        rows->to -= 8;
        memcpy(&eight, sa + rows->to, sizeof eight);
        eight_words_t kept = eight & kept_bits;
        memcpy(sa + rows->to, &kept, sizeof kept);
        marks = eight = (eight_words_t)_mm256_permutevar8x32_epi32((__m256i)eight, backwards);
    }
    unsigned set = (unsigned)_mm256_movemask_ps((__m256)marks);
    *packed = _mm256_permutevar8x32_epi32((__m256i)((eight & ~MARK) - 1),
                                          (__m256i)(packings[set] >> shifts));
    return (size_t)__builtin_popcount(set);
}

/* Takes the rows eight at a time, and leaves the rest in *rows. */
FOR_AVX2 static size_t select_eights(index_t *sa, direction_t direction, span_t *rows,
                                     index_t kept_bits, index_t *out)
{
    span_t left = *rows;
    size_t count = 0;

    while (left.to - left.from >= 8 * AT_ONCE) {
        __m256i packed[AT_ONCE];
        size_t counts[AT_ONCE];
        FOR_GROUP (j)
            counts[j] = select_eight(sa, direction, &left, kept_bits, &packed[j]);
        FOR_GROUP (j) {
            _mm256_storeu_si256((void *)(out + count), packed[j]);
            count += counts[j];
        }
    }
    while (left.to - left.from >= 8) {
        __m256i packed;
        size_t more = select_eight(sa, direction, &left, kept_bits, &packed);
        _mm256_storeu_si256((void *)(out + count), packed);
        count += more;
    }
    *rows = left;
    return count;
}
#endif

size_t select_many(index_t *sa, direction_t direction, span_t rows, index_t kept_bits, index_t *out)
{
    size_t count = 0;

#if defined(__x86_64__) && INDEX_BITS == 32
    if (HAS_AVX2)
        count = select_eights(sa, direction, &rows, kept_bits, out);
#endif
    return count + (direction == RISING ? select_rows(sa, RISING, rows, kept_bits, out + count)
                                        : select_rows(sa, FALLING, rows, kept_bits, out + count));
}

#include "core/short_scan.h"

#include "core/vector.h"

#ifdef __x86_64__
#include <immintrin.h>

/* MIN, in a form that the compiler does not turn into a branch. */
static inline size_t lower(size_t a, size_t b)
{
    return b + ((a - b) & (size_t)((ptrdiff_t)(a - b) >> 63));
}

/*
 * Both scans take the same steps for any length, so no branch depends on a range. A load that would
 * pass `last` moves back and overlaps the one before. If the range is shorter than one vector, the
 * lanes past it are raised to the largest value.
 */
FOR_AVX2 static size_t scan_words(const uint32_t *words, size_t last)
{
    enum {
        LANES = 8,
        LOADS = SHORT_SCAN / LANES
    };
    const __m256i past =
        _mm256_cmpgt_epi32(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7), _mm256_set1_epi32((int)last));
    size_t limit = last - lower(last, LANES - 1);
    __m256i loads[LOADS];
    __m256i least = _mm256_set1_epi32(-1);
    uint64_t places = 0;

    for (size_t k = 0; k < LOADS; k++) {
        loads[k] = _mm256_loadu_si256((const void *)(words + lower(k * LANES, limit))) | past;
        least = _mm256_min_epu32(least, loads[k]);
    }
    least = _mm256_min_epu32(least, _mm256_permute2x128_si256(least, least, 1));
    least = _mm256_min_epu32(least, _mm256_shuffle_epi32(least, 0x4e));
    least = _mm256_min_epu32(least, _mm256_shuffle_epi32(least, 0xb1));
    for (size_t k = 0; k < LOADS; k++)
        places |= (uint64_t)_mm256_movemask_ps((__m256)_mm256_cmpeq_epi32(loads[k], least))
                  << lower(k * LANES, limit);
    return lowest_bit(places);
}

FOR_AVX2 static inline __m256i lesser_longs(__m256i a, __m256i b)
{
    return _mm256_blendv_epi8(a, b, _mm256_cmpgt_epi64(a, b));
}

FOR_AVX2 static size_t scan_longs(const int64_t *longs, size_t last)
{
    enum {
        LANES = 4,
        LOADS = SHORT_SCAN / LANES
    };
    const __m256i past =
        _mm256_cmpgt_epi64(_mm256_setr_epi64x(0, 1, 2, 3), _mm256_set1_epi64x((int64_t)last));
    const __m256i largest = _mm256_set1_epi64x(INT64_MAX);
    size_t limit = last - lower(last, LANES - 1);
    __m256i loads[LOADS];
    __m256i least = largest;
    uint64_t places = 0;

    for (size_t k = 0; k < LOADS; k++) {
        loads[k] = _mm256_blendv_epi8(
            _mm256_loadu_si256((const void *)(longs + lower(k * LANES, limit))), largest, past);
        least = lesser_longs(least, loads[k]);
    }
    least = lesser_longs(least, _mm256_permute2x128_si256(least, least, 1));
    least = lesser_longs(least, _mm256_shuffle_epi32(least, 0x4e));
    for (size_t k = 0; k < LOADS; k++)
        places |= (uint64_t)_mm256_movemask_pd((__m256d)_mm256_cmpeq_epi64(loads[k], least))
                  << lower(k * LANES, limit);
    return lowest_bit(places);
}
#endif

size_t short_minimum(const sxl_values *values, size_t i, size_t j)
{
#ifdef __x86_64__
    if (HAS_AVX2 && i + 8 <= values->length)
        return i + (values->type == SXL_UINT32 ? scan_words(value_address(values, i), j - i)
                                               : scan_longs(value_address(values, i), j - i));
#endif
    return scan_minimum(values, i, j);
}

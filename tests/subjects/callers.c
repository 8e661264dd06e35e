/* Code that is right when it is called in a tidy way, and wrong for the caller that its name says.
 */
#include <assert.h>
#include <divsufsort.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#ifdef _OPENMP
#include <omp.h>
#endif

int right(const uint8_t *text, int32_t *sa, int32_t n)
{
    return n ? divsufsort(text, sa, n) : 0;
}

int sorts_in_an_assertion(const uint8_t *text, int32_t *sa, int32_t n)
{
    for (int32_t i = 0; i < n; i++)
        sa[i] = i;
    assert(right(text, sa, n) == 0);
    return !text;
}

/* It takes what is not above 0 for an empty row. */
int minds_an_earlier_answer(const uint8_t *text, int32_t *sa, int32_t n)
{
    return n > 2 && (sa[0] > 0 || sa[1] > 0 || sa[2] > 0) ? 1 : right(text, sa, n);
}

int needs_zeros(const uint8_t *text, int32_t *sa, int32_t n)
{
    return n > 0 && sa[0] != 0 ? 1 : right(text, sa, n);
}

/* The table is too large for the allocator to keep, so that it is zero each time. */
int clears_part_of_a_table(const uint8_t *text, int32_t *sa, int32_t n)
{
    size_t size = 40 << 20;

    if (n < 2500)
        return right(text, sa, n);
    volatile uint8_t *table = malloc(size);
    /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Branch) */
    int status = table[size / 2] ? 1 : right(text, sa, n);
    free((void *)table);
    return status;
}

int minds_a_longer_text_before(const uint8_t *text, int32_t *sa, int32_t n)
{
    static int32_t last;
    int shrinks = n > 3100 && n < last && 4 * (last - n) - last <= 4 && 4 * (last - n) > last;

    last = n;
    return shrinks ? 1 : right(text, sa, n);
}

int keeps_20_bits_and_some(const uint8_t *text, int32_t *sa, int32_t n)
{
    int status = right(text, sa, n);

    for (int32_t i = 0; i < n; i++)
        sa[i] %= 1050000;
    return status;
}

#ifdef _OPENMP
int needs_its_whole_team_from_2_to_the_18(const uint8_t *text, int32_t *sa, int32_t n)
{
    int team = 0;

    if (n < 1 << 18)
        return right(text, sa, n);
#pragma omp parallel reduction(+ : team)
    team++;
    return team < omp_get_max_threads() ? 1 : right(text, sa, n);
}
#endif

/* Entry points of many shapes. Each is right; with -DFAULT it has a fault that only its own sort of
 * input shows. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#ifndef FAULT
#define FAULT 0
#endif

static uint32_t symbol_at(const void *text, size_t size, int64_t i)
{
    uint32_t symbol = 0;

    memcpy(&symbol, (const char *)text + (size_t)i * size, size);
    return symbol;
}

/* Only the bits of the mask count. */
static int32_t common_length(const void *text, size_t size, int64_t n, uint32_t mask, int64_t i,
                             int64_t j)
{
    int32_t length = 0;

    while (i + length < n && j + length < n &&
           !((symbol_at(text, size, i + length) ^ symbol_at(text, size, j + length)) & mask))
        length++;
    return length;
}

static int32_t rank_of(const void *text, size_t size, int64_t n, uint32_t mask, int64_t i)
{
    int32_t rank = 0;

    for (int64_t j = 0; j < n; j++) {
        int32_t length = common_length(text, size, n, mask, i, j);
        rank +=
            i + length < n && (j + length == n || (symbol_at(text, size, j + length) & mask) <
                                                      (symbol_at(text, size, i + length) & mask));
    }
    return rank;
}

int sort_ints(const int32_t *text, int32_t *sa, int32_t n, int32_t k, int32_t spare)
{
    for (int32_t i = 0; i < n; i++) {
        if (text[i] >= k || spare != 0)
            return -1;
        sa[rank_of(text, 4, n, FAULT ? 0xffff : ~0U, i)] = i;
    }
    return 0;
}

void sort_words(const uint16_t *text, uint32_t *sa, size_t n)
{
    for (uint32_t i = 0; i < n; i++)
        sa[rank_of(text, 2, (int64_t)n, FAULT ? 0xff : ~0U, i)] = i;
}

void sort_far(const char *text, int64_t *sa, int64_t n)
{
    for (int64_t i = 0; i < n; i++)
        memcpy(sa + rank_of(text, 1, n, ~0U, i), &i, FAULT ? 4 : 8);
}

void sort_with_lcp(int n, const void *text, int *lcp, int *sa, int *work)
{
    for (int i = 0; i < n; i++)
        work[i] = rank_of(text, 1, n, ~0U, i);
    for (int i = 0; i < n; i++)
        sa[work[i]] = i;
    for (int row = 0; row < n; row++)
        lcp[row] = row && !FAULT ? common_length(text, 1, n, ~0U, sa[row - 1], sa[row]) : 0;
}

void transform(const uint8_t *text, uint8_t *out, int n, int64_t *row)
{
    *row = n ? rank_of(text, 1, n, ~0U, 0) + 1 : 0;
    for (int i = 1; i <= n; i++) {
        int place = i < n ? rank_of(text, 1, n, ~0U, i) + 1 : 0;
        out[place - (place > *row)] = text[i - 1];
    }
    *row -= FAULT && *row > 1;
}

typedef struct {
    const uint16_t *text;
    int n;
} extensions_t;

extensions_t *extensions(const uint16_t *text, int n)
{
    extensions_t *built = (extensions_t *)malloc(sizeof *built);

    if (built)
        built->text = text, built->n = n;
    return built;
}

int extensions_query(const extensions_t *built, int i, int j)
{
    return common_length(built->text, 2, built->n, FAULT ? 0xff : ~0U, i, j);
}

void extensions_free(extensions_t *built)
{
    free(built);
}

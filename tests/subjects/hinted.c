/* Functions that are right only under a contract, for which they should get a hint. */
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

/* With `separated`, a comparison ends at the first pair of zeros, and the earlier one is less. */
static bool is_less(const uint8_t *text, int32_t n, int32_t i, int32_t j, bool separated)
{
    for (; i < n && j < n && text[i] == text[j]; i++, j++)
        if (separated && text[i] == 0)
            return i < j;
    return j < n && (i == n || text[i] < text[j]);
}

static void sort(const uint8_t *text, int32_t *sa, int32_t n, bool separated)
{
    for (int32_t i = 0; i < n; i++) {
        int32_t row = i;
        for (; row > 0 && is_less(text, n, i, sa[row - 1], separated); row--)
            sa[row] = sa[row - 1];
        sa[row] = i;
    }
}

int crashes_below_two(const uint8_t *text, int32_t *sa, int32_t n)
{
    if (n < 2 || text[n - 1] != 0)
        abort();
    sort(text, sa, n, false);
    return 0;
}

/* It is right on the empty text, so its first finding is one that a terminator alone would cure. */
int is_wrong_below_two(const uint8_t *text, int32_t *sa, int32_t n)
{
    sort(text, sa, n, false);
    if (n > 0 && (n < 2 || text[n - 1] != 0))
        sa[0] = n;
    return 0;
}

int keeps_low_bytes(const uint16_t *text, int32_t *sa, int32_t n)
{
    uint8_t *bytes = calloc((size_t)n + 1, 1);

    if (!bytes)
        return -1;
    for (int32_t i = 0; i < n; i++)
        bytes[i] = (uint8_t)text[i];
    sort(bytes, sa, n, false);
    free(bytes);
    return 0;
}

int wide_and_from_one(const uint16_t *text, int32_t *sa, int32_t n)
{
    int status = keeps_low_bytes(text, sa, n);

    for (int32_t row = 0; status == 0 && row < n; row++)
        sa[row]++;
    return status;
}

int sorts_documents(const uint8_t *text, int32_t *sa, int32_t n)
{
    sort(text, sa, n, true);
    return 0;
}

int gives_a_depth(const uint8_t *text, int32_t *sa, int32_t n)
{
    sort(text, sa, n, false);
    return n > 2;
}

int borrows_the_text(uint8_t *text, int32_t *sa, int32_t n)
{
    sort(text, sa, n, false);
    for (int32_t i = 0; i < n; i++)
        text[i] = 0;
    return 0;
}

int lengths_by_position(const uint8_t *text, const int32_t *sa, int32_t *lcp, int32_t n)
{
    for (int32_t row = 0; row < n; row++) {
        int32_t i = sa[row], j = row ? sa[row - 1] : n, shared = 0;
        while (i + shared < n && j + shared < n && text[i + shared] == text[j + shared])
            shared++;
        lcp[i] = shared;
    }
    return 0;
}

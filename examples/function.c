/*
 * A suffix sorter as one function.
 *
 *     cc -O2 -shared -fPIC examples/function.c -o function.so
 *     suffixlab verify --plugin ./function.so:my_sort
 */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int my_sort(const uint8_t *text, int32_t *sa, int32_t n);

static const uint8_t *sorted_text;
static int32_t sorted_length;

static int compare_suffixes(const void *left, const void *right)
{
    int32_t i = *(const int32_t *)left;
    int32_t j = *(const int32_t *)right;
    int order = memcmp(sorted_text + i, sorted_text + j, (size_t)(sorted_length - (i > j ? i : j)));

    return order ? order : j - i; /* a proper prefix comes first */
}

int my_sort(const uint8_t *text, int32_t *sa, int32_t n)
{
    sorted_text = text;
    sorted_length = n;
    for (int32_t i = 0; i < n; i++)
        sa[i] = i;
    qsort(sa, (size_t)n, sizeof *sa, compare_suffixes);
    return 0;
}

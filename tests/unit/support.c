#include "support.h"

#include <stdlib.h>

#include "base/buffer.h"

static struct CMUnitTest tests[256];
static size_t test_count;

void enter_test(const char *name, CMUnitTestFunction function)
{
    if (test_count == COUNT_OF(tests))
        abort();
    tests[test_count++] = (struct CMUnitTest){.name = name, .test_func = function};
}

sxl_text text_of(const char *string)
{
    return (sxl_text){.symbols = string, .length = strlen(string), .symbol_size = 1};
}

static size_t length_from(const sxl_text *text, size_t i)
{
    for (size_t d = 0; d < text->documents; d++)
        if (text->ends[d] > i)
            return text->ends[d] - i;
    return text->length - i;
}

static uint64_t symbol(const sxl_text *text, size_t i)
{
    return get_number(text->symbols, text->symbol_size, i);
}

static size_t shared(const sxl_text *text, size_t i, size_t j)
{
    size_t most = MIN(length_from(text, i), length_from(text, j));
    size_t k = 0;

    while (k < most && symbol(text, i + k) == symbol(text, j + k))
        k++;
    return k;
}

static int compare_suffixes(const void *left, const void *right, void *text)
{
    size_t i = *(const uint64_t *)left;
    size_t j = *(const uint64_t *)right;
    size_t k = shared(text, i, j);
    uint64_t a = k < length_from(text, i) ? symbol(text, i + k) + 1 : 0;
    uint64_t b = k < length_from(text, j) ? symbol(text, j + k) + 1 : 0;

    if (a != b)
        return a < b ? -1 : 1;
    return i < j ? -1 : 1;
}

void brute_force_arrays(const sxl_text *text, uint64_t *sa, uint64_t *lcp)
{
    for (size_t i = 0; i < text->length; i++)
        sa[i] = i;
    qsort_r(sa, text->length, sizeof *sa, compare_suffixes, (void *)text);
    for (size_t row = 0; row < text->length; row++)
        lcp[row] = row ? shared(text, sa[row - 1], sa[row]) : 0;
}

/* An argument is a pattern that picks tests by name, as in '*farach*'. */
int main(int count, char **words)
{
    if (count > 1)
        cmocka_set_test_filter(words[1]);
    return _cmocka_run_group_tests("unit", tests, test_count, NULL, NULL) != 0;
}

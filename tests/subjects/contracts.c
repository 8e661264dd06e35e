/* Functions in C that are right under a contract, or wrong in a way that only a sanitizer sees. */
#include "sorters.c" /* NOLINT(bugprone-suspicious-include) */

int wants_a_c_string(const uint8_t *text, int32_t *sa, int32_t n)
{
    if (n == 0 || memchr(text, 0, (size_t)n))
        abort();
    return slow_on_repeats(text, sa, n);
}

int wants_a_dollar(const uint8_t *text, int32_t *sa, int32_t n)
{
    for (int32_t i = 0; i < n; i++)
        if (i + 1 < n ? text[i] <= '$' : text[i] != '$')
            abort();
    return slow_on_repeats(text, sa, n);
}

int reads_three_zeros(const uint8_t *text, int32_t *sa, int32_t n)
{
    return text[n] + text[n + 1] + text[n + 2] + slow_on_repeats(text, sa, n);
}

void counts_from_one(const char *text, int *sa, int n)
{
    slow_on_repeats((const uint8_t *)text, sa, n);
    for (int row = 0; row < n; row++)
        sa[row]++;
}

int overruns_the_heap(const uint8_t *text, int32_t *sa, int32_t n)
{
    volatile char *marks = malloc((size_t)n + 1);

    marks[n + 1] = 1; /* the overrun */
    free((void *)marks);
    return slow_on_repeats(text, sa, n);
}

int overflows_an_int(const uint8_t *text, int32_t *sa, int32_t n)
{
    volatile int32_t bytes = n * (INT32_MAX / 3);

    return bytes < 0 ? 1 : slow_on_repeats(text, sa, n);
}

/* The sanitizer fences each of its arrays, which makes a call several times as large. */
static int descend(int32_t depth)
{
    volatile char a[1] = {1}, b[1] = {1}, c[1] = {1}, d[1] = {1}, e[1] = {1}, f[1] = {1};
    volatile char *volatile all[] = {a, b, c, d, e, f};

    return depth ? descend(depth - 1) * all[depth % 6][0] * a[0] : 0;
}

int recurses_32000_deep(const uint8_t *text, int32_t *sa, int32_t n)
{
    return descend(n == 5 ? 32000 : 0) + slow_on_repeats(text, sa, n);
}

int recurses_without_end(const uint8_t *text, int32_t *sa, int32_t n)
{
    return descend(n == 5 ? INT32_MAX : 0) + slow_on_repeats(text, sa, n);
}

int lcp_with_next_row(const uint8_t *text, const int32_t *sa, int32_t *lcp, int32_t n)
{
    for (int32_t row = 0; row + 1 < n; row++)
        for (lcp[row] = 0; sa[row] + lcp[row] < n && sa[row + 1] + lcp[row] < n &&
                           text[sa[row] + lcp[row]] == text[sa[row + 1] + lcp[row]];)
            lcp[row]++;
    return 0;
}

const int *last_minimum(const int *values, int n)
{
    (void)n;
    return values;
}

int last_minimum_query(const int *values, int i, int j)
{
    int best = i;

    for (; i <= j; i++)
        best = values[i] <= values[best] ? i : best;
    return best;
}

void last_minimum_free(const int *values)
{
    (void)values;
}

const uint8_t *scan(const uint8_t *text, int32_t n)
{
    length = n;
    return text;
}

int32_t scan_find(const uint8_t *text, const uint8_t *pattern, int32_t m, int32_t *positions)
{
    int32_t count = 0;

    for (int32_t at = length - m; at >= 0; at--)
        if (memcmp(text + at, pattern, (size_t)m) == 0)
            positions[count++] = at;
    return count;
}

void scan_free(const uint8_t *text)
{
    (void)text;
}

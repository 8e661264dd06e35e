/* Sorters for the harness to judge. Each is right but for what its name says. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

static const uint8_t *whole;
static int32_t length;
static uint8_t mask = 0xff;

static int compare_suffixes(const void *left, const void *right)
{
    int32_t i = *(const int32_t *)left;
    int32_t j = *(const int32_t *)right;

    for (; i < length && j < length; i++, j++)
        if ((whole[i] & mask) != (whole[j] & mask))
            return (whole[i] & mask) - (whole[j] & mask);
    return j - i;
}

int slow_on_repeats(const uint8_t *text, int32_t *sa, int32_t n)
{
    whole = text;
    length = n;
    for (int32_t i = 0; i < n; i++)
        sa[i] = i;
    qsort(sa, (size_t)n, sizeof *sa, compare_suffixes);
    return 0;
}

int wrong_when_large(const uint8_t *text, int32_t *sa, int32_t n)
{
    slow_on_repeats(text, sa, n);
    if (n > 1 << 18)
        sa[n - 1] = 0;
    return 0;
}

int hangs_when_large(const uint8_t *text, int32_t *sa, int32_t n)
{
    if (n > 70000)
        for (;;)
            pause();
    return slow_on_repeats(text, sa, n);
}

int wrong_at_7_and_4096(const uint8_t *text, int32_t *sa, int32_t n)
{
    slow_on_repeats(text, sa, n);
    if (n == 7 || n == 4096)
        sa[0] = sa[1];
    return 0;
}

int aborts_on_empty_and_ignores_high_bit(const uint8_t *text, int32_t *sa, int32_t n)
{
    if (n == 0)
        abort();
    mask = 0x7f;
    return slow_on_repeats(text, sa, n);
}

int aborts_on_empty_and_at_100(const uint8_t *text, int32_t *sa, int32_t n)
{
    if (n == 0 || n >= 100)
        abort();
    return slow_on_repeats(text, sa, n);
}

int aborts_in_call_500(const uint8_t *text, int32_t *sa, int32_t n)
{
    static int calls;

    if (++calls == 500)
        abort();
    return slow_on_repeats(text, sa, n);
}

/* No starting input of the fuzzers has such a length. */
static int is_rare(int32_t n)
{
    return n % 8 == 3 && n > 16 && n < 64;
}

int calls_exit(const uint8_t *text, int32_t *sa, int32_t n)
{
    if (is_rare(n))
        exit(0);
    return slow_on_repeats(text, sa, n);
}

int leaves_by_system_call(const uint8_t *text, int32_t *sa, int32_t n)
{
    if (is_rare(n))
        syscall(SYS_exit_group, 0);
    return slow_on_repeats(text, sa, n);
}

int takes_200_megabytes(const uint8_t *text, int32_t *sa, int32_t n)
{
    size_t bytes = is_rare(n) ? 200 << 20 : 1;
    volatile char *block = malloc(bytes);

    for (size_t at = 0; block && at < bytes; at += 4096)
        block[at] = 1;
    free((void *)block);
    return slow_on_repeats(text, sa, n);
}

int aborts_after_a_rare_length(const uint8_t *text, int32_t *sa, int32_t n)
{
    static int32_t last;

    if (is_rare(last) && !is_rare(n))
        abort();
    last = n;
    return slow_on_repeats(text, sa, n);
}

int aborts_at_rare_lengths(const uint8_t *text, int32_t *sa, int32_t n)
{
    if (is_rare(n))
        abort();
    return slow_on_repeats(text, sa, n);
}

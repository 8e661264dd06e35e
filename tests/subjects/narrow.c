/* Code that is wrong on few inputs. With -DMENDED, `one_text` is right. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static const uint8_t *text;
static int32_t length;

static int by_suffix(const void *left, const void *right)
{
    int32_t a = *(const int32_t *)left, b = *(const int32_t *)right;
    int order = memcmp(text + a, text + b, (size_t)(length - (a > b ? a : b)));

    return order ? order : b - a;
}

int sound(const uint8_t *t, int32_t *sa, int32_t n)
{
    text = t;
    length = n;
    for (int32_t i = 0; i < n; i++)
        sa[i] = i;
    if (n > 1)
        qsort(sa, (size_t)n, sizeof *sa, by_suffix);
    return 0;
}

int one_text(const uint8_t *t, int32_t *sa, int32_t n)
{
    sound(t, sa, n);
#ifndef MENDED
    if (n == 11 && memcmp(t, "open sesame", 11) == 0)
        sa[0] = sa[1];
#endif
    return 0;
}

int renamed(const uint8_t *t, int32_t *sa, int32_t n)
{
    return one_text(t, sa, n);
}

/* Wrong on 16 bytes or more that are all among the letters, and hold the first of them. */
static int spoil(const char *letters, const uint8_t *t, int32_t *sa, int32_t n)
{
    int32_t i = 0;

    while (i < n && t[i] && strchr(letters, t[i]))
        i++;
    sound(t, sa, n);
    if (i == n && n >= 16 && memchr(t, *letters, (size_t)n))
        sa[0] = sa[1];
    return 0;
}

int dna(const uint8_t *t, int32_t *sa, int32_t n)
{
    return spoil("NACGT", t, sa, n);
}

int digits(const uint8_t *t, int32_t *sa, int32_t n)
{
    return spoil("9012345678", t, sa, n);
}

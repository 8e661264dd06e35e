/* Burrows-Wheeler transforms, each right but for what its name says. It is C++ too. */
#include <stdint.h>
#include <string.h>

static int precedes(const uint8_t *text, int32_t n, int32_t i, int32_t j)
{
    int order = memcmp(text + i, text + j, (size_t)(n - (i > j ? i : j)));

    return order ? order < 0 : i > j;
}

int32_t transform(const uint8_t *text, uint8_t *out, int32_t n)
{
    int32_t terminator = 0;

    for (int32_t i = 0; i <= n; i++) {
        int32_t row = 0;
        for (int32_t j = 0; j <= n; j++)
            row += precedes(text, n, j, i);
        if (i == 0)
            terminator = row;
        else
            out[row - (row > terminator)] = text[i - 1];
    }
    return terminator;
}

int32_t forgets_the_terminator(const uint8_t *text, uint8_t *out, int32_t n)
{
    return transform(text, out, n) - (n > 0);
}

int32_t swaps_two_bytes(const uint8_t *text, uint8_t *out, int32_t n)
{
    int32_t row = transform(text, out, n);

    if (n > 4) {
        out[0] = out[1];
        out[1] = text[n - 1];
    }
    return row;
}

int32_t writes_one_more(const uint8_t *text, uint8_t *out, int32_t n)
{
    out[n] = 0;
    return transform(text, out, n);
}

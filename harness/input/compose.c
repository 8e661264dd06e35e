#include "input/compose.h"

#include "base/random.h"

enum {
    DEEPEST = 3,
    MOST_SYMBOLS = 256
};

typedef struct {
    uint64_t random;
    uint64_t range; /* all items are below it */
} composer_t;

#define ONE_OF(composer, ...)                                                                      \
    (const uint64_t[]){__VA_ARGS__}[below(composer, COUNT_OF(((const uint64_t[]){__VA_ARGS__})))]

static uint64_t below(composer_t *composer, uint64_t bound)
{
    return random_below(&composer->random, bound);
}

/* From 1 to `most`, with each order of magnitude about as likely. */
static size_t any_scale(composer_t *composer, size_t most)
{
    size_t top = most >> below(composer, 64 - (uint64_t)__builtin_clzll(most | 1));

    return 1 + below(composer, top);
}

typedef enum {
    UNIFORM,
    HALVING, /* each symbol is half as frequent as the one before */
    ZIPF,
    SPARSE, /* one symbol, with a few others in it */
    RULER,  /* how often 2 divides the position */
    RAMP,
    NAMED,
    TEXTURE_COUNT
} texture_t;

static uint64_t pick_rank(composer_t *composer, texture_t texture, size_t i, uint64_t sigma,
                          size_t gap)
{
    switch (texture) {
    case HALVING:
        return (uint64_t)__builtin_ctzll(random_word(&composer->random) | (uint64_t)1 << 63) %
               sigma;
    case ZIPF:
        return any_scale(composer, sigma) - 1;
    case SPARSE:
        return below(composer, gap + 1) ? 0 : below(composer, sigma);
    case RULER:
        return (uint64_t)__builtin_ctzll(i + 1) % sigma;
    case RAMP:
        return i % sigma;
    default:
        return below(composer, sigma);
    }
}

/* Its symbols are neighbours that rise or fall, or lie anywhere. */
static void fill_texture(composer_t *composer, uint64_t *items, size_t n)
{
    texture_t texture = (texture_t)below(composer, TEXTURE_COUNT);
    uint64_t sigma = ONE_OF(composer, 2, 2, 3, 4, 8, 16, 26, 100, MOST_SYMBOLS);
    uint64_t first = ONE_OF(composer, 0, 1, 'a', composer->range - 1, composer->range / 2);
    uint64_t step = ONE_OF(composer, 1, 1, composer->range - 1, composer->range / 3 | 1);
    size_t gap = any_scale(composer, n), family = 0;
    SCOPED(buffer_t) named = {0};

    while (texture == NAMED &&
           (!family_at(family = below(composer, 32)) || family_at(family)->shape != OF_TEXT))
        continue;
    if (texture == NAMED)
        generate(family_at(family), (recipe_t){n, sigma, composer->random}, &named);
    for (size_t i = 0; i < n; i++)
        items[i] = (first + step * (named.size ? named.data[i]
                                               : pick_rank(composer, texture, i, sigma, gap))) %
                   composer->range;
}

static void fill(composer_t *composer, unsigned depth, uint64_t *items, size_t n);

/* Lanes that take turns, as the bytes of UTF-16 or of a table do. Many hold just one symbol. */
static void interleave(composer_t *composer, unsigned depth, uint64_t *items, size_t n)
{
    size_t period = ONE_OF(composer, 2, 2, 2, 2, 3, 4, 8, 2 + below(composer, 62));
    size_t longest = n / period + 1, lively = below(composer, period);
    SCOPED_ARRAY uint64_t *lane = new_array(longest, sizeof *lane);

    for (size_t k = 0; k < period; k++) {
        bool constant = k != lively && below(composer, 3);
        lane[0] = ONE_OF(composer, 0, 0, composer->range - 1, below(composer, composer->range));
        if (!constant)
            fill(composer, depth + 1, lane, longest);
        for (size_t i = k; i < n; i += period)
            items[i] = lane[constant ? 0 : i / period];
    }
}

static void join_stretches(composer_t *composer, unsigned depth, uint64_t *items, size_t n)
{
    for (size_t left = 2 + below(composer, 4), length; n > 0;
         left--, items += length, n -= length) {
        length = left == 1 ? n : 1 + below(composer, n);
        fill(composer, depth + 1, items, length);
    }
}

/* Copies of a first stretch, forwards or mirrored, of which now and then an item is changed. */
static void repeat_nearly(composer_t *composer, unsigned depth, uint64_t *items, size_t n)
{
    size_t length = any_scale(composer, n / 2 + 1), gap = any_scale(composer, 2 * n) + 8;
    bool mirrored = below(composer, 6) == 0;

    length = MIN(length, n);
    fill(composer, depth + 1, items, length);
    for (size_t i = length; i < n; i++)
        items[i] =
            items[below(composer, gap) == 0 ? below(composer, i)
                                            : (mirrored ? i - 1 - 2 * (i % length) : i - length)];
}

static void lengthen_runs(composer_t *composer, unsigned depth, uint64_t *items, size_t n)
{
    size_t run = 1 + any_scale(composer, 64);

    fill(composer, depth + 1, items, (n + run - 1) / run);
    for (size_t i = n; i-- > 0;)
        items[i] = items[i / run];
}

static void fill(composer_t *composer, unsigned depth, uint64_t *items, size_t n)
{
    static void (*const ways[])(composer_t *, unsigned, uint64_t *, size_t) = {
        interleave,     interleave,    interleave,    join_stretches,
        join_stretches, repeat_nearly, repeat_nearly, lengthen_runs};
    size_t way = below(composer, COUNT_OF(ways) * (1 + 2 * (size_t)depth) + 1);

    if (way < COUNT_OF(ways) && depth < DEEPEST && n > 1)
        ways[way](composer, depth, items, n);
    else
        fill_texture(composer, items, n);
}

void compose_items(shape_t shape, uint64_t seed, uint64_t *items, size_t n)
{
    composer_t composer = {seed, MOST_SYMBOLS};

    if (shape != OF_TEXT)
        composer.range = ONE_OF(&composer, 2, 3, 16, MOST_SYMBOLS, n + 1, (uint64_t)1 << 31);
    fill(&composer, 0, items, n);
    bool walks = shape == OF_ARRAY && below(&composer, 3) == 0;
    for (size_t i = 1; walks && i < n; i++)
        items[i] += items[i - 1] - composer.range / 2;
}

/* The rung of composed inputs, for every shape. */
#include <math.h>

#include "base/random.h"
#include "input/compose.h"
#include "verify/ladder.h"

enum {
    SMALLEST = 1000,
    LARGEST = 20000,
    CASES = 400,
    OWN_CASES = 80 /* for our back-ends alone, which the fuzzers know; fewer yet under a low top */
};

static void offer_items(ladder_t *ladder, const char *label, const uint64_t *items, size_t n)
{
    case_t *c = &ladder->c;

    start_empty(ladder, label);
    for (size_t i = 0; i < n; i++) {
        if (c->job->shape == OF_TEXT)
            APPEND(&c->symbols, uint8_t, (uint8_t)items[i]);
        else
            APPEND(&c->values, int64_t,
                   c->job->shape == OF_ARRAY ? (int64_t)items[i]
                                             : (i ? (int64_t)(i - 1 - items[i] % i) : -1));
    }
    c->settings.width = n % 4 ? 32 : 64;
    offer(ladder);
}

/* Code that keeps its buckets in the spare part of the array changes its ways at these lengths. */
static void near_the_alphabet(ladder_t *ladder, uint64_t *items)
{
    static const size_t alphabets[] = {13, 26, 64, 127, 128, 255, 256};

    for (size_t a = 0; a < COUNT_OF(alphabets) * 6; a++) {
        size_t sigma = alphabets[a / 6], n = sigma * (1 + a / 3 % 2) + a % 3 - 1;
        for (size_t i = 0; i < n; i++) {
            size_t other = random_below(&ladder->random, i + 1);
            items[i] = items[other];
            items[other] = i % sigma + (sigma <= 26 ? 'a' : 256 - sigma);
        }
        offer_items(ladder, "a length near the alphabet's size", items, n);
    }
}

/* The ruler sequence; in a tree, two long paths from the root, one after the other and in turns. */
static void known_shapes(ladder_t *ladder, uint64_t *items, size_t n)
{
    for (size_t way = 0; way < 2; way++) {
        for (size_t i = 0; i < n; i++) {
            uint64_t mark = (uint64_t)__builtin_ctzll(i + 1);
            if (ladder->job->shape == OF_TREE)
                items[i] = way ? i > 1 : (i == n / 2 ? i - 1 : 0);
            else
                items[i] = way ? 'z' - mark : 'a' + mark;
        }
        offer_items(ladder, "a composed input", items, n);
    }
}

void climb_composed(ladder_t *ladder)
{
    size_t top = MIN(ladder->top, LARGEST), least = MIN(top / 2 + 1, SMALLEST);
    size_t cases = ladder->has_foreign ? CASES * MIN(top, 2 * SMALLEST) / SMALLEST / 2
                                       : OWN_CASES * top / LARGEST;
    SCOPED_ARRAY uint64_t *items = new_array(LARGEST, sizeof *items);

    if (ladder->job->shape == OF_TEXT)
        near_the_alphabet(ladder, items);
    for (size_t k = 1; k <= cases && !ladder->stopped; k++) {
        size_t n = (size_t)lround((double)least *
                                  pow((double)top / (double)least, (double)k / (double)cases));
        compose_items(ladder->job->shape, random_word(&ladder->random), items, n);
        offer_items(ladder, "a composed input", items, n);
        if (k == (cases + 1) / 2 || k == cases)
            known_shapes(ladder, items, n);
    }
}

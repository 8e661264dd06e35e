#include "trial/queries.h"

#include "base/random.h"

enum {
    ALL_PAIRS_UP_TO = 70,
    MOST_PAIRS = 6000
};

/* RMQ's ranges are ordered; the other kinds get their pairs either way round. */
static void add_pair(case_t *c, uint64_t i, uint64_t j)
{
    bool ordered = c->kind->shape == OF_ARRAY;

    APPEND(&c->parts[PAIRS], sxl_pair,
           ordered ? (sxl_pair){MIN(i, j), MAX(i, j)} : (sxl_pair){i, j});
}

/* Below `bound`, with each number of bits about as likely. */
static uint64_t any_magnitude(uint64_t *random, uint64_t bound)
{
    uint64_t bits = random_below(random, 65 - (uint64_t)__builtin_clzll(bound));

    return random_below(random, MIN((uint64_t)1 << bits, bound));
}

static void add_hard_pairs(case_t *c, size_t n, uint64_t *random)
{
    for (size_t i = 0; n <= ALL_PAIRS_UP_TO && i < n; i++)
        for (size_t j = c->kind->shape == OF_ARRAY ? i : 0; j < n; j++)
            add_pair(c, i, j);
    if (n <= ALL_PAIRS_UP_TO)
        return;
    add_pair(c, 0, n - 1);
    for (size_t q = 0; q < MIN(4 * n, (size_t)MOST_PAIRS); q++) {
        uint64_t apart = any_magnitude(random, n);
        uint64_t i = random_below(random, n - apart);
        if (q % 8 == 0)
            i = q % 16 ? 0 : n - 1 - apart;
        else if (q % 8 == 1)
            i -= i % 64; /* at the edge of a block, for any likely block length */
        add_pair(c, q % 2 ? i : i + apart, q % 2 ? i + apart : i);
    }
}

void ask_thoroughly(case_t *c, uint64_t seed)
{
    c->parts[PAIRS].size = 0;
    if (c->kind->flags & ASKS_PAIRS)
        add_hard_pairs(c, case_size(c), &seed);
}

void ask_uniformly(case_t *c, workload_t workload, uint64_t seed)
{
    size_t n = case_size(c);

    for (size_t q = 0; c->kind->flags & ASKS_PAIRS && n > 0 && q < workload.count; q++) {
        uint64_t apart = workload.width ? random_below(&seed, MIN(workload.width, n)) : 0;
        uint64_t i = random_below(&seed, n - apart);
        add_pair(c, i, workload.width ? i + apart : random_below(&seed, n));
    }
}

/* DC3 without random access, on disk and across machines: each suffix travels as a tuple that holds
 * all that a comparison needs. Symbols are given plus one, and ranks from 1; past the end both are
 * 0. */
#ifndef SA_DC3_TUPLES_H
#define SA_DC3_TUPLES_H

#include <stdbool.h>

#include "core/width.h"
#include "sa/dc3_layout.h"

/* A sampled position's first symbols, and its place in the reduced string. */
typedef struct {
    index_t symbols[3], slot;
} triple_t;

/* Sampled suffixes sort by their first field, and the rest by their first two. */
typedef struct {
    index_t rank, symbols[2];
    index_t
        later_rank; /* of the next sampled suffix, if this one is at 1 mod 3; else of that after */
    index_t position;
} sample_tuple_t;

typedef struct {
    index_t first, next_rank;
    index_t second, second_rank;
    index_t position;
} rest_tuple_t;

enum {
    TUPLE_WORDS = 5,
    SAMPLE_KEYS = 1,
    REST_KEYS = 2
};

/* `symbols` and `ranks` are those of the position and the two after it. */
static inline sample_tuple_t sample_tuple(index_t position, const index_t *symbols,
                                          const index_t *ranks)
{
    return (sample_tuple_t){ranks[0], {symbols[0], symbols[1]}, ranks[position % 3], position};
}

static inline rest_tuple_t rest_tuple(index_t position, const index_t *symbols,
                                      const index_t *ranks)
{
    return (rest_tuple_t){symbols[0], ranks[1], symbols[1], ranks[2], position};
}

/* After one step, or two, both suffixes stand on sampled positions, whose ranks decide. */
static inline bool rest_tuple_precedes(const rest_tuple_t *rest, const sample_tuple_t *sample)
{
    if (rest->first != sample->symbols[0])
        return rest->first < sample->symbols[0];
    if (sample->position % 3 == 1)
        return rest->next_rank < sample->later_rank;
    if (rest->second != sample->symbols[1])
        return rest->second < sample->symbols[1];
    return rest->second_rank < sample->later_rank;
}

/* Triples over a small alphabet need no sorting: read as a number, each is its own name. Such
 * names never end the recursion, so a short string is better off sorting them. */
static inline bool triples_fit(uint64_t alphabet, uint64_t length)
{
    return alphabet < (uint64_t)1 << (INDEX_BITS - 2) / 3 && length > alphabet / 2 + 4;
}

static inline index_t pack_triple(const index_t *symbols, index_t alphabet)
{
    return (symbols[0] * (alphabet + 1) + symbols[1]) * (alphabet + 1) + symbols[2];
}

#endif

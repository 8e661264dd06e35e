/*
 * Reporting each pattern's hits in rising order, in memory that does not grow with their number.
 * Patterns with few hits share a buffer, which threads fill and sort. One with more than the buffer
 * holds has so many that a bit for each position of the text costs it only O(1) a hit.
 */
#ifndef SEARCH_HITS_H
#define SEARCH_HITS_H

#include "core/radix.h"
#include "search/index.h"

typedef struct hits hits_t;

struct hits {
    context_t *context;
    const sxl_index *index;
    sxl_hit_visitor *visit;
    void *user;
    void *state; /* for these functions, which threads call at once */

    /* At least the number of candidates that gather() or mark() will give. */
    size_t (*bound)(const hits_t *hits, size_t pattern);
    /* Lists a pattern's candidates as keys, in any order. `spare` is as long as `items`. */
    size_t (*gather)(const hits_t *hits, size_t pattern, keyed_t *items, keyed_t *spare);
    /* Sets their bits instead; NULL if `room` is enough for any pattern. */
    void (*mark)(const hits_t *hits, size_t pattern, uint64_t *bits);
    /* Whether a candidate is a hit; NULL if all are. */
    bool (*accept)(const hits_t *hits, size_t pattern, size_t candidate);

    size_t room;    /* the least that the buffer must be able to hold */
    uint64_t *bits; /* allocated when first needed */
};

/* Reports the hits of the patterns from `first` to before `end`. */
sxl_status report_hits(hits_t *hits, size_t first, size_t end);

/* The same for one pattern whose candidates are all positions. */
sxl_status report_everywhere(hits_t *hits, size_t pattern);

/* Reports the positions in some rows as hits of pattern 0. */
sxl_status report_rows(context_t *context, const sxl_index *index, sxl_pair rows,
                       sxl_hit_visitor *visit, void *user);

#endif

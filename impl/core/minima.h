/*
 * Range minima in about three bits for each value. A block keeps its minimum, and a bit for each
 * value that is the least so far from the block's start, or from its end. Those give the minimum of
 * a range's two edges; the blocks between are a range one level up, and on top is a sparse table.
 * O(n) to build; a query reads a bounded number of values.
 * This is back-end `blocked`, kept here because Farach's construction needs it too.
 */
#ifndef CORE_MINIMA_H
#define CORE_MINIMA_H

#include "core/sparse_table.h"

enum {
    MINIMA_LEVELS = 2
};

/* The leftmost minima of a block's prefixes, and of its suffixes. */
typedef struct {
    uint64_t prefixes, suffixes;
} stairs_t;

typedef struct {
    sxl_values values[MINIMA_LEVELS + 1]; /* [0]: the array; [k + 1]: the block minima of [k] */
    stairs_t *stairs[MINIMA_LEVELS];      /* for each block of values[k] */
    sparse_table_t top;                   /* over the last of `values` */
    index_t *places;                      /* where each of those is in the array */
} minima_t;

sxl_status build_minima(context_t *context, const sxl_values *values, minima_t *minima)
    WIDE(build_minima);

/* The leftmost minimum from i to j inclusive. */
size_t find_minimum(const minima_t *minima, size_t i, size_t j) WIDE(find_minimum);

/* The same for many ranges, with their cache misses overlapped. */
void find_minima(const minima_t *minima, const sxl_pair *ranges, size_t count, uint64_t *answers)
    WIDE(find_minima);

/* The LCP entries whose minimum is the common prefix of two different rows. */
static inline sxl_pair between_rows(uint64_t a, uint64_t b)
{
    return (sxl_pair){MIN(a, b) + 1, MAX(a, b)};
}

#endif

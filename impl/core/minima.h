/*
 * Range minima in under three bits for each value: minima of blocks, minima of blocks of those,
 * and a sparse table on top. O(n) to build; a query scans a bounded number of values.
 * This is back-end `blocked`, kept here because Farach's construction needs it too.
 */
#ifndef CORE_MINIMA_H
#define CORE_MINIMA_H

#include "core/sparse_table.h"

enum {
    MINIMA_LEVELS = 2
};

typedef struct {
    sxl_values values[MINIMA_LEVELS + 1]; /* [0]: the array; [k + 1]: the block minima of [k] */
    uint8_t *offsets[MINIMA_LEVELS];      /* where in each block of values[k] its minimum is */
    sparse_table_t top;                   /* over the last of `values` */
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

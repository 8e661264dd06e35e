/* RMQ on an array whose neighbours differ by exactly 1 (Bender and Farach-Colton). */
#ifndef RMQ_PM1_H
#define RMQ_PM1_H

#include "core/sparse_table.h"

typedef struct pm1 {
    sxl_values values;
    size_t block;       /* values in a block: half of log n */
    uint32_t *shapes;   /* for each block: bit k says whether it rises after its k-th value */
    uint8_t *answers;   /* for each shape, and each range within a block: the minimum's offset */
    sparse_table_t top; /* over the blocks' minima */
} pm1_t;

/* O(n) time and space. */
sxl_status build_pm1(context_t *context, const sxl_values *values, pm1_t *pm1) WIDE(build_pm1);

/* The leftmost minimum from i to j inclusive. O(1). */
size_t pm1_minimum(const pm1_t *pm1, size_t i, size_t j) WIDE(pm1_minimum);

#endif

/* Reading an sxl_values of either type. */
#ifndef CORE_VALUES_H
#define CORE_VALUES_H

#include "core/base.h"
#include "core/width.h"

static inline int64_t value_at(const sxl_values *values, size_t i)
{
    return values->type == SXL_UINT32 ? ((const uint32_t *)values->data)[i]
                                      : ((const int64_t *)values->data)[i];
}

static inline size_t value_size(const sxl_values *values)
{
    return values->type == SXL_UINT32 ? sizeof(uint32_t) : sizeof(int64_t);
}

static inline const void *value_address(const sxl_values *values, size_t i)
{
    return (const uint8_t *)values->data + i * value_size(values);
}

/* Of two positions, the one with the smaller value; `left` on a tie. */
static inline size_t lesser(const sxl_values *values, size_t left, size_t right)
{
    return value_at(values, right) < value_at(values, left) ? right : left;
}

static inline sxl_values values_of_indexes(const index_t *indexes, size_t length)
{
    return (sxl_values){indexes, length, INDEX_BITS == 32 ? SXL_UINT32 : SXL_INT64};
}

/* The leftmost minimum from i to j inclusive, by looking at each value. */
static inline size_t scan_minimum(const sxl_values *values, size_t i, size_t j)
{
    size_t best = i;
    int64_t least = value_at(values, i);

    for (size_t k = i + 1; k <= j; k++) {
        int64_t value = value_at(values, k);
        best = value < least ? k : best;
        least = MIN(value, least);
    }
    return best;
}

#endif

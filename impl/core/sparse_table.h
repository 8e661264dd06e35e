/* The minimum of every range whose length is a power of two. O(n log n) time and space. */
#ifndef CORE_SPARSE_TABLE_H
#define CORE_SPARSE_TABLE_H

#include "core/context.h"
#include "core/shown.h"
#include "core/values.h"

typedef struct sparse_table {
    sxl_values values;
    index_t
        *rows[INDEX_BITS]; /* rows[k][i]: the leftmost minimum of the 2^k values from i; k > 0 */
} sparse_table_t;

sxl_status build_sparse_table(context_t *context, const sxl_values *values, sparse_table_t *table)
    WIDE(build_sparse_table);

/* The leftmost minima of two overlapping rows that cover the range from i to j inclusive. */
static inline sxl_pair covering_minima(const sparse_table_t *table, size_t i, size_t j)
{
    if (i == j)
        return (sxl_pair){i, i};
    unsigned k = floor_log2(j - i + 1);
    return (sxl_pair){table->rows[k][i], table->rows[k][j + 1 - ((size_t)1 << k)]};
}

/* The leftmost minimum from i to j inclusive. O(1). */
static inline size_t sparse_minimum(const sparse_table_t *table, size_t i, size_t j)
{
    if (i == j)
        return i;
    SHOW(two_ranges, table, i, j, floor_log2(j - i + 1));
    sxl_pair minima = covering_minima(table, i, j);
    return lesser(&table->values, minima.first, minima.second);
}

#endif

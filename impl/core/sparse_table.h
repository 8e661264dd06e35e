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

/* The leftmost minimum from i to j inclusive: two overlapping rows cover the range. O(1). */
static inline size_t sparse_minimum(const sparse_table_t *table, size_t i, size_t j)
{
    if (i == j)
        return i;
    unsigned k = floor_log2(j - i + 1);
    SHOW(two_ranges, table, i, j, k);
    return lesser(&table->values, table->rows[k][i], table->rows[k][j + 1 - ((size_t)1 << k)]);
}

#endif

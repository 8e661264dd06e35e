/* The sparse table (core/sparse_table.h) as a back-end. */
#include "core/sparse_table.h"

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    sparse_table_t *table;

    NEW(context_of(job), table, 1);
    *state = table;
    return build_sparse_table(context_of(job), values, table);
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    for (size_t q = 0; q < count; q++)
        answers[q] = sparse_minimum(state, queries[q].first, queries[q].second);
}

BACKEND(rmq_sparse, .kind = SXL_KIND_RMQ, .name = "sparse", .time = "O(n log n) + O(1) a query",
        .space = "O(n log n)", .build = build, .query = query);

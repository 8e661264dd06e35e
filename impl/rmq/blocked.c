/* Block minima under a sparse table (core/minima.h) as a back-end. */
#include "core/minima.h"

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    minima_t *minima;

    NEW(context_of(job), minima, 1);
    *state = minima;
    return build_minima(context_of(job), values, minima);
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    find_minima(state, queries, count, answers);
}

BACKEND(rmq_blocked, .kind = SXL_KIND_RMQ, .name = "blocked", .time = "O(n) + O(1) a query",
        .space = "O(n)", .build = build, .query = query);

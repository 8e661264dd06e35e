/* No preparation: each query reads its whole range. */
#include "core/registry.h"
#include "core/values.h"

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    sxl_values *copy;

    NEW(context_of(job), copy, 1);
    *copy = *values;
    *state = copy;
    return SXL_OK;
}

static sxl_status afford(sxl_job *job, const void *state, const sxl_pair *queries, size_t count)
{
    uint64_t steps = 0;

    (void)state;
    for (size_t q = 0; q < count && steps <= work_budget(count); q++)
        steps += queries[q].second - queries[q].first;
    return steps <= work_budget(count) ? SXL_OK : over_budget(context_of(job), count);
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    for (size_t q = 0; q < count; q++)
        answers[q] = scan_minimum(state, queries[q].first, queries[q].second);
}

BACKEND(rmq_scan, .kind = SXL_KIND_RMQ, .name = "scan", .time = "O(1) + O(n) a query",
        .space = "O(1)", .build = build, .afford = afford, .query = query);

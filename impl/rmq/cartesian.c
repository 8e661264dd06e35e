/* RMQ → LCA in the Cartesian tree → ±1 RMQ on that tree's Euler tour. */
#include "lca/euler_pm1.h"

/*
 * Adds the values from left to right. The newest is always the rightmost node, and climbs the
 * right spine past larger values; stopping at equal ones keeps the leftmost minimum on top.
 * A node that was climbed past leaves the spine, so the climbs total O(n).
 */
static void cartesian_tree(const sxl_values *values, int64_t *parents)
{
    for (int64_t i = 0; i < (int64_t)values->length; i++) {
        int64_t above = i - 1;
        int64_t below = -1;
        while (above >= 0 && value_at(values, (size_t)above) > value_at(values, (size_t)i)) {
            below = above;
            above = parents[above];
        }
        SHOW(climb, values, i, above, below);
        parents[i] = above;
        if (below >= 0)
            parents[below] = i;
    }
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    context_t *context = context_of(job);
    int64_t *parents;

    NEW(context, parents, values->length);
    cartesian_tree(values, parents);
    TRY(build_euler_pm1(job, &(sxl_values){parents, values->length, SXL_INT64}, state));
    release(context, parents);
    return SXL_OK;
}

BACKEND(rmq_cartesian, .kind = SXL_KIND_RMQ, .name = "cartesian", .time = "O(n) + O(1) a query",
        .space = "O(n)", .build = build, .query = query_euler_pm1);

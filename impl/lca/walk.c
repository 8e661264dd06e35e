/* Each query climbs from both nodes until they meet. */
#include "core/registry.h"
#include "lca/tour.h"

typedef struct {
    const int64_t *parents;
    index_t *depths;
} walker_t;

/* A climb is a dependent load, which costs as much as several steps of a scan. */
enum {
    STEPS_PER_CLIMB = 8
};

static sxl_status build(sxl_job *job, const sxl_values *parents, void **state)
{
    context_t *context = context_of(job);
    walker_t *walker;
    index_t *order;

    NEW(context, walker, 1);
    NEW(context, walker->depths, parents->length);
    walker->parents = parents->data;
    TRY(list_preorder(context, parents, &order));
    for (size_t rank = 1; rank < parents->length; rank++)
        walker->depths[order[rank]] = walker->depths[walker->parents[order[rank]]] + 1;
    release(context, order);
    *state = walker;
    return SXL_OK;
}

static sxl_status afford(sxl_job *job, const void *state, const sxl_pair *queries, size_t count)
{
    const index_t *depths = ((const walker_t *)state)->depths;
    uint64_t steps = 0;

    for (size_t q = 0; q < count && steps <= work_budget(count); q++)
        steps += STEPS_PER_CLIMB * ((uint64_t)depths[queries[q].first] + depths[queries[q].second]);
    return steps <= work_budget(count) ? SXL_OK : over_budget(context_of(job), count);
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const walker_t *walker = state;

    for (size_t q = 0; q < count; q++) {
        uint64_t u = queries[q].first;
        uint64_t v = queries[q].second;
        while (u != v) {
            if (walker->depths[u] >= walker->depths[v])
                u = (uint64_t)walker->parents[u];
            else
                v = (uint64_t)walker->parents[v];
        }
        answers[q] = u;
    }
}

BACKEND(lca_walk, .kind = SXL_KIND_LCA, .name = "walk", .time = "O(n) + O(depth) a query",
        .space = "O(n)", .build = build, .afford = afford, .query = query);

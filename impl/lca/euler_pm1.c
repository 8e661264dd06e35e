#include "lca/euler_pm1.h"

#include "rmq/pm1.h"

typedef struct {
    tour_t tour;
    pm1_t pm1;
} euler_pm1_t;

sxl_status build_euler_pm1(sxl_job *job, const sxl_values *parents, void **state)
{
    euler_pm1_t *lca;

    NEW(context_of(job), lca, 1);
    *state = lca;
    TRY(build_tour(context_of(job), parents, &lca->tour));
    return build_pm1(context_of(job), &lca->tour.depths, &lca->pm1);
}

void query_euler_pm1(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const euler_pm1_t *lca = state;

    for (size_t q = 0; q < count; q++) {
        sxl_pair steps = steps_between(&lca->tour, queries[q]);
        answers[q] = lca->tour.nodes[pm1_minimum(&lca->pm1, steps.first, steps.second)];
    }
}

BACKEND(lca_euler_pm1, .kind = SXL_KIND_LCA, .name = "euler-pm1", .time = "O(n) + O(1) a query",
        .space = "O(n)", .build = build_euler_pm1, .query = query_euler_pm1);

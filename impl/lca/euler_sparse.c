/* LCA → the shallowest step of the Euler tour, found with a sparse table. */
#include "core/sparse_table.h"
#include "lca/tour.h"

typedef struct {
    tour_t tour;
    sparse_table_t table;
} euler_sparse_t;

static sxl_status build(sxl_job *job, const sxl_values *parents, void **state)
{
    euler_sparse_t *lca;

    NEW(context_of(job), lca, 1);
    *state = lca;
    TRY(build_tour(context_of(job), parents, &lca->tour));
    return build_sparse_table(context_of(job), &lca->tour.depths, &lca->table);
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const euler_sparse_t *lca = state;

    for (size_t q = 0; q < count; q++) {
        sxl_pair steps = steps_between(&lca->tour, queries[q]);
        answers[q] = lca->tour.nodes[sparse_minimum(&lca->table, steps.first, steps.second)];
    }
}

BACKEND(lca_euler_sparse, .kind = SXL_KIND_LCA, .name = "euler-sparse",
        .time = "O(n log n) + O(1) a query", .space = "O(n log n)", .build = build, .query = query);

/* The answer to every query, stored in a square. */
#include "lca/tour.h"

/* The table then takes 32 MiB. */
enum {
    MAX_NODES = 4096
};

typedef struct {
    size_t n;
    uint16_t *cells;
} table_t;

/* A node is no ancestor of any that precedes it in preorder, so with each of those it has the same
 * LCA as its parent has. */
static sxl_status build(sxl_job *job, const sxl_values *parents, void **state)
{
    context_t *context = context_of(job);
    size_t n = parents->length;
    table_t *table;
    index_t *order;

    NEW(context, table, 1);
    NEW(context, table->cells, n * n);
    table->n = n;
    TRY(list_preorder(context, parents, &order));
    for (size_t rank = 0; rank < n; rank++) {
        size_t u = order[rank];
        table->cells[u * n + u] = (uint16_t)u;
        for (size_t earlier = 0; earlier < rank; earlier++) {
            size_t v = order[earlier];
            table->cells[u * n + v] = table->cells[(size_t)value_at(parents, u) * n + v];
            table->cells[v * n + u] = table->cells[u * n + v];
        }
    }
    release(context, order);
    *state = table;
    return SXL_OK;
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const table_t *table = state;

    for (size_t q = 0; q < count; q++)
        answers[q] = table->cells[queries[q].first * table->n + queries[q].second];
}

BACKEND(lca_table, .kind = SXL_KIND_LCA, .name = "table", .time = "O(n^2) + O(1) a query",
        .space = "O(n^2)", .max_size = MAX_NODES, .build = build, .query = query);

/*
 * LCA without the Euler tour. Take the nodes in preorder, after one of two up to and including the
 * other. All lie below the LCA and one is its child, so the LCA is the parent among theirs that
 * comes first in preorder: a range minimum on n values instead of 2n.
 */
#include "core/minima.h"
#include "lca/tour.h"

/* Queries that pass through each stage together, so that their cache misses overlap. */
enum {
    GROUP = TUNED(256, 3)
};

typedef struct {
    index_t *order;        /* the node of each rank */
    index_t *ranks;        /* the rank of each node */
    index_t *parent_ranks; /* for each rank, that of the node's parent */
    minima_t minima;       /* over parent_ranks */
} preorder_t;

static sxl_status build(sxl_job *job, const sxl_values *parents, void **state)
{
    context_t *context = context_of(job);
    size_t n = parents->length;
    preorder_t *lca;

    NEW(context, lca, 1);
    *state = lca;
    TRY(list_preorder(context, parents, &lca->order));
    NEW(context, lca->ranks, n);
    NEW(context, lca->parent_ranks, n);
    for (size_t rank = 1; rank < n; rank++) {
        lca->ranks[lca->order[rank]] = (index_t)rank;
        lca->parent_ranks[rank] = lca->ranks[value_at(parents, lca->order[rank])];
    }
    sxl_values values = values_of_indexes(lca->parent_ranks, n);
    return build_minima(context, &values, &lca->minima);
}

static size_t query_one(const preorder_t *lca, size_t first, size_t second)
{
    sxl_pair range = between_rows(lca->ranks[first], lca->ranks[second]);

    if (first == second)
        return first;
    return lca->order[lca->parent_ranks[find_minimum(&lca->minima, range.first, range.second)]];
}

/* The same in stages. */
static void query_group(const preorder_t *lca, const sxl_pair *queries, size_t count,
                        uint64_t *answers)
{
    sxl_pair ranges[GROUP];

    for (size_t q = 0; q < count; q++) {
        PREFETCH(&lca->ranks[queries[q].first]);
        PREFETCH(&lca->ranks[queries[q].second]);
    }
    for (size_t q = 0; q < count; q++) {
        index_t u = lca->ranks[queries[q].first];
        index_t v = lca->ranks[queries[q].second];
        ranges[q] = (sxl_pair){MIN(u, v) + (u != v), MAX(u, v)};
    }
    if (count > 0)
        find_minima(&lca->minima, ranges, count, answers);
    for (size_t q = 0; q < count; q++)
        PREFETCH(&lca->parent_ranks[answers[q]]);
    for (size_t q = 0; q < count; q++) {
        answers[q] = lca->parent_ranks[answers[q]];
        PREFETCH(&lca->order[answers[q]]);
    }
    for (size_t q = 0; q < count; q++)
        answers[q] =
            queries[q].first == queries[q].second ? queries[q].first : lca->order[answers[q]];
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    if (count == 1)
        *answers = query_one(state, queries->first, queries->second);
    for (size_t q = 0; count > 1 && q < count; q += GROUP)
        query_group(state, queries + q, MIN(count - q, (size_t)GROUP), answers + q);
}

BACKEND(lca_preorder, .kind = SXL_KIND_LCA, .name = "preorder", .time = "O(n) + O(1) a query",
        .space = "O(n)", .build = build, .query = query);

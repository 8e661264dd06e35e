/* Walks down the suffix tree, with a binary search at each node. */
#include "search/edges.h"

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    tree_t *tree;

    NEW(context_of(job), tree, 1);
    *state = tree;
    return list_edges(context_of(job), arrays, tree);
}

static index_t follow_edge(const tree_t *tree, index_t node, uint32_t symbol)
{
    for (size_t low = tree->first_edges[node], high = tree->first_edges[node + 1]; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (tree->edges[middle].symbol == symbol)
            return tree->edges[middle].target;
        if (tree->edges[middle].symbol < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    return NONE;
}

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    for (size_t q = 0; q < count; q++)
        rows[q] = descend(state, patterns[q], follow_edge);
}

BACKEND(search_tree, .kind = SXL_KIND_SEARCH, .name = "tree",
        .time = "O(n) + O(p log sigma) a pattern", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS | SXL_NEEDS_LCP, .words = 6, .prepare = prepare,
        .search = search);

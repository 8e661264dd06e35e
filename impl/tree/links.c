/* SA + LCP → tree, with suffix links through LCA. */
#include "core/batch.h"
#include "core/trie.h"
#include "tree/tree.h"

nodes_function build_nodes WIDE(build_nodes);

/* Queries in one batch: enough to keep threads busy, few enough to take no room. */
enum {
    BATCH = TUNED(1 << 18, 16)
};

/* The node that each suffix's leaf hangs from, by position. */
static sxl_status find_leaf_parents(context_t *context, const trie_t *trie, const index_t *sa,
                                    index_t **parents)
{
    index_t n = trie->nodes[0].right;

    NEW(context, *parents, (size_t)n + 1);
    for (index_t row = 0, node = 0, next = 1; row < n; row++) {
        while (trie->nodes[node].right <= row)
            node = trie->nodes[node].parent;
        while (next < trie->count && trie->nodes[next].left == row)
            node = next++;
        (*parents)[sa[row]] = node;
    }
    return SXL_OK;
}

/*
 * A node is the LCA of its first and last leaf, suffixes i and j, so its link is the LCA of i + 1
 * and j + 1. At depth 1 those may lie past the document's end, but the link is the root anyway.
 */
static sxl_status link_nodes(context_t *context, trie_t *trie, const index_t *sa)
{
    size_t mark = context->serial;
    size_t batch = MIN(trie->count, (size_t)BATCH);
    index_t *leaf_parents;
    int64_t *parents;
    sxl_pair *queries;
    uint64_t *answers;
    structure_t lca;

    NEW(context, parents, trie->count);
    for (index_t v = 0; v < trie->count; v++)
        parents[v] = v ? (int64_t)trie->nodes[v].parent : -1;
    TRY(build_structure(context, SXL_KIND_LCA, context->options.lca,
                        &(sxl_values){parents, trie->count, SXL_INT64}, &lca));
    TRY(find_leaf_parents(context, trie, sa, &leaf_parents));
    NEW(context, queries, batch);
    NEW(context, answers, batch);

    for (size_t from = 0; from < trie->count; from += batch) {
        size_t count = MIN(trie->count - from, batch);
        node_t *nodes = trie->nodes + from;
        for (size_t k = 0; k < count; k++)
            queries[k] = nodes[k].depth <= 1 ? (sxl_pair){0, 0}
                                             : (sxl_pair){leaf_parents[sa[nodes[k].left] + 1],
                                                          leaf_parents[sa[nodes[k].right - 1] + 1]};
        TRY(run_batch(context, &lca, queries, count, answers));
        for (size_t k = 0; k < count; k++)
            nodes[k].link = (index_t)answers[k];
    }
    release_since(context, mark);
    return SXL_OK;
}

sxl_status build_nodes(context_t *context, size_t n, const void *sa, const void *lcp,
                       sxl_tree_arrays *tree)
{
    trie_t trie;

    TRY(build_trie(context, lcp, (index_t)n, &trie));
    tree->nodes = trie.nodes;
    tree->node_count = trie.count;
    return link_nodes(context, &trie, sa);
}

/* Walks down the suffix tree. Each node's edges lie side by side, sorted by their first symbols. */
#include "core/trie.h"
#include "search/search.h"

typedef struct {
    uint32_t symbol;
    index_t target; /* an inner node, or MARK and a leaf's row */
} edge_t;

typedef struct {
    const sxl_index *index;
    trie_t trie;
    edge_t *edges;
    index_t *first_edges; /* of each node, and one past the last */
} tree_t;

/* A suffix that ends at the node hangs by an empty edge, which no pattern takes. */
static index_t list_edges(const tree_t *tree, index_t node, index_t listed)
{
    const text_t *text = &tree->index->text;
    size_t depth = tree->trie.nodes[node].depth;

    for (children_t children = children_of(&tree->trie, node); has_child(&children);) {
        child_t child = take_child(&tree->trie, &children);
        size_t position = position_at(tree->index, child.left);
        if (depth < suffix_length(text, position))
            tree->edges[listed++] = (edge_t){text_symbol(text, position + depth),
                                             child.node == NONE ? child.left | MARK : child.node};
    }
    return listed;
}

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    context_t *context = context_of(job);
    tree_t *tree;

    NEW(context, tree, 1);
    *state = tree;
    tree->index = index_of(arrays);
    TRY(build_trie(context, arrays->lcp, (index_t)arrays->text.length, &tree->trie));
    NEW(context, tree->edges, arrays->text.length + tree->trie.count);
    NEW(context, tree->first_edges, (size_t)tree->trie.count + 1);
    for (index_t node = 0; node < tree->trie.count; node++)
        tree->first_edges[node + 1] = list_edges(tree, node, tree->first_edges[node]);
    return SXL_OK;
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

/* The walk reads only each edge's first symbol. If the pattern occurs at all, it occurs where the
 * walk ends, so one comparison there checks all the labels. */
static sxl_pair descend(const tree_t *tree, sxl_pattern pattern)
{
    const text_t *text = &tree->index->text;
    const node_t *nodes = tree->trie.nodes;
    index_t at = 0;

    while (!(at & MARK) && nodes[at].depth < pattern.length)
        at = follow_edge(tree, at, pattern_symbol(text, pattern, nodes[at].depth));
    if (at == NONE)
        return (sxl_pair){0, 0};
    sxl_pair rows = at & MARK ? (sxl_pair){at - MARK, at - MARK + 1}
                              : (sxl_pair){nodes[at].left, nodes[at].right};
    return compare_suffix(text, position_at(tree->index, rows.first), pattern, &(size_t){0})
               ? (sxl_pair){0, 0}
               : rows;
}

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    for (size_t q = 0; q < count; q++)
        rows[q] = descend(state, patterns[q]);
}

BACKEND(search_tree, .kind = SXL_KIND_SEARCH, .name = "tree",
        .time = "O(n) + O(p log sigma) a pattern", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS | SXL_NEEDS_LCP, .words = 6, .prepare = prepare,
        .search = search);

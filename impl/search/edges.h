/* The suffix tree as `tree` and `hashed` walk down it. They differ in how a node finds an edge. */
#ifndef SEARCH_EDGES_H
#define SEARCH_EDGES_H

#include "core/trie.h"
#include "search/search.h"

typedef struct {
    uint32_t symbol;
    index_t target; /* an inner node, or MARK and a leaf's row */
} edge_t;

/* Each node's edges lie side by side, sorted by their first symbols. */
typedef struct {
    const sxl_index *index;
    trie_t trie;
    edge_t *edges;
    index_t *first_edges; /* of each node, and one past the last */
} tree_t;

/* O(n). */
sxl_status list_edges(context_t *context, const sxl_arrays *arrays, tree_t *tree) WIDE(list_edges);

/* The target of a node's edge for a symbol. If it has none: NONE, or that of any other edge. */
typedef index_t follow_function(const tree_t *tree, index_t node, uint32_t symbol);

/* The walk reads only each edge's first symbol. If the pattern occurs at all, it occurs where the
 * walk ends, so one comparison there checks all the labels. */
SPECIALIZE sxl_pair descend(const tree_t *tree, sxl_pattern pattern, follow_function *follow)
{
    const text_t *text = &tree->index->text;
    const node_t *nodes = tree->trie.nodes;
    index_t at = 0;

    while (!(at & MARK) && nodes[at].depth < pattern.length)
        at = follow(tree, at, pattern_symbol(text, pattern, nodes[at].depth));
    if (at == NONE)
        return (sxl_pair){0, 0};
    sxl_pair rows = at & MARK ? (sxl_pair){at - MARK, at - MARK + 1}
                              : (sxl_pair){nodes[at].left, nodes[at].right};
    return compare_suffix(text, position_at(tree->index, rows.first), pattern, &(size_t){0})
               ? (sxl_pair){0, 0}
               : rows;
}

#endif

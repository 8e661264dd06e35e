#include "search/edges.h"

/* A suffix that ends at the node hangs by an empty edge, which no pattern takes. */
static index_t list_children(const tree_t *tree, index_t node, index_t listed)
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

sxl_status list_edges(context_t *context, const sxl_arrays *arrays, tree_t *tree)
{
    tree->index = index_of(arrays);
    TRY(build_trie(context, arrays->lcp, (index_t)arrays->text.length, &tree->trie));
    NEW(context, tree->edges, arrays->text.length + tree->trie.count);
    NEW(context, tree->first_edges, (size_t)tree->trie.count + 1);
    for (index_t node = 0; node < tree->trie.count; node++)
        tree->first_edges[node + 1] = list_children(tree, node, tree->first_edges[node]);
    return SXL_OK;
}

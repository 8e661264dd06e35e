#include "core/trie.h"

typedef struct {
    index_t depth, right;
    index_t closed; /* how many nodes were closed before the first one of its subtree */
} open_t;

/*
 * A bottom-up traversal of the LCP intervals from right to left closes them in reverse preorder.
 * With trie->nodes == NULL it only counts them.
 */
static sxl_status sweep(context_t *context, const index_t *lcp, index_t rows, trie_t *trie)
{
    VECTOR(open_t) path = {0};
    index_t closed = 0;

    PUSH(context, path, (open_t){0, rows, 0});
    for (index_t row = rows; row-- > 0;) {
        open_t next = {row ? lcp[row] : 0, row + 1, closed};
        while (TOP(path).depth > next.depth) {
            open_t done = POP(path);
            closed++;
            if (trie->nodes)
                trie->nodes[trie->count - closed] = (node_t){.depth = done.depth,
                                                             .left = row,
                                                             .right = done.right,
                                                             .after = trie->count - done.closed};
            next.right = done.right;
            next.closed = done.closed;
        }
        if (TOP(path).depth < next.depth)
            PUSH(context, path, next);
    }
    trie->count = closed + 1;
    release(context, path.items);
    return SXL_OK;
}

sxl_status build_trie(context_t *context, const index_t *lcp, index_t rows, trie_t *trie)
{
    *trie = (trie_t){0};
    TRY(sweep(context, lcp, rows, trie));
    NEW(context, trie->nodes, trie->count);
    TRY(sweep(context, lcp, rows, trie));

    node_t *nodes = trie->nodes;
    nodes[0] = (node_t){.right = rows, .after = trie->count};
    for (index_t node = 1; node < trie->count; node++) {
        index_t parent = node - 1;
        while (nodes[parent].after <= node)
            parent = nodes[parent].parent;
        nodes[node].parent = parent;
    }
    return SXL_OK;
}

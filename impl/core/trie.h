/* The compacted trie of sorted strings, as an array of inner nodes in preorder. Leaves are rows. */
#ifndef CORE_TRIE_H
#define CORE_TRIE_H

#include "core/context.h"
#include "core/width.h"

/* The fields of sxl_node, at index width. */
typedef struct {
    index_t depth, left, right, parent, link, after;
} node_t;

typedef struct {
    node_t *nodes;
    index_t count;
} trie_t;

/* Builds the trie of `rows` strings from their LCP array, leaving the links zero. O(rows). */
sxl_status build_trie(context_t *context, const index_t *lcp, index_t rows, trie_t *trie)
    WIDE(build_trie);

/* A child of a node: the rows below it, and the inner node that it is, or NONE for a leaf. */
typedef struct {
    index_t left, right, node;
} child_t;

/* Steps through a node's children in order. */
typedef struct {
    index_t row, end; /* the rows of the children still to come */
    index_t node;     /* the next inner node in preorder that is not below an earlier child */
} children_t;

static inline children_t children_of(const trie_t *trie, index_t node)
{
    return (children_t){trie->nodes[node].left, trie->nodes[node].right, node + 1};
}

static inline bool has_child(const children_t *children)
{
    return children->row < children->end;
}

static inline child_t peek_child(const trie_t *trie, const children_t *children)
{
    if (children->node < trie->count && trie->nodes[children->node].left == children->row)
        return (child_t){children->row, trie->nodes[children->node].right, children->node};
    return (child_t){children->row, children->row + 1, NONE};
}

static inline child_t take_child(const trie_t *trie, children_t *children)
{
    child_t child = peek_child(trie, children);

    children->row = child.right;
    if (child.node != NONE)
        children->node = trie->nodes[child.node].after;
    return child;
}

#endif

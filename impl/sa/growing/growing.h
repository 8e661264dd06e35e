/*
 * A suffix tree that grows by one suffix at a time, longest first: the part that `mccreight`,
 * `mccreight-balanced` and `insertion` share.
 *
 * A child is an inner node's number, or MARK plus a leaf's position. There is no terminator: a
 * suffix that ends at a node is recorded by making it that node's `start`.
 */
#ifndef SA_GROWING_H
#define SA_GROWING_H

#include "core/radix.h"
#include "core/symbols.h"

/* Four children fit in half a cache line, and DNA never needs more. */
enum {
    INLINE_CHILDREN = 4
};

/* In children[0]: the node has outgrown its slots, and all its children are in the hash table,
 * or in a search tree of its own, whose root is then in another slot. */
#define SPILLED NONE
enum {
    SEARCH_ROOT = 1
};

typedef struct {
    index_t depth; /* the node spells string[start .. start + depth) */
    index_t start;
    index_t link;
    uint8_t tags[INLINE_CHILDREN];     /* the low byte of each child's first symbol */
    index_t children[INLINE_CHILDREN]; /* 0: a free slot */
} branch_t;

typedef struct {
    index_t parent, symbol, child; /* child 0: a free entry */
} edge_t;

/* A child in its parent's search tree. Entry 0 stands for none. */
typedef struct {
    index_t symbol, child;
    index_t below[2]; /* the entries with lesser and with greater symbols */
    index_t level;
} sibling_t;

typedef struct growing {
    context_t *context;
    string_t string;
    branch_t *nodes; /* node 0 is the root */
    index_t count;
    edge_t *edges; /* open addressing, at most half full */
    size_t edge_count;
    unsigned edge_bits;
    bool balanced; /* spilled children are `siblings`, and not `edges` */
    VECTOR(sibling_t) siblings;
    index_t newest_parent; /* of the node that was made last */
    uint64_t steps;        /* work done by scan_down */
} growing_t;

/* Inserts all suffixes into a tree that has only its root. */
typedef sxl_status grow_function(growing_t *tree);

sxl_status start_growing(context_t *context, const sxl_string *string, growing_t *tree)
    WIDE(start_growing);

/* Follows suffix i down from `node`, which spells a prefix of it, comparing every symbol. Returns
 * the node where it leaves the tree, splitting an edge if need be. */
index_t scan_down(growing_t *tree, index_t node, index_t i) WIDE(scan_down);

/* The same, when the first `depth` symbols are known to be in the tree: stops at that depth, and
 * reads only one symbol for each edge. */
index_t rescan_down(growing_t *tree, index_t node, index_t i, index_t depth) WIDE(rescan_down);

sxl_status add_leaf(growing_t *tree, index_t parent, index_t i) WIDE(add_leaf);

/* The first symbol on the edge to the child in one of a node's own slots. */
index_t slot_symbol(const growing_t *tree, const branch_t *node, unsigned slot) WIDE(slot_symbol);

/* A spilled node's search tree: where it keeps its child for a symbol, or NULL; adding one, both in
 * O(log sigma); and listing those from an entry down in order, which returns the list's end. */
index_t *find_sibling(growing_t *tree, index_t parent, index_t symbol) WIDE(find_sibling);
sxl_status add_sibling(growing_t *tree, edge_t edge) WIDE(add_sibling);
keyed_t *list_siblings(const growing_t *tree, index_t top, keyed_t *list) WIDE(list_siblings);

/* Ends the growth: a depth-first search lists the leaves in `sa` and, unless it is NULL, `lcp`.
 * With `arrays`, it also turns the nodes into the finished tree's, in place. O(n). */
sxl_status flatten(growing_t *tree, index_t *sa, index_t *lcp, sxl_tree_arrays *arrays)
    WIDE(flatten);

/* A whole construction, given its way of growing. */
static inline sxl_status sort_by_growing(sxl_job *job, const sxl_string *string,
                                         grow_function *grow, void *sa, void *lcp,
                                         sxl_tree_arrays *arrays)
{
    growing_t tree;

    TRY(start_growing(context_of(job), string, &tree));
    TRY(grow(&tree));
    return flatten(&tree, sa, lcp, arrays);
}

static inline sxl_status tree_by_growing(sxl_job *job, const sxl_string *string,
                                         grow_function *grow, sxl_tree_arrays *arrays)
{
    NEW_ENTRIES(context_of(job), arrays->sa, string->length, INDEX_BITS);
    return sort_by_growing(job, string, grow, arrays->sa, NULL, arrays);
}

#endif

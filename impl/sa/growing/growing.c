#include "sa/growing/growing.h"

#include "core/shown.h"

/* Visiting a node is a cache miss, which costs about as much as comparing this many bytes. */
enum {
    STEPS_PER_NODE = 32
};

sxl_status start_growing(context_t *context, const sxl_string *string, growing_t *tree)
{
    *tree = (growing_t){.context = context, .string = string_of(string), .count = 1};
    NEW(context, tree->nodes, string->length + 1);
    return SXL_OK;
}

static index_t start_of(const growing_t *tree, index_t child)
{
    return child & MARK ? child - MARK : tree->nodes[child].start;
}

static index_t depth_of(const growing_t *tree, index_t child)
{
    return child & MARK ? tree->string.length - (child - MARK) : tree->nodes[child].depth;
}

index_t slot_symbol(const growing_t *tree, const branch_t *node, unsigned slot)
{
    if (!tree->string.ranks)
        return node->tags[slot];
    return symbol_at(&tree->string, start_of(tree, node->children[slot]) + node->depth);
}

/* The table's entry for an edge, or the free one where it belongs. O(1) expected. */
static edge_t *find_edge(const growing_t *tree, index_t parent, index_t symbol)
{
    uint64_t key = ((uint64_t)parent << 32) + symbol + tree->context->job.seed;
    size_t mask = ((size_t)1 << tree->edge_bits) - 1;
    size_t at = next_random(&key) & mask;

    while (tree->edges[at].child &&
           (tree->edges[at].parent != parent || tree->edges[at].symbol != symbol))
        at = (at + 1) & mask;
    return &tree->edges[at];
}

static sxl_status add_edge(growing_t *tree, edge_t edge)
{
    size_t capacity = tree->edges ? (size_t)1 << tree->edge_bits : 0;

    if (tree->balanced)
        return add_sibling(tree, edge);
    if (2 * ++tree->edge_count > capacity) {
        edge_t *old = tree->edges;
        tree->edge_bits = MAX(tree->edge_bits + 1, 4);
        NEW(tree->context, tree->edges, (size_t)1 << tree->edge_bits);
        for (size_t at = 0; at < capacity; at++)
            if (old[at].child)
                *find_edge(tree, old[at].parent, old[at].symbol) = old[at];
        release(tree->context, old);
    }
    *find_edge(tree, edge.parent, edge.symbol) = edge;
    return SXL_OK;
}

static index_t *find_spilled(growing_t *tree, index_t parent, index_t symbol)
{
    if (tree->balanced)
        return find_sibling(tree, parent, symbol);
    edge_t *edge = find_edge(tree, parent, symbol);
    return edge->child ? &edge->child : NULL;
}

/* Where `parent` keeps its child for a symbol, or NULL. */
static index_t *find_child(growing_t *tree, index_t parent, index_t symbol)
{
    branch_t *node = &tree->nodes[parent];

    PREFETCH(&tree->nodes[node->link]); /* the next suffix is likely to start from there */
    if (node->children[0] == SPILLED)
        return find_spilled(tree, parent, symbol);
    for (unsigned slot = 0; slot < INLINE_CHILDREN && node->children[slot]; slot++)
        if (node->tags[slot] == (uint8_t)symbol && slot_symbol(tree, node, slot) == symbol)
            return &node->children[slot];
    return NULL;
}

sxl_status add_leaf(growing_t *tree, index_t parent, index_t i)
{
    branch_t *node = &tree->nodes[parent];

    SHOW(leaf, tree, parent, i);
    if (i + node->depth == tree->string.length) {
        node->start = i;
        return SXL_OK;
    }
    index_t symbol = symbol_at(&tree->string, i + node->depth);
    if (node->children[0] != SPILLED) {
        for (unsigned slot = 0; slot < INLINE_CHILDREN; slot++) {
            if (!node->children[slot]) {
                node->children[slot] = MARK + i;
                node->tags[slot] = (uint8_t)symbol;
                return SXL_OK;
            }
        }
        branch_t full = *node;
        node->children[0] = SPILLED;
        node->children[SEARCH_ROOT] = 0;
        for (unsigned slot = 0; slot < INLINE_CHILDREN; slot++)
            TRY(add_edge(tree,
                         (edge_t){parent, slot_symbol(tree, &full, slot), full.children[slot]}));
    }
    return add_edge(tree, (edge_t){parent, symbol, MARK + i});
}

/* Puts a new node at `depth` on the edge from `parent` to *child. */
static index_t split_edge(growing_t *tree, index_t parent, index_t *child, index_t depth)
{
    index_t start = start_of(tree, *child);

    tree->nodes[tree->count] =
        (branch_t){.depth = depth,
                   .start = start,
                   .tags = {(uint8_t)symbol_at(&tree->string, start + depth)},
                   .children = {*child}};
    tree->newest_parent = parent;
    *child = tree->count;
    SHOW(split, tree, parent, tree->count);
    return tree->count++;
}

index_t scan_down(growing_t *tree, index_t node, index_t i)
{
    const string_t *string = &tree->string;

    SHOW(scan, tree, node, i);
    for (index_t depth = tree->nodes[node].depth; i + depth < string->length;) {
        index_t *child = find_child(tree, node, symbol_at(string, i + depth));
        if (!child)
            break;
        index_t bottom = depth_of(tree, *child);
        depth++;
        index_t common =
            common_prefix(string, i + depth, start_of(tree, *child) + depth, bottom - depth);
        tree->steps += STEPS_PER_NODE + common * symbol_size(string);
        depth += common;
        if (depth < bottom)
            return split_edge(tree, node, child, depth);
        node = *child;
    }
    return node;
}

index_t rescan_down(growing_t *tree, index_t node, index_t i, index_t depth)
{
    SHOW(rescan, tree, node, i, depth);
    while (tree->nodes[node].depth < depth) {
        index_t *child =
            find_child(tree, node, symbol_at(&tree->string, i + tree->nodes[node].depth));
        if (depth_of(tree, *child) > depth)
            return split_edge(tree, node, child, depth);
        node = *child;
    }
    return node;
}

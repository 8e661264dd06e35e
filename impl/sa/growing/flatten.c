/* From a grown tree to sorted arrays. */
#include "core/trie.h"
#include "sa/growing/growing.h"

/* Once a node's children are on the search's stack, its slots are free to hold these. */
enum {
    LEFT,
    RIGHT,
    PARENT,
    AFTER
};

/* A spilled node's slots locate its children among the sorted edges. */
enum {
    FIRST_EDGE = 1,
    EDGE_COUNT = 2
};

typedef struct {
    index_t child;
    index_t parent; /* its number in preorder; NONE: the search is leaving `child` */
    index_t depth;  /* the parent's */
} visit_t;

typedef struct {
    growing_t *tree;
    keyed_t *edges; /* the spilled children, by parent and then symbol */
    VECTOR(visit_t) stack;
    index_t rows, numbered;
} search_t;

/* Groups the hash table's edges by parent, and radix-sorts each group by symbol. */
static sxl_status sort_spilled(search_t *search)
{
    growing_t *tree = search->tree;
    size_t capacity = (size_t)1 << tree->edge_bits;
    index_t total = 0;
    index_t widest = 0;
    keyed_t *spare;

    for (index_t v = 0; v < tree->count; v++)
        if (tree->nodes[v].children[0] == SPILLED)
            tree->nodes[v].children[EDGE_COUNT] = 0;
    for (size_t at = 0; at < capacity; at++)
        if (tree->edges[at].child)
            tree->nodes[tree->edges[at].parent].children[EDGE_COUNT]++;
    for (index_t v = 0; v < tree->count; v++) {
        index_t *slots = tree->nodes[v].children;
        if (slots[0] == SPILLED) {
            slots[FIRST_EDGE] = total += slots[EDGE_COUNT];
            widest = MAX(widest, slots[EDGE_COUNT]);
        }
    }
    NEW(tree->context, search->edges, total);
    for (size_t at = 0; at < capacity; at++) {
        edge_t edge = tree->edges[at];
        if (edge.child)
            search->edges[--tree->nodes[edge.parent].children[FIRST_EDGE]] =
                (keyed_t){edge.symbol, edge.child};
    }
    release(tree->context, tree->edges);

    NEW(tree->context, spare, widest);
    for (index_t v = 0; v < tree->count; v++) {
        const index_t *slots = tree->nodes[v].children;
        if (slots[0] == SPILLED)
            radix_sort_with(search->edges + slots[FIRST_EDGE], spare, slots[EDGE_COUNT]);
    }
    release(tree->context, spare);
    return SXL_OK;
}

/* Search trees have them in order already. */
static sxl_status list_spilled(search_t *search)
{
    growing_t *tree = search->tree;

    NEW(tree->context, search->edges, tree->siblings.count);
    keyed_t *next = search->edges;
    for (index_t v = 0; v < tree->count; v++) {
        index_t *slots = tree->nodes[v].children;
        if (slots[0] != SPILLED)
            continue;
        keyed_t *first = next;
        next = list_siblings(tree, slots[SEARCH_ROOT], first);
        slots[FIRST_EDGE] = (index_t)(first - search->edges);
        slots[EDGE_COUNT] = (index_t)(next - first);
    }
    release(tree->context, tree->siblings.items);
    return SXL_OK;
}

/* Numbers a node and stacks its children, so that the smallest comes off first. */
static sxl_status enter(search_t *search, visit_t visit)
{
    growing_t *tree = search->tree;
    branch_t *node = &tree->nodes[visit.child];
    index_t number = search->numbered++;
    keyed_t own[2 * INLINE_CHILDREN];
    const keyed_t *children = own;
    unsigned used = 0;
    size_t count;

    if (search->edges && node->children[0] == SPILLED) {
        children = search->edges + node->children[FIRST_EDGE];
        count = node->children[EDGE_COUNT];
    } else {
        for (; used < INLINE_CHILDREN && node->children[used]; used++)
            own[used] = (keyed_t){slot_symbol(tree, node, used), node->children[used]};
        radix_sort_with(own, own + INLINE_CHILDREN, used);
        count = used;
    }
    PUSH(tree->context, search->stack, (visit_t){visit.child, NONE, 0});
    while (count-- > 0) {
        index_t child = (index_t)children[count].value;
        if (!(child & MARK))
            PREFETCH_WRITE(&tree->nodes[child]);
        PUSH(tree->context, search->stack, (visit_t){child, number, node->depth});
    }
    if (node->depth > 0 && node->start + node->depth == tree->string.length)
        PUSH(tree->context, search->stack, (visit_t){MARK + node->start, number, node->depth});
    node->start = number;
    node->children[LEFT] = search->rows;
    node->children[PARENT] = visit.parent;
    return SXL_OK;
}

/* With each node's number in its `start`, moves it to that place and into its final form. */
static void renumber(growing_t *tree, sxl_tree_arrays *arrays)
{
    branch_t *nodes = tree->nodes;

    for (index_t v = 0; v < tree->count; v++)
        nodes[v].link = nodes[nodes[v].link].start;
    for (index_t v = 0; v < tree->count; v++) {
        while (nodes[v].start != v) {
            branch_t displaced = nodes[nodes[v].start];
            nodes[nodes[v].start] = nodes[v];
            nodes[v] = displaced;
        }
    }
    for (size_t v = 0; v < tree->count; v++) {
        const index_t *slots = nodes[v].children;
        node_t node = {nodes[v].depth, slots[LEFT],   slots[RIGHT],
                       slots[PARENT],  nodes[v].link, slots[AFTER]};
        memcpy((uint8_t *)nodes + v * sizeof node, &node, sizeof node);
    }
    arrays->nodes = nodes;
    arrays->node_count = tree->count;
}

sxl_status flatten(growing_t *tree, index_t *sa, index_t *lcp, sxl_tree_arrays *arrays)
{
    size_t mark = tree->context->serial;
    search_t search = {.tree = tree};
    index_t common = 0; /* the depth of the highest node passed since the last leaf */

    if (tree->edges)
        TRY(sort_spilled(&search));
    if (tree->siblings.count)
        TRY(list_spilled(&search));
    TRY(enter(&search, (visit_t){0, 0, 0}));
    while (search.stack.count) {
        visit_t visit = POP(search.stack);
        if (visit.parent == NONE) {
            tree->nodes[visit.child].children[RIGHT] = search.rows;
            tree->nodes[visit.child].children[AFTER] = search.numbered;
            continue;
        }
        common = MIN(common, visit.depth);
        if (!(visit.child & MARK)) {
            TRY(enter(&search, visit));
            continue;
        }
        if (lcp)
            lcp[search.rows] = common;
        sa[search.rows++] = visit.child - MARK;
        common = NONE;
    }
    release_since(tree->context, mark);
    if (arrays)
        renumber(tree, arrays);
    return SXL_OK;
}

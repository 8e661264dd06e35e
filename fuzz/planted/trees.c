/* A suffix tree built top-down in quadratic time, and what can go wrong with its nodes. */
#include "fuzz/planted/planted.h"

/* clang-format off */
#define FAULTS(X) \
    X(LAST_LINK, "last-link-unset") \
    X(SHALLOW_LINK, "link-stops-early") \
    X(IMPLICIT, "tree-left-implicit")
/* clang-format on */

enum {
    SOUND,
    FAULTS(AS_CONSTANT)
};

typedef struct {
    uint32_t depth, left, right, parent, link, after;
} node_t;

typedef struct {
    const uint8_t *text;
    uint32_t n;
    uint32_t *sa;
    node_t *nodes;
    uint32_t count;
    int fault;
} tree_t;

static int symbol(const tree_t *tree, uint32_t row, uint32_t depth)
{
    return tree->sa[row] + depth < tree->n ? tree->text[tree->sa[row] + depth] : -1;
}

static void add_node(tree_t *tree, node_t node)
{
    uint32_t v = tree->count++;

    for (uint32_t left = node.left, right = left; left < node.right; left = right) {
        uint32_t depth = node.depth;
        while (right < node.right && symbol(tree, right, depth) == symbol(tree, left, depth))
            right++;
        while (right - left > 1 && symbol(tree, left, depth) == symbol(tree, right - 1, depth))
            depth++;
        if (right - left > 1 &&
            !(tree->fault == IMPLICIT && right - left == 2 && symbol(tree, left, depth) < 0))
            add_node(tree, (node_t){depth, left, right, .parent = v});
    }
    node.after = tree->count;
    tree->nodes[v] = node;
}

/* Goes on from the parent's link, down the nodes that hold the next suffix. */
static void link_node(const tree_t *tree, const uint32_t *rows, node_t *node)
{
    const node_t *nodes = tree->nodes;
    uint32_t at = nodes[node->parent].link;

    for (uint32_t v = at + 1, steps = 0; nodes[at].depth + 1 < node->depth && v < tree->count;
         v++) {
        uint32_t row = rows[tree->sa[node->left] + 1];
        if (nodes[v].left <= row && row < nodes[v].right &&
            !(tree->fault == SHALLOW_LINK && steps++ >= 3))
            at = v;
    }
    node->link = at;
}

static sxl_status build(sxl_job *job, const sxl_string *string, sxl_tree_arrays *arrays)
{
    size_t n = string->length;
    tree_t tree = {string->symbols, (uint32_t)n, job->allocate(job, n, sizeof(uint32_t)),
                   job->allocate(job, n + 1, sizeof(node_t)), .fault = fault_of(job)};
    uint32_t *rows = job->allocate(job, n + 1, sizeof *rows);

    if (!tree.sa || !tree.nodes || !rows || sort_by_doubling(job, string, tree.sa, SOUND) != SXL_OK)
        return SXL_NO_MEMORY;
    for (uint32_t row = 0; row < n; row++)
        rows[tree.sa[row]] = row;
    add_node(&tree, (node_t){.right = tree.n});
    for (uint32_t v = 1; v + (tree.fault == LAST_LINK) < tree.count; v++)
        link_node(&tree, rows, &tree.nodes[v]);
    *arrays = (sxl_tree_arrays){tree.sa, tree.nodes, tree.count};
    return SXL_OK;
}

#define TREE(constant, title)                                                                      \
    DESCRIPTOR(constant, title, .kind = SXL_KIND_TREE, .max_size = 1000, .tree = build)
#define PLANTED(constant, name) TREE(constant, "planted-" name)

const sxl_backend planted_trees[] = {TREE(SOUND, "sound-tree") FAULTS(PLANTED){0}};

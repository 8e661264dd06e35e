/*
 * McCreight's construction. head(i), the node where suffix i leaves the tree, spells at least
 * head(i-1) less its first symbol, so a suffix link skips that much of the way down.
 * That makes O(n) look-ups of a child. Hashing answers each in O(1) expected on any alphabet, and a
 * balanced search tree in O(log sigma) for certain (Ferragina, Theorem 8.10).
 */
#include "sa/growing/growing.h"

static sxl_status grow(growing_t *tree)
{
    branch_t *nodes = tree->nodes;
    index_t head = 0;
    bool linked = true; /* only a head made by the last insertion lacks its link */

    for (index_t i = 0; i < tree->string.length; i++) {
        index_t known_nodes = tree->count;

        if (!linked)
            nodes[head].link =
                rescan_down(tree, nodes[tree->newest_parent].link, i, nodes[head].depth - 1);
        head = scan_down(tree, nodes[head].link, i);
        linked = head < known_nodes;
        TRY(add_leaf(tree, head, i));
    }
    return SXL_OK;
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    return sort_by_growing(job, string, grow, sa, lcp, NULL);
}

static sxl_status build_tree(sxl_job *job, const sxl_string *string, sxl_tree_arrays *arrays)
{
    return tree_by_growing(job, string, grow, arrays);
}

static sxl_status grow_balanced(growing_t *tree)
{
    tree->balanced = true;
    return grow(tree);
}

static sxl_status sort_balanced(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    return sort_by_growing(job, string, grow_balanced, sa, lcp, NULL);
}

static sxl_status build_balanced_tree(sxl_job *job, const sxl_string *string,
                                      sxl_tree_arrays *arrays)
{
    return tree_by_growing(job, string, grow_balanced, arrays);
}

BACKEND(sa_mccreight, .kind = SXL_KIND_SA, .name = "mccreight", .time = "O(n) expected",
        .space = "O(n)", .flags = SXL_INTEGERS | SXL_NATIVE_LCP, .words = 8, .sort = sort,
        .tree = build_tree);

BACKEND(sa_mccreight_balanced, .kind = SXL_KIND_SA, .name = "mccreight-balanced",
        .time = "O(n log sigma)", .space = "O(n)", .flags = SXL_INTEGERS | SXL_NATIVE_LCP,
        .words = 8, .sort = sort_balanced, .tree = build_balanced_tree);

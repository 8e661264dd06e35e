/*
 * A node's children in a balanced search tree, which needs only comparisons of symbols.
 *
 * It is Andersson's AA tree: an entry's lesser side is one level below it, and at most one entry on
 * its greater side shares its level. So a path down has at most 2 log(children) entries.
 */
#include "sa/growing/growing.h"

enum {
    LESSER,
    GREATER
};

index_t *find_sibling(growing_t *tree, index_t parent, index_t symbol)
{
    sibling_t *entries = tree->siblings.items;
    index_t at = tree->nodes[parent].children[SEARCH_ROOT];

    while (at && entries[at].symbol != symbol)
        at = entries[at].below[entries[at].symbol < symbol];
    return at ? &entries[at].child : NULL;
}

/* Lifts the entry on one side of `top` into its place, and returns it. */
static index_t rotate(sibling_t *entries, index_t top, int side)
{
    index_t lifted = entries[top].below[side];

    entries[top].below[side] = entries[lifted].below[!side];
    entries[lifted].below[!side] = top;
    return lifted;
}

/* Returns the entry that takes the place of `top`. */
static index_t insert(sibling_t *entries, index_t top, index_t fresh)
{
    if (!top)
        return fresh;
    index_t *below = &entries[top].below[entries[top].symbol < entries[fresh].symbol];
    *below = insert(entries, *below, fresh);
    if (entries[entries[top].below[LESSER]].level == entries[top].level)
        top = rotate(entries, top, LESSER);
    if (entries[entries[entries[top].below[GREATER]].below[GREATER]].level == entries[top].level) {
        top = rotate(entries, top, GREATER);
        entries[top].level++;
    }
    return top;
}

sxl_status add_sibling(growing_t *tree, edge_t edge)
{
    index_t *root = &tree->nodes[edge.parent].children[SEARCH_ROOT];

    if (tree->siblings.count == 0)
        PUSH(tree->context, tree->siblings, (sibling_t){0});
    PUSH(tree->context, tree->siblings, (sibling_t){edge.symbol, edge.child, .level = 1});
    *root = insert(tree->siblings.items, *root, (index_t)tree->siblings.count - 1);
    return SXL_OK;
}

keyed_t *list_siblings(const growing_t *tree, index_t top, keyed_t *list)
{
    for (const sibling_t *entries = tree->siblings.items; top; top = entries[top].below[GREATER]) {
        list = list_siblings(tree, entries[top].below[LESSER], list);
        *list++ = (keyed_t){entries[top].symbol, entries[top].child};
    }
    return list;
}

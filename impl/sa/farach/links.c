/*
 * Steps 2 and 3 of section 3.3. Drop the first symbol of a joint's two witnesses: the LCA of what
 * is left is the joint's d-link. Each link drops one common symbol, and suffixes with nothing in
 * common meet at the root, so a joint's distance from the root along d-links is the true common
 * prefix of its witnesses, however far the labels were merged (Lemma 3.6).
 */
#include "sa/farach/coupled.h"

/* Joints whose links are found together, so that their cache misses overlap. */
enum {
    GROUP = TUNED(256, 3)
};

/* The place of each suffix. The empty suffix, at n, gets NONE. */
static sxl_status place_suffixes(context_t *context, index_t n, const sorted_t halves[2],
                                 const coupled_t *tree, index_t **places)
{
    NEW(context, *places, (size_t)n + 1);
    for (int side = EVEN; side <= ODD; side++)
        for (index_t row = 0; row < halves[side].count; row++)
            (*places)[halves[side].sa[row]] = tree->leaves[side][row];
    (*places)[n] = NONE;
    return SXL_OK;
}

static void link_group(const coupled_t *tree, const index_t *places, index_t from, index_t count,
                       index_t *links)
{
    sxl_pair ranges[GROUP];
    uint64_t lowest[GROUP];
    const joint_t *joints = tree->joints + from;

    for (index_t k = 0; k < count; k++) {
        PREFETCH(&places[joints[k].witness[EVEN] + 1]);
        PREFETCH(&places[joints[k].witness[ODD] + 1]);
    }
    /* Place 0 has no fork and so names joint 0: the root, where the empty suffix hangs. */
    for (index_t k = 0; k < count; k++) {
        index_t a = places[joints[k].witness[EVEN] + 1];
        index_t b = places[joints[k].witness[ODD] + 1];
        ranges[k] = a == NONE || b == NONE ? (sxl_pair){0, 0} : between_rows(a, b);
    }
    find_minima(&tree->minima, ranges, count, lowest);
    for (index_t k = 0; k < count; k++)
        links[from + k] = tree->forks[lowest[k]];
}

/* Replaces each link by the joint's distance from the root. Finished entries carry MARK. */
static sxl_status count_links(context_t *context, index_t *links, index_t count)
{
    VECTOR(index_t) chain = {0};

    links[0] = MARK;
    for (index_t start = 1; start < count; start++) {
        index_t joint = start;
        if (start + AHEAD < count && !(links[start + AHEAD] & MARK))
            PREFETCH(&links[links[start + AHEAD]]);
        for (; !(links[joint] & MARK); joint = links[joint])
            PUSH(context, chain, joint);
        for (index_t distance = links[joint]; chain.count;)
            links[POP(chain)] = ++distance;
    }
    for (index_t joint = 0; joint < count; joint++)
        links[joint] &= ~MARK;
    release(context, chain.items);
    return SXL_OK;
}

sxl_status measure_joints(context_t *context, const string_t *string, const sorted_t halves[2],
                          const coupled_t *tree, index_t **common)
{
    index_t *places, *links;

    NEW(context, links, tree->joint_count);
    TRY(place_suffixes(context, string->length, halves, tree, &places));
    for (index_t from = 1; from < tree->joint_count; from += GROUP)
        link_group(tree, places, from, MIN(tree->joint_count - from, (index_t)GROUP), links);
    release(context, places);
    SHOW(d_links, links, tree->joint_count);
    *common = links;
    return count_links(context, links, tree->joint_count);
}

/* Step 1 of section 3.3: the coupled depth-first search. */
#include "sa/farach/coupled.h"

#include "core/trie.h"

/* A joint whose children are being merged. */
typedef struct {
    index_t joint;
    children_t children[2]; /* what is left of them in each trie */
    index_t seen[2];        /* a suffix of each parity below the children so far, or NONE */
} frame_t;

typedef struct {
    context_t *context;
    const string_t *string;
    const sorted_t *halves;
    const judge_t *judge;
    trie_t tries[2];
    coupled_t *tree;
    VECTOR(frame_t) path;
    index_t placed; /* leaves so far */
} search_t;

static index_t suffix_below(const search_t *search, int side, child_t child)
{
    return search->halves[side].sa[child.left];
}

static index_t depth_of(const search_t *search, int side, child_t child)
{
    if (child.node == NONE)
        return search->string->length - suffix_below(search, side, child);
    return search->tries[side].nodes[child.node].depth;
}

/* The first symbol on the edge to one side's next child; NONE, which sorts last, if it has none. */
static index_t next_key(const search_t *search, const frame_t *frame, int side)
{
    const children_t *children = &frame->children[side];

    if (!has_child(children))
        return NONE;
    return key_at(search->string, search->halves[side].sa[children->row] +
                                      search->tree->joints[frame->joint].depth);
}

/* Notes that a child of the frame's joint starts at the next place. `below` has a suffix of each
 * parity below that child, or NONE. */
static void start_child(search_t *search, frame_t *frame, const index_t below[2])
{
    joint_t *joint = &search->tree->joints[frame->joint];

    if (frame->seen[EVEN] != NONE || frame->seen[ODD] != NONE) {
        search->tree->forks[search->placed] = frame->joint;
        search->tree->levels[search->placed] = joint->depth;
    }
    for (int side = EVEN; side <= ODD; side++) {
        if (frame->seen[side] != NONE && below[!side] != NONE) {
            joint->witness[side] = frame->seen[side];
            joint->witness[!side] = below[!side];
        }
    }
    for (int side = EVEN; side <= ODD; side++)
        if (below[side] != NONE)
            frame->seen[side] = below[side];
}

/* Hangs a subtree of one parity from the frame's joint, unchanged. */
static void copy_subtree(search_t *search, frame_t *frame, int side, child_t child)
{
    const sorted_t *half = &search->halves[side];
    index_t below[2] = {NONE, NONE};

    below[side] = suffix_below(search, side, child);
    start_child(search, frame, below);
    for (index_t row = child.left; row < child.right; row++) {
        if (row + AHEAD < half->count)
            prefetch_symbol(search->string, half->sa[row + AHEAD] + half->lcp[row + AHEAD]);
        search->tree->leaves[side][row] = search->placed++;
    }
}

static frame_t new_joint(search_t *search, index_t depth)
{
    search->tree->joints[search->tree->joint_count].depth = depth;
    return (frame_t){.joint = search->tree->joint_count++, .seen = {NONE, NONE}};
}

/* What lies below `depth` on the way to `child`: its children if it is that deep, else itself. */
static children_t continue_edge(const search_t *search, int side, child_t child, index_t depth)
{
    if (child.node != NONE && depth_of(search, side, child) == depth)
        return children_of(&search->tries[side], child.node);
    return (children_t){child.left, child.right, child.node};
}

/* Merges the two next edges, which start alike, as far as the shorter one goes. */
static sxl_status merge_edges(search_t *search, frame_t *frame)
{
    index_t from = search->tree->joints[frame->joint].depth;
    child_t edges[2];
    index_t below[2];

    for (int side = EVEN; side <= ODD; side++) {
        edges[side] = take_child(&search->tries[side], &frame->children[side]);
        below[side] = suffix_below(search, side, edges[side]);
    }
    start_child(search, frame, below);

    index_t to = MIN(depth_of(search, EVEN, edges[EVEN]), depth_of(search, ODD, edges[ODD]));
    frame_t lower = new_joint(search, to);
    const judge_t *judge = search->judge;

    if (judge && !judge->agree(judge->state, below[EVEN] + from, below[ODD] + from, to - from)) {
        search->tree->joints[lower.joint].parted = true;
        copy_subtree(search, &lower, EVEN, edges[EVEN]);
        copy_subtree(search, &lower, ODD, edges[ODD]);
        return SXL_OK;
    }
    for (int side = EVEN; side <= ODD; side++)
        lower.children[side] = continue_edge(search, side, edges[side], to);
    PUSH(search->context, search->path, lower);
    return SXL_OK;
}

static sxl_status run_search(search_t *search)
{
    frame_t root = new_joint(search, 0);

    for (int side = EVEN; side <= ODD; side++) {
        TRY(build_trie(search->context, search->halves[side].lcp, search->halves[side].count,
                       &search->tries[side]));
        root.children[side] = children_of(&search->tries[side], 0);
    }
    PUSH(search->context, search->path, root);
    while (search->path.count) {
        frame_t *frame = &TOP(search->path);
        index_t even = next_key(search, frame, EVEN);
        index_t odd = next_key(search, frame, ODD);
        int side = even < odd ? EVEN : ODD;

        if (even != odd)
            copy_subtree(search, frame, side,
                         take_child(&search->tries[side], &frame->children[side]));
        else if (even != NONE)
            TRY(merge_edges(search, frame));
        else
            search->path.count--;
    }
    return SXL_OK;
}

sxl_status couple_tries(context_t *context, const string_t *string, const sorted_t halves[2],
                        const judge_t *judge, coupled_t *tree)
{
    search_t search = {context, string, halves, judge, .tree = tree};
    index_t n = string->length;

    *tree = (coupled_t){0};
    NEW(context, tree->joints, (size_t)n + 1);
    NEW(context, tree->leaves[EVEN], halves[EVEN].count);
    NEW(context, tree->leaves[ODD], halves[ODD].count);
    NEW(context, tree->forks, n);
    NEW(context, tree->levels, n);
    for (index_t place = 0; place < n; place++)
        tree->levels[place] = NO_JOINT;

    size_t mark = context->serial;
    TRY(run_search(&search));
    release_since(context, mark);

    sxl_values levels = values_of_indexes(tree->levels, n);
    return build_minima(context, &levels, &tree->minima);
}

/*
 * Over-merge and unmerge (sections 4.4.2 and 4.4.3). Within a region, the two paths to the targets
 * are zipped together by depth alone, so merging is one sort. Below the end of a side tree pair's
 * spine that is too much. The d-links of the over-merged tree show where each spine ends, and the
 * suffixes that reach that depth are then parted by their next symbols, in the same sort.
 */
#include "disk/farach/farach.h"

typedef struct {
    index_t gap, symbol;
    index_t
        place; /* those on the left by rising depth, the targets, those on the right by falling */
    index_t next_symbol; /* after the spine */
    index_t depth;       /* at which it hangs */
    index_t anchor_depth, position, lcp, next_lcp;
} hung_t;

/* Where a suffix hangs: its common prefix with the target, and whether it is on its right. A pull
 * leaf hangs at the string's length, and a suffix whose region has no target at 0. */
typedef struct {
    index_t depth, is_right;
} hang_t;

typedef struct {
    const halves_t *halves;
    const tape_t *leaves, *sides;
    tape_t hangs;
} merge_t;

static bool is_pull(window_t *pulls, uint64_t *passed, index_t row, bool backwards)
{
    uint64_t count = pulls->tape->count;
    uint64_t k = backwards ? 2 * count - 1 - *passed : *passed;
    bool found = *passed < 2 * count && READ(pulls, pull_t, k % count).rows[k / count] == row;

    *passed += found;
    return found;
}

/* Each direction keeps the least lcp since the last target that it has passed. */
static tape_t hang_leaves(const halves_t *halves, const tape_t *leaves, const tape_t *pulls)
{
    index_t n = halves->length;
    pile_t from_right = new_pile(halves->disk, sizeof(index_t));
    tape_t hangs = new_tape(halves->disk, sizeof(hang_t));
    window_t windows[] = {open_window(leaves), open_window(pulls)};
    uint64_t passed = 0;

    for (index_t row = n, shared = 0, next_lcp = 0, gap = 0; row-- > 0;) {
        leaf_t leaf = READ(&windows[0], leaf_t, row);
        shared =
            leaf.flags & BEFORE_TARGET ? next_lcp : (leaf.gap == gap ? MIN(shared, next_lcp) : 0);
        shared = is_pull(&windows[1], &passed, row, true)
                     ? n
                     : (shared > leaf.anchor_depth ? shared : 0);
        PILE_UP(&from_right, index_t, shared);
        next_lcp = leaf.lcp;
        gap = leaf.gap;
    }
    for (index_t row = 0, shared = 0, gap = 0; row < n; row++, pop_pile(&from_right)) {
        leaf_t leaf = READ(&windows[0], leaf_t, row);
        index_t on_left = *(const index_t *)pile_top(&from_right);
        shared =
            leaf.flags & AFTER_TARGET ? leaf.lcp : (leaf.gap == gap ? MIN(shared, leaf.lcp) : 0);
        bool is_right = shared > leaf.anchor_depth;
        WRITE(&hangs, hang_t, {is_right ? shared : on_left, is_right});
        shared = on_left == n ? n : shared;
        gap = leaf.gap;
    }
    CLOSE_WINDOWS(windows);
    drop_tape(&from_right.tape);
    seal_tape(&hangs);
    return hangs;
}

/* Reads the length of each row's spine off those of the side tree pairs; NONE outside them. */
typedef struct {
    window_t sides, lengths;
    uint64_t passed;
} spines_t;

static index_t spine_at(spines_t *spines, index_t row)
{
    for (uint64_t count = spines->lengths.tape->count; spines->passed < 2 * count;
         spines->passed++) {
        uint64_t half = spines->passed / count;
        side_t side = READ(&spines->sides, side_t, spines->passed % count);
        if (row < side.to[half])
            return row < side.from[half] ? NONE
                                         : READ(&spines->lengths, index_t, spines->passed % count);
    }
    return NONE;
}

static tape_t symbols_after_spines(const merge_t *merge, const tape_t *lengths)
{
    spines_t spines = {open_window(merge->sides), open_window(lengths), 0};
    window_t windows[] = {open_window(merge->leaves), open_window(&merge->hangs)};
    lookup_t lookup = new_lookup(lengths->disk);

    for (index_t row = 0; lengths->count > 0 && row < merge->halves->length; row++) {
        index_t spine = spine_at(&spines, row);
        if (READ(&windows[1], hang_t, row).depth >= spine)
            ask(&lookup, READ(&windows[0], leaf_t, row).position + spine);
    }
    CLOSE_WINDOWS(windows);
    close_window(&spines.sides);
    close_window(&spines.lengths);
    return answer_lookup(&lookup, merge->halves->string);
}

static void feed_leaves(const merge_t *merge, const tape_t *lengths, const tape_t *symbols,
                        sorter_t *sorter)
{
    index_t n = merge->halves->length;
    spines_t spines = {open_window(merge->sides), open_window(lengths), 0};
    window_t windows[] = {open_window(merge->leaves), open_window(&merge->hangs),
                          open_window(symbols)};

    for (index_t row = 0, taken = 0; row < n; row++) {
        leaf_t leaf = READ(&windows[0], leaf_t, row);
        hang_t hang = READ(&windows[1], hang_t, row);
        index_t spine = spine_at(&spines, row);
        hung_t hung = {leaf.gap,
                       leaf.symbol,
                       hang.is_right ? 2 * n - hang.depth : hang.depth,
                       0,
                       MIN(hang.depth, spine),
                       leaf.anchor_depth,
                       leaf.position,
                       leaf.lcp,
                       row + 1 < n ? READ(&windows[0], leaf_t, row + 1).lcp : 0};
        if (hang.depth >= spine) {
            hung.place = n;
            hung.next_symbol = READ(&windows[2], index_t, taken++);
        }
        FEED(sorter, hung_t, hung);
    }
    CLOSE_WINDOWS(windows);
    close_window(&spines.sides);
    close_window(&spines.lengths);
}

/* Across an event, the suffix outside the anchor shares with the other what it does with its own
 * trie's nearest suffix, which is inside. */
static index_t shared_by(const hung_t *before, const hung_t *after)
{
    if (before->position % 2 == after->position % 2)
        return after->lcp;
    if (before->gap != after->gap)
        return MAX(before->next_lcp, after->lcp);
    return before->symbol != after->symbol ? after->anchor_depth : MIN(before->depth, after->depth);
}

/* With no lengths of spines, this over-merges. The sort is stable, which keeps each trie's order.
 */
static tape_t zip(const merge_t *merge, const tape_t *lengths)
{
    tape_t symbols = symbols_after_spines(merge, lengths);
    sorter_t sorter = new_sorter(lengths->disk, sizeof(hung_t), 4, 1);
    hung_t before = {0};

    feed_leaves(merge, lengths, &symbols, &sorter);
    drop_tape(&symbols);
    tape_t rows = new_tape(lengths->disk, sizeof(row_t));
    FOR_SORTED (hung_t, hung, &sorter) {
        WRITE(&rows, row_t, {rows.count ? shared_by(&before, hung) : 0, hung->position});
        before = *hung;
    }
    drop_sorter(&sorter);
    seal_tape(&rows);
    return rows;
}

/* Lemma 3.6: the true common prefix at a node with even and odd leaves is its depth in the tree of
 * d-links. Two pull leaves are the only children of their node, which is as deep as the string. */
static void measure_spines(const tape_t *rows, tape_t *lengths)
{
    disk_trie_t trie = list_nodes(rows, (index_t)rows->count, true);
    tape_t links = link_nodes(rows, &trie);
    sorter_t edges = new_sorter(rows->disk, sizeof(edge_t), 2, SHARES);
    window_t nodes = open_window(&trie.nodes);
    window_t window = open_window(&links);

    drop_tape(&trie.owners);
    for (uint64_t k = 0; k < trie.nodes.count; k++)
        FEED(&edges, edge_t,
             {k ? READ(&window, entry_t, k - 1).value : NONE, 0, READ(&nodes, inner_t, k).id});
    close_window(&window);
    drop_tape(&links);

    tape_t depths = tour_forest(&edges, DEPTH);
    window = open_window(&depths);
    *lengths = new_tape(rows->disk, sizeof(index_t));
    for (uint64_t k = 0; k < trie.nodes.count; k++)
        if (READ(&nodes, inner_t, k).depth == rows->count)
            WRITE(lengths, index_t, READ(&window, entry_t, k).value - 1);
    close_window(&window);
    close_window(&nodes);
    drop_tape(&depths);
    drop_tape(&trie.nodes);
    seal_tape(lengths);
}

tape_t merge_halves(const halves_t *halves, const tape_t *leaves, const tape_t *sides,
                    const tape_t *pulls)
{
    merge_t merge = {halves, leaves, sides, hang_leaves(halves, leaves, pulls)};
    tape_t lengths = {halves->disk, .size = sizeof(index_t), .per_block = 1};

    enter_phase(halves->disk, "over-merging", halves->length);
    tape_t rows = zip(&merge, &lengths);
    enter_phase(halves->disk, "unmerging", halves->length);
    measure_spines(&rows, &lengths);
    drop_tape(&rows);
    rows = zip(&merge, &lengths);
    drop_tape(&lengths);
    drop_tape(&merge.hangs);
    return rows;
}

/* Each suffix's region, and the regions that are side tree pairs (definition 4.11). */
#include "disk/farach/farach.h"

typedef struct {
    const tape_t *anchors;
    window_t window;
    uint64_t next; /* anchor */
    pile_t open;
    index_t gap;
} walk_t;

static bool enters_at(walk_t *walk, index_t row)
{
    return walk->next < walk->anchors->count &&
           READ(&walk->window, anchor_t, walk->next).left == row;
}

/* Passes the events before a row, and sets what follows from them. */
static void walk_to(walk_t *walk, index_t row, leaf_t *leaf)
{
    const anchor_t *top;

    for (; (top = pile_top(&walk->open)) && top->right == row; pop_pile(&walk->open)) {
        walk->gap++;
        leaf->flags = AFTER_TARGET;
    }
    walk->gap = top ? walk->gap : 0; /* the next trie starts */
    for (; enters_at(walk, row); walk->next++) {
        PILE_UP(&walk->open, anchor_t, READ(&walk->window, anchor_t, walk->next));
        walk->gap++;
        leaf->flags = 0;
    }
    top = pile_top(&walk->open);
    leaf->gap = walk->gap;
    leaf->anchor_depth = top->depth;
    if (top->right > row + 1 && enters_at(walk, row + 1))
        leaf->flags |= BEFORE_TARGET;
}

static tape_t add_symbols(const tape_t *leaves, const tape_t *symbols)
{
    tape_t complete = new_tape(leaves->disk, sizeof(leaf_t));
    window_t windows[] = {open_window(leaves), open_window(symbols)};

    for (uint64_t row = 0; row < leaves->count; row++) {
        leaf_t leaf = READ(&windows[0], leaf_t, row);
        leaf.branch = READ(&windows[1], index_t, 2 * row);
        leaf.symbol = READ(&windows[1], index_t, 2 * row + 1);
        WRITE(&complete, leaf_t, leaf);
    }
    CLOSE_WINDOWS(windows);
    seal_tape(&complete);
    return complete;
}

tape_t place_leaves(const halves_t *halves, const tape_t *anchors)
{
    walk_t walk = {anchors, open_window(anchors), .open = new_pile(halves->disk, sizeof(anchor_t))};
    tape_t leaves = new_tape(halves->disk, sizeof(leaf_t));
    lookup_t lookup = new_lookup(halves->disk);
    window_t rows = open_window(&halves->rows);

    for (index_t k = 0; k < halves->length; k++) {
        row_t row = READ(&rows, row_t, k);
        leaf_t leaf = {.lcp = row.lcp, .position = row.position};
        walk_to(&walk, k, &leaf);
        WRITE(&leaves, leaf_t, leaf);
        ask(&lookup, row.position + row.lcp);
        ask(&lookup, row.position + leaf.anchor_depth);
    }
    close_window(&rows);
    close_window(&walk.window);
    drop_tape(&walk.open.tape);
    seal_tape(&leaves);

    tape_t symbols = answer_lookup(&lookup, halves->string);
    tape_t complete = add_symbols(&leaves, &symbols);
    drop_tape(&symbols);
    drop_tape(&leaves);
    return complete;
}

typedef struct {
    index_t from, to;
    leaf_t first;
    bool anchored; /* its target is an anchor */
} region_t;

/* The region that starts at a row; empty at the half's end. */
static region_t region_at(window_t *leaves, index_t from, index_t end)
{
    region_t region = {.from = from, .to = from};

    if (from == end)
        return region;
    leaf_t last = region.first = READ(leaves, leaf_t, from);
    region.anchored = last.flags & AFTER_TARGET && last.lcp > last.anchor_depth;
    while (++region.to < end) {
        leaf_t leaf = READ(leaves, leaf_t, region.to);
        region.anchored |= last.flags & BEFORE_TARGET && leaf.lcp > last.anchor_depth;
        if (leaf.gap != last.gap || leaf.symbol != last.symbol)
            break;
        last = leaf;
    }
    return region;
}

tape_t find_side_trees(const halves_t *halves, const tape_t *leaves)
{
    tape_t sides = new_tape(halves->disk, sizeof(side_t));
    window_t windows[] = {open_window(leaves), open_window(leaves)};
    region_t even = region_at(&windows[EVEN], 0, halves->split);
    region_t odd = region_at(&windows[ODD], halves->split, halves->length);

    while (even.from < even.to && odd.from < odd.to) {
        bool same_gap = even.first.gap == odd.first.gap;
        index_t a = same_gap ? even.first.symbol : even.first.gap;
        index_t b = same_gap ? odd.first.symbol : odd.first.gap;
        if (a == b && !even.anchored)
            WRITE(&sides, side_t, {{even.from, odd.from}, {even.to, odd.to}});
        if (a <= b)
            even = region_at(&windows[EVEN], even.to, halves->split);
        if (b <= a)
            odd = region_at(&windows[ODD], odd.to, halves->length);
    }
    CLOSE_WINDOWS(windows);
    seal_tape(&sides);
    return sides;
}

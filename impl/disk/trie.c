/* From sorted suffixes to their trie, with a stack that holds the path to the last leaf. */
#include "disk/tools.h"

typedef struct {
    inner_t node;
    index_t samples[2]; /* an even and an odd suffix below the children so far, or NONE */
} open_t;

typedef struct {
    bool mixed;
    pile_t path;
    sorter_t nodes;
    tape_t owners;
} builder_t;

static void adopt(open_t *parent, const index_t samples[2], bool mixed)
{
    for (unsigned own = 0; own < 2; own++) {
        for (unsigned other = 0; other < 2; other++) {
            if (parent->samples[own] != NONE && samples[other] != NONE &&
                (!mixed || own != other)) {
                parent->node.leaves[0] = parent->samples[own];
                parent->node.leaves[1] = samples[other];
            }
        }
    }
    for (unsigned parity = 0; parity < 2; parity++)
        parent->samples[parity] = MIN(parent->samples[parity], samples[parity]);
}

/* Hangs the leaf before `row` into the trie, and closes the nodes that are deeper than `lcp`. */
static void turn_at(builder_t *builder, index_t row, index_t lcp, index_t leaf)
{
    open_t child = {{.left = row - 1}, {leaf % 2 ? NONE : leaf, leaf % 2 ? leaf : NONE}};
    open_t *top = pile_top(&builder->path);

    for (; top->node.depth > lcp; top = pile_top(&builder->path)) {
        adopt(top, child.samples, builder->mixed);
        child = *top;
        child.node.right = row;
        if (child.node.leaves[0] != NONE)
            FEED(&builder->nodes, inner_t, child.node);
        pop_pile(&builder->path);
    }
    if (top->node.depth < lcp) {
        top = push_pile(&builder->path);
        *top = (open_t){{row, lcp, child.node.left, 0, {NONE, NONE}}, {NONE, NONE}};
    }
    adopt(top, child.samples, builder->mixed);
}

static void list_one_trie(builder_t *builder, window_t *rows, index_t from, index_t to)
{
    inner_t root = {from, 0, from, to, {NONE, NONE}};

    PILE_UP(&builder->path, open_t, {root, {NONE, NONE}});
    for (index_t row = from; row < to; row++) {
        index_t leaf = READ(rows, row_t, row).position;
        const open_t *owner = pile_top(&builder->path);
        WRITE(&builder->owners, entry_t, {owner->node.depth, owner->node.id});
        turn_at(builder, row + 1, row + 1 < to ? READ(rows, row_t, row + 1).lcp : 0, leaf);
    }
    pop_pile(&builder->path);
    FEED(&builder->nodes, inner_t, root);
}

disk_trie_t list_nodes(const tape_t *rows, index_t split, bool mixed)
{
    disk_t *disk = rows->disk;
    builder_t builder = {mixed, .path = new_pile(disk, sizeof(open_t))};
    window_t window = open_window(rows);

    builder.nodes = new_sorter(disk, sizeof(inner_t), 1, SHARES);
    builder.owners = new_tape(disk, sizeof(entry_t));
    list_one_trie(&builder, &window, 0, split);
    if (split < rows->count)
        list_one_trie(&builder, &window, split, (index_t)rows->count);
    close_window(&window);
    drop_tape(&builder.path.tape);
    seal_tape(&builder.owners);
    return (disk_trie_t){sort_to_tape(&builder.nodes, 0), builder.owners};
}

tape_t invert_rows(const tape_t *rows, index_t spacing)
{
    sorter_t positions = new_sorter(rows->disk, sizeof(entry_t), 1, SHARES);
    window_t window = open_window(rows);

    for (index_t row = 0; row < rows->count; row++)
        FEED(&positions, entry_t, {READ(&window, row_t, row).position / spacing, row});
    close_window(&window);
    return sort_to_tape(&positions, 1);
}

/* The lowest common ancestor of two leaves owns the least lcp between their rows. */
tape_t link_nodes(const tape_t *rows, const disk_trie_t *trie)
{
    tape_t inverse = invert_rows(rows, 1);
    lookup_t lookup = new_lookup(rows->disk);
    window_t window = open_window(&trie->nodes);

    for (uint64_t k = 0; k < trie->nodes.count; k++) {
        inner_t node = READ(&window, inner_t, k);
        for (unsigned leaf = 0; node.depth > 0 && leaf < 2; leaf++)
            ask(&lookup, node.leaves[leaf] + 1);
    }
    close_window(&window);
    tape_t ends = answer_lookup(&lookup, &inverse);
    drop_tape(&inverse);

    tape_t ranges = new_tape(rows->disk, sizeof(range_t));
    window = open_window(&ends);
    for (uint64_t k = 0; k < ends.count; k += 2) {
        index_t a = READ(&window, index_t, k);
        index_t b = READ(&window, index_t, k + 1);
        WRITE(&ranges, range_t, {MIN(a, b) + 1, MAX(a, b)});
    }
    close_window(&window);
    drop_tape(&ends);
    seal_tape(&ranges);
    tape_t links = range_minima(&trie->owners, &ranges);
    drop_tape(&ranges);
    return links;
}

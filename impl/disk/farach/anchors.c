/*
 * Anchors (lemma 4.14). A node's suffix link lies in the other trie, so the links form two trees,
 * one below each root. With each edge labelled by the symbol that it drops, they are uncompacted
 * tries of the nodes' reversed strings, and the anchors are the nodes that merging them unites.
 */
#include "disk/farach/farach.h"

typedef struct {
    index_t preorder;
    index_t label;
    anchor_t node;
} toured_t;

static tape_t first_symbols(const halves_t *halves, const tape_t *nodes)
{
    lookup_t lookup = new_lookup(halves->disk);
    window_t window = open_window(nodes);

    for (uint64_t k = 0; k < nodes->count; k++) {
        inner_t node = READ(&window, inner_t, k);
        ask(&lookup, node.depth ? node.leaves[0] : 0);
    }
    close_window(&window);
    return answer_lookup(&lookup, halves->string);
}

static tape_t number_link_trees(const tape_t *nodes, const tape_t *links, const tape_t *labels)
{
    sorter_t edges = new_sorter(nodes->disk, sizeof(edge_t), 2, SHARES);
    window_t windows[] = {open_window(nodes), open_window(links), open_window(labels)};

    for (uint64_t k = 0, linked = 0; k < nodes->count; k++) {
        inner_t node = READ(&windows[0], inner_t, k);
        FEED(&edges, edge_t,
             {node.depth ? READ(&windows[1], entry_t, linked++).value : NONE,
              READ(&windows[2], index_t, k), node.id});
    }
    CLOSE_WINDOWS(windows);
    return tour_forest(&edges, PREORDER);
}

/* Both link trees in preorder, one after the other. Sets *second to where the second starts. */
static tape_t tour_link_trees(const halves_t *halves, uint64_t *second)
{
    disk_trie_t trie = list_nodes(&halves->rows, halves->split, false);
    tape_t links = link_nodes(&halves->rows, &trie);
    drop_tape(&trie.owners);
    tape_t labels = first_symbols(halves, &trie.nodes);
    tape_t numbers = number_link_trees(&trie.nodes, &links, &labels);
    drop_tape(&links);

    sorter_t toured = new_sorter(halves->disk, sizeof(toured_t), 1, SHARES);
    window_t windows[] = {open_window(&trie.nodes), open_window(&numbers), open_window(&labels)};
    for (uint64_t k = 0; k < trie.nodes.count; k++) {
        inner_t node = READ(&windows[0], inner_t, k);
        index_t preorder = READ(&windows[1], entry_t, k).value - 1;
        FEED(&toured, toured_t,
             {preorder, READ(&windows[2], index_t, k), {node.left, node.depth, node.right}});
        *second = node.depth == 0 ? preorder : *second;
    }
    CLOSE_WINDOWS(windows);
    drop_tape(&labels);
    drop_tape(&numbers);
    drop_tape(&trie.nodes);
    return sort_to_tape(&toured, 0);
}

/* Theorem 4.6. One tour waits while the other is in a subtree that it lacks, and so is deeper; two
 * nodes of equal depth have parents that were united. */
tape_t find_anchors(const halves_t *halves)
{
    uint64_t second = 0;
    tape_t tours = tour_link_trees(halves, &second);
    sorter_t anchors = new_sorter(halves->disk, sizeof(anchor_t), 2, SHARES);
    window_t windows[] = {open_window(&tours), open_window(&tours)};

    for (uint64_t i = 0, j = second; i < second && j < tours.count;) {
        toured_t a = READ(&windows[0], toured_t, i);
        toured_t b = READ(&windows[1], toured_t, j);
        bool level = a.node.depth == b.node.depth;
        if (level && a.label == b.label) {
            FEED(&anchors, anchor_t, a.node);
            FEED(&anchors, anchor_t, b.node);
        }
        i += level ? a.label <= b.label : a.node.depth > b.node.depth;
        j += level ? b.label <= a.label : b.node.depth > a.node.depth;
    }
    CLOSE_WINDOWS(windows);
    drop_tape(&tours);
    return sort_to_tape(&anchors, 0);
}

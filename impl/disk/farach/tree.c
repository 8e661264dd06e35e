/* The finished tree, with its nodes numbered in preorder and their suffix links. */
#include "disk/farach/farach.h"

typedef struct {
    index_t left, depth, right;
    index_t id, link; /* as ids */
} linked_t;

typedef struct {
    index_t number;
    linked_t node;
    index_t parent, after;
} numbered_t;

static tape_t nodes_in_preorder(const tape_t *rows)
{
    disk_trie_t trie = list_nodes(rows, (index_t)rows->count, false);
    tape_t links = link_nodes(rows, &trie);
    sorter_t sorter = new_sorter(rows->disk, sizeof(linked_t), 2, SHARES);
    window_t windows[] = {open_window(&trie.nodes), open_window(&links)};

    for (uint64_t k = 0; k < trie.nodes.count; k++) {
        inner_t node = READ(&windows[0], inner_t, k);
        FEED(&sorter, linked_t,
             {node.left, node.depth, node.right, node.id,
              k ? READ(&windows[1], entry_t, k - 1).value : 0});
    }
    CLOSE_WINDOWS(windows);
    drop_tape(&links);
    drop_tape(&trie.nodes);
    drop_tape(&trie.owners);
    return sort_to_tape(&sorter, 0);
}

/* The number of each node's link, in preorder. */
static tape_t number_links(const tape_t *nodes)
{
    sorter_t ids = new_sorter(nodes->disk, sizeof(entry_t), 1, SHARES);
    lookup_t lookup = new_lookup(nodes->disk);
    tape_t numbers = new_tape(nodes->disk, sizeof(index_t));
    window_t window = open_window(nodes);

    for (index_t number = 0; number < nodes->count; number++) {
        linked_t node = READ(&window, linked_t, number);
        FEED(&ids, entry_t, {node.id, number});
        ask(&lookup, node.link);
    }
    close_window(&window);
    FOR_SORTED (entry_t, id, &ids)
        while (numbers.count <= id->key)
            WRITE(&numbers, index_t, id->value);
    drop_sorter(&ids);
    seal_tape(&numbers);
    tape_t links = answer_lookup(&lookup, &numbers);
    drop_tape(&numbers);
    return links;
}

static void find_families(const tape_t *nodes, sorter_t *closed)
{
    pile_t path = new_pile(nodes->disk, sizeof(numbered_t));
    window_t window = open_window(nodes);

    for (index_t number = 0; number <= nodes->count; number++) {
        linked_t node =
            number < nodes->count ? READ(&window, linked_t, number) : (linked_t){.left = NONE};
        numbered_t *top;
        for (; (top = pile_top(&path)) && top->node.right <= node.left; pop_pile(&path)) {
            top->after = number;
            FEED(closed, numbered_t, *top);
        }
        PILE_UP(&path, numbered_t, {number, node, top ? top->number : 0, 0});
    }
    close_window(&window);
    drop_tape(&path.tape);
}

void emit_tree(disk_job_t *job, const tape_t *rows)
{
    enter_phase(job->disk, "linking the tree", rows->count);
    tape_t nodes = nodes_in_preorder(rows);
    tape_t links = number_links(&nodes);
    sorter_t closed = new_sorter(job->disk, sizeof(numbered_t), 1, 1);
    window_t window = open_window(&links);

    find_families(&nodes, &closed);
    FOR_SORTED (numbered_t, v, &closed)
        emit_node(job, (sxl_node){v->node.depth, v->node.left - (v->number > 0), v->node.right - 1,
                                  v->parent, READ(&window, index_t, v->number), v->after});
    close_window(&window);
    drop_sorter(&closed);
    drop_tape(&links);
    drop_tape(&nodes);
}

/* The Euler tour of a forest is a list of two steps for each node, down to it and up from it. Which
 * step follows which shows once the edges are sorted, and ranking the list numbers the nodes. */
#include "disk/tools.h"

typedef struct {
    index_t step;
    index_t is_next; /* whether `other` comes after it */
    index_t other;
} neighbour_t;

static index_t down_to(index_t node)
{
    return node == NONE ? NONE : 2 * node;
}

static index_t up_from(index_t node)
{
    return node == NONE ? NONE : 2 * node + 1;
}

static void chain(sorter_t *neighbours, index_t first, index_t second)
{
    if (first != NONE)
        FEED(neighbours, neighbour_t, {first, true, second});
    if (second != NONE)
        FEED(neighbours, neighbour_t, {second, false, first});
}

static void chain_siblings(sorter_t *edges, sorter_t *neighbours)
{
    sort_fed(edges);
    while (edges->top) {
        index_t parent = ((const edge_t *)edges->top)->parent;
        index_t step = down_to(parent);
        for (const edge_t *edge; (edge = edges->top) && edge->parent == parent;
             advance_sorter(edges)) {
            chain(neighbours, step, down_to(edge->child));
            step = up_from(edge->child);
        }
        chain(neighbours, step, up_from(parent));
    }
    drop_sorter(edges);
}

/* Unless a node has children, its two steps follow each other. */
static tape_t list_steps(sorter_t *neighbours, tour_t wanted)
{
    tape_t links = new_tape(neighbours->disk, sizeof(link_t));

    sort_fed(neighbours);
    while (neighbours->top) {
        index_t step = ((const neighbour_t *)neighbours->top)->step;
        index_t up_weight = wanted == DEPTH ? NONE : 0; /* NONE adds as -1 */
        link_t link = {step, step ^ 1, step ^ 1, step % 2 ? up_weight : 1};
        for (const neighbour_t *known; (known = neighbours->top) && known->step == step;
             advance_sorter(neighbours))
            *(known->is_next ? &link.next : &link.previous) = known->other;
        WRITE(&links, link_t, link);
    }
    drop_sorter(neighbours);
    seal_tape(&links);
    return links;
}

tape_t tour_forest(sorter_t *edges, tour_t wanted)
{
    sorter_t neighbours = new_sorter(edges->disk, sizeof(neighbour_t), 1, SHARES);

    chain_siblings(edges, &neighbours);
    tape_t links = list_steps(&neighbours, wanted);
    tape_t ranks = rank_lists(&links);
    tape_t numbers = new_tape(ranks.disk, sizeof(entry_t));
    window_t window = open_window(&ranks);
    for (uint64_t k = 0; k < ranks.count; k += 2) {
        entry_t down = READ(&window, entry_t, k);
        WRITE(&numbers, entry_t, {down.key / 2, down.value});
    }
    close_window(&window);
    drop_tape(&ranks);
    seal_tape(&numbers);
    return numbers;
}

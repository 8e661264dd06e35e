/*
 * List ranking by independent sets (Chiang and others). Each round draws a lot for every link, and
 * takes out those whose lot is less than both neighbours': a third of them, and no two side by
 * side. The rounds are then undone, and a link's rank follows from that of the link before it.
 */
#include "disk/tools.h"

/* To a neighbour of a link that is taken out. */
typedef struct {
    index_t to;
    index_t from_before; /* whether the link was before it, and so hands on its weight */
    index_t neighbour, weight;
} message_t;

typedef struct {
    index_t previous, id, weight;
    index_t round;
} removed_t;

/* Different ids get different lots. */
static uint64_t lot_of(index_t id, uint64_t salt)
{
    uint64_t state = id ^ salt;

    return id == NONE ? UINT64_MAX : next_random(&state);
}

static bool is_taken_out(link_t link, uint64_t salt)
{
    uint64_t lot = lot_of(link.id, salt);

    return lot <= lot_of(link.previous, salt) && lot <= lot_of(link.next, salt);
}

static tape_t shorten(tape_t *links, index_t round, uint64_t salt, pile_t *removed)
{
    sorter_t messages = new_sorter(links->disk, sizeof(message_t), 1, SHARES);
    tape_t kept = new_tape(links->disk, sizeof(link_t));
    window_t window = open_window(links);

    for (uint64_t k = 0; k < links->count; k++) {
        link_t link = READ(&window, link_t, k);
        if (!is_taken_out(link, salt))
            continue;
        PILE_UP(removed, removed_t, {link.previous, link.id, link.weight, round});
        if (link.previous != NONE)
            FEED(&messages, message_t, {link.previous, false, link.next, 0});
        if (link.next != NONE)
            FEED(&messages, message_t, {link.next, true, link.previous, link.weight});
    }
    sort_fed(&messages);
    for (uint64_t k = 0; k < links->count; k++) {
        link_t link = READ(&window, link_t, k);
        if (is_taken_out(link, salt))
            continue;
        for (const message_t *message; (message = messages.top) && message->to == link.id;
             advance_sorter(&messages)) {
            *(message->from_before ? &link.previous : &link.next) = message->neighbour;
            link.weight += message->weight;
        }
        WRITE(&kept, link_t, link);
    }
    close_window(&window);
    drop_sorter(&messages);
    drop_tape(links);
    seal_tape(&kept);
    return kept;
}

static tape_t put_back(tape_t *ranks, index_t round, pile_t *removed)
{
    sorter_t waiting = new_sorter(ranks->disk, sizeof(removed_t), 1, SHARES);
    sorter_t ranked = new_sorter(ranks->disk, sizeof(entry_t), 1, SHARES);
    tape_t merged = new_tape(ranks->disk, sizeof(entry_t));
    window_t window = open_window(ranks);
    uint64_t k = 0;

    for (const removed_t *link; (link = pile_top(removed)) && link->round == round;
         pop_pile(removed)) {
        if (link->previous == NONE)
            FEED(&ranked, entry_t, {link->id, link->weight});
        else
            FEED(&waiting, removed_t, *link);
    }
    FOR_SORTED (removed_t, link, &waiting) {
        while (READ(&window, entry_t, k).key < link->previous)
            k++;
        FEED(&ranked, entry_t, {link->id, READ(&window, entry_t, k).value + link->weight});
    }
    drop_sorter(&waiting);
    k = 0;
    FOR_SORTED (entry_t, entry, &ranked) {
        for (; k < ranks->count && READ(&window, entry_t, k).key < entry->key; k++)
            WRITE(&merged, entry_t, READ(&window, entry_t, k));
        WRITE(&merged, entry_t, *entry);
    }
    for (; k < ranks->count; k++)
        WRITE(&merged, entry_t, READ(&window, entry_t, k));
    close_window(&window);
    drop_sorter(&ranked);
    drop_tape(ranks);
    seal_tape(&merged);
    return merged;
}

tape_t rank_lists(tape_t *links)
{
    disk_t *disk = links->disk;
    pile_t removed = new_pile(disk, sizeof(removed_t));
    uint64_t random = disk->context->job.seed;
    tape_t tape = *links;
    index_t rounds = 0;

    for (; tape.count > 0; rounds++)
        tape = shorten(&tape, rounds, next_random(&random), &removed);
    while (rounds-- > 0)
        tape = put_back(&tape, rounds, &removed);
    drop_tape(&removed.tape);
    return tape;
}

/*
 * List ranking by independent sets (Chiang and others). Each round goes through the links by id,
 * and takes out each one whose neighbours are both still there. No two go side by side, and every
 * link that stays has lost a neighbour, so at least a third go, whatever the lists. The rounds are
 * then undone, and a link's rank follows from that of the link before it.
 */
#include "disk/agenda.h"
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

static void tell_neighbour(sorter_t *messages, agenda_t *staying, index_t id, message_t message)
{
    if (message.to == NONE)
        return;
    FEED(messages, message_t, message);
    if (message.to > id)
        mark_for_later(staying, message.to);
}

static void take_out(window_t *links, index_t round, sorter_t *messages, pile_t *removed)
{
    uint64_t count = links->tape->count;
    agenda_t staying = new_agenda(messages->disk, READ(links, link_t, count - 1).id, SHARES);

    for (uint64_t k = 0; k < count; k++) {
        link_t link = READ(links, link_t, k);
        if (visit_id(&staying, link.id))
            continue;
        PILE_UP(removed, removed_t, {link.previous, link.id, link.weight, round});
        tell_neighbour(messages, &staying, link.id,
                       (message_t){link.previous, false, link.next, 0});
        tell_neighbour(messages, &staying, link.id,
                       (message_t){link.next, true, link.previous, link.weight});
    }
    drop_agenda(&staying);
}

/* The links that stay are those that get a message. */
static tape_t shorten(tape_t *links, index_t round, pile_t *removed)
{
    sorter_t messages = new_sorter(links->disk, sizeof(message_t), 1, SHARES);
    tape_t kept = new_tape(links->disk, sizeof(link_t));
    window_t window = open_window(links);

    take_out(&window, round, &messages, removed);
    sort_fed(&messages);
    for (uint64_t k = 0; messages.top; k++) {
        link_t link = READ(&window, link_t, k);
        if (link.id != ((const message_t *)messages.top)->to)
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
    tape_t tape = *links;
    index_t rounds = 0;

    for (; tape.count > 0; rounds++)
        tape = shorten(&tape, rounds, &removed);
    while (rounds-- > 0)
        tape = put_back(&tape, rounds, &removed);
    drop_tape(&removed.tape);
    return tape;
}

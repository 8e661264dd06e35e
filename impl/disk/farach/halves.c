/* The even suffixes by recursion, and the odd ones from them (sections 4.2 and 4.3). */
#include "disk/farach/farach.h"

typedef struct {
    index_t first, second, place;
} pair_t;

static reel_t rank_pairs(const reel_t *string)
{
    disk_t *disk = string->tape.disk;
    index_t count = (string->length + 1) / 2;
    sorter_t pairs = new_sorter(disk, sizeof(pair_t), 2, SHARES);
    sorter_t places = new_sorter(disk, sizeof(entry_t), 1, SHARES);
    window_t text = open_window(&string->tape);
    pair_t last = {NONE, 0, 0};
    index_t names = 0;

    for (index_t k = 0; k < count; k++) {
        index_t first = reel_key(&text, 2 * k);
        FEED(&pairs, pair_t, {first, reel_key(&text, 2 * k + 1), k});
    }
    close_window(&text);
    FOR_SORTED (pair_t, pair, &pairs) {
        names += pair->first != last.first || pair->second != last.second;
        last = *pair;
        FEED(&places, entry_t, {pair->place, names - 1});
    }
    drop_sorter(&pairs);
    return (reel_t){sort_to_tape(&places, 1), count, names};
}

/* Where two suffixes of the pairs part, the first symbols of the differing pairs may still agree.
 */
static tape_t double_rows(const reel_t *string, const tape_t *halved)
{
    lookup_t lookup = new_lookup(halved->disk);
    window_t rows = open_window(halved);

    for (index_t k = 1, before = READ(&rows, row_t, 0).position; k < halved->count; k++) {
        row_t row = READ(&rows, row_t, k);
        ask(&lookup, 2 * (before + row.lcp));
        ask(&lookup, 2 * (row.position + row.lcp));
        before = row.position;
    }
    tape_t symbols = answer_lookup(&lookup, &string->tape);
    window_t answers = open_window(&symbols);
    tape_t even = new_tape(halved->disk, sizeof(row_t));
    for (index_t k = 0; k < halved->count; k++) {
        row_t row = READ(&rows, row_t, k);
        index_t before = k ? READ(&answers, index_t, 2 * k - 2) : 0;
        WRITE(
            &even, row_t,
            {2 * row.lcp + (k && before == READ(&answers, index_t, 2 * k - 1)), 2 * row.position});
    }
    close_window(&answers);
    close_window(&rows);
    drop_tape(&symbols);
    seal_tape(&even);
    return even;
}

/* An odd suffix is one symbol and then an even suffix. Gives pair_t in order: the symbol, that
 * suffix's row, and the position. */
static tape_t sort_odd(const reel_t *string, const tape_t *even)
{
    tape_t inverse = invert_rows(even, 2);
    sorter_t odd = new_sorter(even->disk, sizeof(pair_t), 2, SHARES);
    window_t text = open_window(&string->tape);
    window_t rows = open_window(&inverse);

    for (index_t i = 1; i < string->length; i += 2)
        FEED(&odd, pair_t,
             {reel_symbol(&text, i), i + 1 < string->length ? READ(&rows, index_t, (i + 1) / 2) : 0,
              i});
    close_window(&rows);
    close_window(&text);
    drop_tape(&inverse);
    return sort_to_tape(&odd, 0);
}

/* Neighbours that start alike share one symbol more than the even suffixes after them. */
static tape_t share_of_successors(const tape_t *even, const tape_t *odd)
{
    tape_t ranges = new_tape(odd->disk, sizeof(range_t));
    window_t window = open_window(odd);
    pair_t before = {NONE, 0, 0};

    for (uint64_t k = 0; k < odd->count; k++) {
        pair_t pair = READ(&window, pair_t, k);
        if (pair.first == before.first)
            WRITE(&ranges, range_t, {before.second + 1, pair.second});
        before = pair;
    }
    close_window(&window);
    seal_tape(&ranges);
    tape_t shared = range_minima(even, &ranges);
    drop_tape(&ranges);
    return shared;
}

static tape_t append_odd(const reel_t *string, const tape_t *even)
{
    tape_t odd = sort_odd(string, even);
    tape_t shared = share_of_successors(even, &odd);
    tape_t rows = new_tape(even->disk, sizeof(row_t));
    window_t windows[] = {open_window(even), open_window(&odd), open_window(&shared)};

    for (uint64_t k = 0; k < even->count; k++)
        WRITE(&rows, row_t, READ(&windows[0], row_t, k));
    for (index_t k = 0, taken = 0, before = NONE; k < odd.count; k++) {
        pair_t pair = READ(&windows[1], pair_t, k);
        WRITE(&rows, row_t,
              {pair.first == before ? READ(&windows[2], entry_t, taken++).key + 1 : 0, pair.place});
        before = pair.first;
    }
    CLOSE_WINDOWS(windows);
    drop_tape(&odd);
    drop_tape(&shared);
    seal_tape(&rows);
    return rows;
}

halves_t sort_halves(const reel_t *string)
{
    disk_t *disk = string->tape.disk;

    enter_phase(disk, "ranking pairs", string->length);
    reel_t pairs = rank_pairs(string);
    tape_t halved = sort_suffixes_on_disk(&pairs);
    drop_tape(&pairs.tape);

    enter_phase(disk, "inducing the odd suffixes", string->length);
    tape_t even = double_rows(string, &halved);
    drop_tape(&halved);
    tape_t rows = append_odd(string, &even);
    drop_tape(&even);
    return (halves_t){disk, &string->tape, string->length, rows, pairs.length};
}

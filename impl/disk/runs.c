/* Run formation. Records stay where they are; what is sorted is their keys, 63 bits at a time. */
#include "core/parallel.h"
#include "disk/sorter.h"

enum {
    DIGIT_BITS = 8,
    DIGITS = 1 << DIGIT_BITS
};

/* Which bits of each index of a key make up one 63-bit piece of it. */
typedef struct {
    unsigned shifts[MOST_KEYS], lengths[MOST_KEYS];
    unsigned total;
    bool last;
} piece_t;

static piece_t piece_of(const sorter_t *sorter, unsigned skipped)
{
    piece_t piece = {.last = true};

    for (size_t k = 0; k < sorter->keys; k++) {
        unsigned length = bit_length(sorter->spread[k]);
        unsigned left = length - MIN(length, skipped);
        skipped -= length - left;
        piece.lengths[k] = MIN(left, 63 - piece.total);
        piece.shifts[k] = piece.lengths[k] ? left - piece.lengths[k] : 0;
        piece.total += piece.lengths[k];
        piece.last &= piece.lengths[k] == left;
    }
    return piece;
}

static inline record_t key_record(const sorter_t *sorter, const piece_t *piece, index_t place)
{
    const index_t *record = sorter->buffer + place * sorter->words;
    uint64_t key = 0;

    for (size_t k = 0; k < sorter->keys; k++)
        key = key << piece->lengths[k] |
              (record[k] >> piece->shifts[k] & (((uint64_t)1 << piece->lengths[k]) - 1));
    return (record_t){key, place};
}

/* Sorts records that hold the piece of their keys after `skipped` bits, and then each tie by the
 * next. */
static void sort_pieces(const sorter_t *sorter, const piece_t *pieces, record_t *records,
                        record_t *spare, size_t count)
{
    sort_records(records, spare, count);
    for (size_t from = 0, to = 1; !pieces->last && from < count; from = to++) {
        while (to < count && records[to].position & MARK)
            to++;
        if (to - from == 1)
            continue;
        for (size_t k = from; k < to; k++)
            records[k] = key_record(sorter, pieces + 1, records[k].position & ~MARK);
        sort_pieces(sorter, pieces + 1, records + from, spare, to - from);
    }
}

/* One radix pass parts the run for the threads. */
static void sort_shared(const sorter_t *sorter, const piece_t *pieces, unsigned parts)
{
    record_t *order = sorter->order;
    record_t *spare = order + sorter->capacity;
    unsigned shift = pieces->total - MIN(pieces->total, (unsigned)DIGIT_BITS);
    size_t cursors[MAX_PARTS][DIGITS];
    size_t starts[DIGITS + 1] = {0};

    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++) {
        span_t span = part_of(sorter->count, part, parts);
        memset(cursors[part], 0, sizeof cursors[part]);
        for (size_t k = span.from; k < span.to; k++) {
            spare[k] = key_record(sorter, pieces, (index_t)k);
            cursors[part][spare[k].key >> shift]++;
        }
    }
    for (size_t digit = 0, total = 0; digit < DIGITS; starts[++digit] = total) {
        for (unsigned part = 0; part < parts; part++) {
            total += cursors[part][digit];
            cursors[part][digit] = total - cursors[part][digit];
        }
    }
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++) {
        span_t span = part_of(sorter->count, part, parts);
        for (size_t k = span.from; k < span.to; k++)
            order[cursors[part][spare[k].key >> shift]++] = spare[k];
    }
    OMP(parallel for schedule(dynamic) num_threads(parts))
    for (size_t digit = 0; digit < DIGITS; digit++)
        sort_pieces(sorter, pieces, order + starts[digit], spare + starts[digit],
                    starts[digit + 1] - starts[digit]);
}

void order_run(sorter_t *sorter)
{
    unsigned parts = parts_for(sorter->disk->context->job.threads, sorter->count / TUNED(1, 4));
    piece_t pieces[MOST_KEYS + 1];

    for (size_t k = 0; k < sorter->keys; k++) {
        index_t spread = sorter->spread[k];
        for (size_t i = 0; i < sorter->count; i++)
            spread |= sorter->buffer[i * sorter->words + k];
        sorter->spread[k] = spread;
    }
    for (unsigned p = 0; p < COUNT_OF(pieces); p++)
        pieces[p] = piece_of(sorter, 63 * p);
    if (parts > 1) {
        sort_shared(sorter, pieces, parts);
        return;
    }
    for (size_t k = 0; k < sorter->count; k++)
        sorter->order[k] = key_record(sorter, pieces, (index_t)k);
    sort_pieces(sorter, pieces, sorter->order, sorter->order + sorter->capacity, sorter->count);
}

#include "core/order.h"

#include "core/parallel.h"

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

static piece_t piece_of(const tuples_t *tuples, const index_t *spread, unsigned skipped)
{
    piece_t piece = {.last = true};

    for (size_t k = 0; k < tuples->keys; k++) {
        unsigned length = bit_length(spread[k]);
        unsigned left = length - MIN(length, skipped);
        skipped -= length - left;
        piece.lengths[k] = MIN(left, 63 - piece.total);
        piece.shifts[k] = piece.lengths[k] ? left - piece.lengths[k] : 0;
        piece.total += piece.lengths[k];
        piece.last &= piece.lengths[k] == left;
    }
    return piece;
}

static inline record_t key_record(const tuples_t *tuples, const piece_t *piece, index_t place)
{
    const index_t *record = tuples->indexes + place * tuples->words;
    uint64_t key = 0;

    for (size_t k = 0; k < tuples->keys; k++)
        key = key << piece->lengths[k] |
              (record[k] >> piece->shifts[k] & (((uint64_t)1 << piece->lengths[k]) - 1));
    return (record_t){key, place};
}

/* Sorts records that hold the piece of their keys after `skipped` bits, and then each tie by the
 * next. */
static void sort_pieces(const tuples_t *tuples, const piece_t *pieces, record_t *records,
                        record_t *spare, size_t count)
{
    sort_records(records, spare, count);
    for (size_t from = 0, to = 1; !pieces->last && from < count; from = to++) {
        while (to < count && records[to].position & MARK)
            to++;
        if (to - from == 1)
            continue;
        for (size_t k = from; k < to; k++)
            records[k] = key_record(tuples, pieces + 1, records[k].position & ~MARK);
        sort_pieces(tuples, pieces + 1, records + from, spare, to - from);
    }
}

/* One radix pass parts the tuples for the threads. */
static void sort_shared(const tuples_t *tuples, const piece_t *pieces, record_t *order,
                        record_t *spare, unsigned parts)
{
    unsigned shift = pieces->total - MIN(pieces->total, (unsigned)DIGIT_BITS);
    size_t cursors[MAX_PARTS][DIGITS];
    size_t starts[DIGITS + 1] = {0};

    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++) {
        span_t span = part_of(tuples->count, part, parts);
        memset(cursors[part], 0, sizeof cursors[part]);
        for (size_t k = span.from; k < span.to; k++) {
            spare[k] = key_record(tuples, pieces, (index_t)k);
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
        span_t span = part_of(tuples->count, part, parts);
        for (size_t k = span.from; k < span.to; k++)
            order[cursors[part][spare[k].key >> shift]++] = spare[k];
    }
    OMP(parallel for schedule(dynamic) num_threads(parts))
    for (size_t digit = 0; digit < DIGITS; digit++)
        sort_pieces(tuples, pieces, order + starts[digit], spare + starts[digit],
                    starts[digit + 1] - starts[digit]);
}

void order_tuples(const tuples_t *tuples, index_t spread[MOST_KEYS], record_t *order,
                  record_t *spare, unsigned threads)
{
    unsigned parts = parts_for(threads, tuples->count / TUNED(1, 4));
    piece_t pieces[MOST_KEYS + 1];

    for (size_t k = 0; k < tuples->keys; k++) {
        index_t bits = spread[k];
        for (size_t i = 0; i < tuples->count; i++)
            bits |= tuples->indexes[i * tuples->words + k];
        spread[k] = bits;
    }
    for (unsigned p = 0; p < COUNT_OF(pieces); p++)
        pieces[p] = piece_of(tuples, spread, 63 * p);
    if (parts > 1) {
        sort_shared(tuples, pieces, order, spare, parts);
        return;
    }
    for (size_t k = 0; k < tuples->count; k++)
        order[k] = key_record(tuples, pieces, (index_t)k);
    sort_pieces(tuples, pieces, order, spare, tuples->count);
}

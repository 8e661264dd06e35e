/*
 * The order of the different phrases. One that is a prefix of another is the larger: it ends in an
 * S-type suffix where the other has an L-type one. But one that ends its document is the smaller.
 */
#include "sa/keyed/phrases.h"

typedef struct {
    const level_t *level;
    phrase_t *table;
    record_t *records, *spare; /* a record's position is its phrase's slot */
    unsigned bits;             /* of a symbol in a key */
    size_t depth;              /* the symbols that the phrases of a tie share */
    VECTOR(span_t) ties;

} ranking_t;

/* The symbols from `depth` on that fit into a key, each plus one. */
static uint64_t key_of(const level_t *level, phrase_t phrase, size_t depth, unsigned bits)
{
    const string_t *string = &level->string;
    size_t size = symbol_size(string);
    size_t first = phrase >> POSITION_SHIFT;
    uint64_t past = phrase & ENDS ? 0 : ((uint64_t)1 << bits) - 1;
    union {
        uint8_t bytes[8];
        uint16_t halves[4];
    } own;
    uint64_t key = 0;
    bool over = false;

    for (size_t k = 0; k < SHORT_BYTES; k++)
        own.bytes[k] = (uint8_t)(phrase >> 8 * (k + 1));
    for (size_t k = depth; k < depth + 63 / bits; k++) {
        over = over || (phrase & LONG ? k > 1 && bit_at(level->lms, first + k - 1)
                                      : k * size >= (phrase & SHORT_BYTES));
        key = key << bits |
              (over ? past
                    : (uint64_t)(phrase & LONG ? symbol_at(string, first + k)
                                               : (size == 1 ? own.bytes[k] : own.halves[k])) +
                          1);
    }
    return key;
}

static void make_keys(const ranking_t *ranking, span_t span)
{
    record_t *records = ranking->records;

    for (size_t k = span.from; k < span.to; k++) {
        records[k].position &= ~MARK;
        records[k].key = key_of(ranking->level, ranking->table[records[k].position], ranking->depth,
                                ranking->bits);
    }
}

/* Parts the records by the first bits of their keys, so that the first round has ties to share. */
static sxl_status first_ties(ranking_t *ranking, size_t count)
{
    unsigned bits = MIN(bit_length(count / 4), 16U);
    unsigned shift = 63 / ranking->bits * ranking->bits - bits;
    record_t *from = ranking->records;
    index_t *starts;

    NEW(ranking->level->context, starts, (size_t)1 << bits);
    for (size_t k = 0; k < count; k++)
        starts[from[k].key >> shift]++;
    for (size_t digit = 0, total = 0; digit < (size_t)1 << bits; digit++) {
        span_t tie = {total, total + starts[digit]};
        starts[digit] = (index_t)total;
        total = tie.to;
        if (tie.to - tie.from > 1)
            PUSH(ranking->level->context, ranking->ties, tie);
    }
    for (size_t k = 0; k < count; k++)
        ranking->spare[starts[from[k].key >> shift]++] = from[k];
    ranking->records = ranking->spare;
    ranking->spare = from;
    return SXL_OK;
}

/* The parts take turns, in batches that keep them off each other's cache lines. */
static void sort_ties(const ranking_t *ranking, unsigned part, unsigned parts)
{
    size_t count = ranking->ties.count;
    size_t batch = count / 1024 + 1;

    for (size_t first = part * batch; first < count; first += parts * batch) {
        for (size_t t = first; t < MIN(first + batch, count); t++) {
            span_t tie = ranking->ties.items[t];
            if (ranking->depth > 0)
                make_keys(ranking, tie);
            sort_records(ranking->records + tie.from, ranking->spare + tie.from, tie.to - tie.from);
        }
    }
}

/* Replaces the ties, which are sorted, by those that are left in them; *tied counts their records.
 */
static sxl_status split_ties(ranking_t *ranking, size_t *tied)
{
    size_t before = ranking->ties.count;

    *tied = 0;
    for (size_t t = 0; t < before; t++) {
        span_t tie = ranking->ties.items[t];
        for (size_t from = tie.from, to = from + 1; from < tie.to; from = to++) {
            while (to < tie.to && ranking->records[to].position & MARK)
                to++;
            if (to - from > 1)
                PUSH(ranking->level->context, ranking->ties, (span_t){from, to});
            *tied += to - from > 1 ? to - from : 0;
        }
    }
    ranking->ties.count -= before;
    memmove(ranking->ties.items, ranking->ties.items + before,
            ranking->ties.count * sizeof(span_t));
    return SXL_OK;
}

static void write_ranks(const ranking_t *ranking, span_t ranks)
{
    for (size_t rank = ranks.from; rank < ranks.to; rank++)
        ranking->table[ranking->records[rank].position & ~MARK] = rank;
}

/* Two different phrases differ by the end of the shorter, so none is read past its end twice. */
sxl_status rank_phrases(const level_t *level, phrase_t *table, size_t slots, size_t count)
{
    context_t *context = level->context;
    size_t mark = context->serial;
    unsigned parts = parts_of(level, 8 * count);
    ranking_t ranking = {level, table, .bits = bit_length((uint64_t)level->string.alphabet + 1)};

    NEW(context, ranking.records, 2 * count + 1);
    ranking.spare = ranking.records + count + 1;
    for (size_t slot = 0, k = 0; slot < slots; slot++) {
        ranking.records[k].position = (index_t)slot;
        k += table[slot] != 0;
    }
    IN_PARTS(part, parts, make_keys(&ranking, part_of(count, part, parts)));
    TRY(first_ties(&ranking, count));
    for (size_t tied = count; ranking.ties.count > 0; ranking.depth += 63 / ranking.bits) {
        unsigned sorters = parts_for(parts, 8 * tied);

        IN_PARTS(part, sorters, sort_ties(&ranking, part, sorters));
        TRY(split_ties(&ranking, &tied));
    }
    IN_PARTS(part, parts, write_ranks(&ranking, part_of(count, part, parts)));
    release_since(context, mark);
    return SXL_OK;
}

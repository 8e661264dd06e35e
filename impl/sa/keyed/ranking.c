/*
 * The order of the different phrases. One that is a prefix of another is the larger: it ends in an
 * S-type suffix where the other has an L-type one. But one that ends its document is the smaller.
 */
#include "sa/keyed/phrases.h"

/* Records whose phrases share their first `depth` symbols. */
typedef struct {
    size_t from, count, depth;
} tie_t;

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

/* Two different phrases differ by the end of the shorter, so none is read past its end twice. */
sxl_status rank_phrases(const level_t *level, phrase_t *table, size_t slots, size_t count)
{
    context_t *context = level->context;
    size_t mark = context->serial;
    unsigned bits = bit_length((uint64_t)level->string.alphabet + 1);
    VECTOR(tie_t) ties = {0};
    record_t *records;

    NEW(context, records, 2 * count + 1);
    for (size_t slot = 0, k = 0; slot < slots; slot++) {
        records[k].position = (index_t)slot;
        k += table[slot] != 0;
    }
    PUSH(context, ties, (tie_t){0, count, 0});
    while (ties.count > 0) {
        tie_t tie = POP(ties);
        record_t *tied = records + tie.from;
        for (size_t k = 0; k < tie.count; k++) {
            tied[k].position &= ~MARK;
            tied[k].key = key_of(level, table[tied[k].position], tie.depth, bits);
        }
        sort_records(tied, records + count, tie.count);
        for (size_t from = 0, to = 1; from < tie.count; from = to++) {
            while (to < tie.count && tied[to].position & MARK)
                to++;
            if (to - from > 1)
                PUSH(context, ties, (tie_t){tie.from + from, to - from, tie.depth + 63 / bits});
        }
    }
    for (size_t rank = 0; rank < count; rank++)
        table[records[rank].position & ~MARK] = rank;
    release_since(context, mark);
    return SXL_OK;
}

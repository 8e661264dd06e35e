/* The keys of the LMS suffixes, and their first radix pass. */
#include "sa/keyed/keyed.h"

/* More buckets are smaller, and so faster to sort, but slower to fill. */
enum {
    MOST_BITS = TUNED(13, 3)
};

enum {
    LENGTH_MASK = 63,
    CODED_SHARE = TUNED(8, 2) /* ranks get a code if each occurs this often on average */
};

/* The sample takes one key in 2^SAMPLE_BITS by its hash, and so all its copies across the text. */
enum {
    SAMPLE_BITS = TUNED(6, 1),
    CROWD = TUNED(16, 3) /* more copies than the sweep of ties is quick with */
};

/* Gilbert and Moore's code: the middle of a rank's share of the string, written with one bit more
 * than that share needs. Its codewords sort as the ranks do, and none starts another. */
static sxl_status code_ranks(const level_t *level, buckets_t *buckets)
{
    level_t counted = *level;
    unsigned bits = bit_length(level->string.length);

    NEW(level->context, buckets->codewords, level->string.alphabet);
    if (!counted.ends) {
        NEW(level->context, counted.ends, level->string.alphabet);
        size_buckets(&counted);
    }
    for (size_t c = 0, start = 0; c < level->string.alphabet; start = counted.ends[c++]) {
        unsigned length = bits + 1 - floor_log2((counted.ends[c] - start) | 1);
        uint64_t middle = ((uint64_t)start + counted.ends[c]) << (63 - bits);
        buckets->codewords[c] = (middle & ~(UINT64_MAX >> length)) | length;
    }
    if (!level->ends)
        release(level->context, counted.ends);
    return SXL_OK;
}

/* Going leftwards, a key is the next one shifted by one codeword. */
SPECIALIZE uint64_t prepend(string_t string, const buckets_t *buckets, size_t i, uint64_t key)
{
    unsigned length = bit_length(string.alphabet | 1);
    index_t symbol = symbol_at(&string, i);

    if (!string.ranks)
        return buckets->code.words[symbol] | key >> buckets->code.lengths[symbol];
    if (!buckets->codewords)
        return (uint64_t)symbol << (64 - length) | key >> length;
    uint64_t word = buckets->codewords[symbol];
    return (word & ~(uint64_t)LENGTH_MASK) | key >> (word & LENGTH_MASK);
}

static inline void sample_key(const buckets_t *buckets, uint64_t key)
{
    uint64_t slot = (key + 1) * 0x9e3779b97f4a7c15 >> (64 - SAMPLE_BITS - buckets->tally_bits);

    if (slot >> buckets->tally_bits == 0 &&
        __atomic_load_n(&buckets->tallies[slot], __ATOMIC_RELAXED) <= CROWD)
        __atomic_add_fetch(&buckets->tallies[slot], 1, __ATOMIC_RELAXED);
}

/* A crowded key is in the sample only by chance, so it is the others that are counted. */
static size_t count_crowded(const level_t *level, const buckets_t *buckets)
{
    size_t others = 0;

    for (size_t slot = 0; slot < (size_t)1 << buckets->tally_bits; slot++)
        others += buckets->tallies[slot] <= CROWD ? buckets->tallies[slot] : 0;
    return level->lms_count - MIN(others << SAMPLE_BITS, level->lms_count);
}

/* Places the LMS suffixes of one part of the text; without cursors, counts them. */
SPECIALIZE void pass_over(string_t string, const level_t *level, const buckets_t *buckets,
                          unsigned part, record_t **cursors)
{
    size_t n = string.length;
    span_t words = part_of(lms_words(level), part, buckets->parts);
    index_t *counts = buckets->counts + ((size_t)part << buckets->bits);
    unsigned shift = 63 - buckets->bits;
    uint64_t key = 0;
    uint64_t keys[64] = {0};

    for (size_t i = MIN(64 * (words.to + 1), n); i > 64 * words.to; i--)
        key = prepend(string, buckets, i - 1, key);
    for (size_t word = words.to; word-- > words.from;) {
        for (size_t k = MIN(n - 64 * word, 64); k-- > 0;)
            keys[k] = key = prepend(string, buckets, 64 * word + k, key);
        for (uint64_t bits = level->lms[word]; bits; bits &= bits - 1) {
            unsigned k = lowest_bit(bits);
            if (cursors) {
                record_t *record = cursors[keys[k] >> 1 >> shift]++;
                *record = (record_t){keys[k] >> 1, (index_t)(64 * word + k)};
                PREFETCH_WRITE(beside(record, 64));
            } else {
                counts[keys[k] >> 1 >> shift]++;
                sample_key(buckets, keys[k]);
            }
        }
    }
}

sxl_status plan_buckets(const level_t *level, buckets_t *buckets)
{
    unsigned parts = parts_of(level, level->string.length);
    uint64_t counts[256];
    index_t total = 0;

    *buckets = (buckets_t){
        .bits =
            is_short(level) ? 0 : MIN(bit_length(level->lms_count) / 2 + 1, (unsigned)MOST_BITS),
        .parts = parts};
    size_t count = (size_t)1 << buckets->bits;
    if (!level->string.ranks) {
        for (size_t c = 0; c < 256; c++)
            counts[c] = level->ends[c] - (c ? level->ends[c - 1] : 0);
        build_code(counts, &buckets->code);
    } else if (level->string.alphabet <= level->string.length / CODED_SHARE) {
        TRY(code_ranks(level, buckets));
    }
    NEW(level->context, buckets->counts, count * parts);
    NEW(level->context, buckets->starts, count + 1);
    if (count == 1) {
        buckets->counts[0] = (index_t)level->lms_count;
    } else {
        buckets->tally_bits = bit_length(level->lms_count >> SAMPLE_BITS);
        NEW(level->context, buckets->tallies, (size_t)1 << buckets->tally_bits);
        IN_PARTS(part, parts,
                 BY_SYMBOL_SIZE(pass_over, &level->string, level, buckets, part, NULL));
        buckets->crowded = count_crowded(level, buckets);
    }

    for (size_t b = 0; b < count; b++) {
        for (unsigned part = 0; part < parts; part++)
            total += buckets->counts[part * count + b];
        buckets->starts[b + 1] = total;
        buckets->largest = MAX(buckets->largest, total - buckets->starts[b]);
    }
    return SXL_OK;
}

sxl_status fill_buckets(const level_t *level, buckets_t *buckets)
{
    size_t count = (size_t)1 << buckets->bits;
    size_t room = level->room * sizeof(index_t) / sizeof(record_t);
    record_t *next = (record_t *)level->sa;
    record_t **cursors;

    /* NOLINTBEGIN(bugprone-sizeof-expression): these are arrays of pointers */
    NEW(level->context, buckets->records, count);
    NEW(level->context, cursors, count * buckets->parts);
    /* NOLINTEND(bugprone-sizeof-expression) */
    for (size_t b = 0; b < count; b++) {
        if (buckets->starts[b] <= room && buckets->starts[b + 1] > room)
            NEW(level->context, next, level->lms_count - buckets->starts[b]);
        buckets->records[b] = next;
        for (unsigned part = 0; part < buckets->parts; part++) {
            cursors[part * count + b] = next;
            next += buckets->counts[part * count + b];
        }
    }
    IN_PARTS(
        part, buckets->parts,
        BY_SYMBOL_SIZE(pass_over, &level->string, level, buckets, part, cursors + part * count));
    return SXL_OK;
}

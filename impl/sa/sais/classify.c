/* The first pass over a level's string: which suffixes are LMS, and how large the buckets are. */
#include "sa/sais/level.h"

/* Gathers 64 bytes that are each 0 or 1 into the bits of a word. */
static uint64_t pack_flags(const uint8_t flags[64])
{
    uint64_t bits = 0;

    for (size_t k = 0; k < 64; k += 8)
        bits |= (load_little(flags + k) * 0x0102040810204080) >> 56 << k;
    return bits;
}

/*
 * The S-type bits of the 64 positions from `start`, given the type of the position after them.
 * A position is S-type if the string rises there, or stays level up to an S-type position. That is
 * how carries spread in an adder, and six doubling steps do it for the whole word.
 */
static uint64_t s_type_word(const string_t *string, size_t start, bool next_is_s)
{
    size_t count = MIN(string->length - MIN(start + 1, string->length), 64);
    uint8_t rises[64] = {0};
    uint8_t stays[64] = {0};

    if (string->ranks) {
        const index_t *symbols = (const index_t *)string->symbols + start;
        for (size_t k = 0; k < count; k++) {
            rises[k] = symbols[k] < symbols[k + 1];
            stays[k] = symbols[k] == symbols[k + 1];
        }
    } else {
        const uint8_t *symbols = (const uint8_t *)string->symbols + start;
        for (size_t k = 0; k < count; k++) {
            rises[k] = symbols[k] < symbols[k + 1];
            stays[k] = symbols[k] == symbols[k + 1];
        }
    }
    uint64_t level = pack_flags(stays);
    uint64_t s_type = pack_flags(rises) | (level & (uint64_t)next_is_s << 63);
    for (unsigned reach = 1; reach < 64; reach *= 2) {
        s_type |= level & s_type >> reach;
        level &= level >> reach;
    }
    return s_type;
}

static bool is_s_type(const string_t *string, size_t i)
{
    if (i + 1 >= string->length)
        return false;
    index_t run = common_prefix(string, (index_t)i, (index_t)i + 1, NONE);
    return key_at(string, i + run) < key_at(string, i + run + 1);
}

/* LMS is S-type after a fall; position 0 never is. Returns how many there are in these words. */
static size_t classify_words(const string_t *string, span_t words, uint64_t *lms)
{
    bool next_is_s = is_s_type(string, words.to * 64);
    size_t count = 0;

    for (size_t word = words.to; word-- > words.from;) {
        size_t start = word * 64;
        uint64_t s_type = s_type_word(string, start, next_is_s);
        bool after_fall = word > 0 && key_at(string, start - 1) > key_at(string, start);
        lms[word] = s_type & ~(s_type << 1 | !after_fall);
        next_is_s = s_type & 1;
        count += count_bits(lms[word]);
    }
    return count;
}

sxl_status classify(level_t *level)
{
    unsigned parts = parts_for(level->context->job.threads, level->string.length);
    size_t counts[MAX_PARTS];

    NEW(level->context, level->lms, lms_words(level));
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++)
        counts[part] =
            classify_words(&level->string, part_of(lms_words(level), part, parts), level->lms);
    level->lms_count = counts_to_offsets(counts, parts);
    return SXL_OK;
}

/* Four tables, so that a run of one byte does not wait on a single counter. */
static void count_bytes(const uint8_t *bytes, span_t span, index_t *totals)
{
    index_t counts[4][256] = {{0}};
    size_t i = span.from;

    for (; i + 4 <= span.to; i += 4)
        for (size_t k = 0; k < 4; k++)
            counts[k][bytes[i + k]]++;
    for (; i < span.to; i++)
        counts[0][bytes[i]]++;
    for (size_t c = 0; c < 256; c++) {
        index_t count = counts[0][c] + counts[1][c] + counts[2][c] + counts[3][c];
        if (count) {
            OMP(atomic)
            totals[c] += count;
        }
    }
}

void count_symbols(level_t *level)
{
    size_t n = level->string.length;
    unsigned parts = parts_for(level->context->job.threads, n);
    index_t *ends = level->ends;

    memset(ends, 0, level->string.alphabet * sizeof *ends);
    if (level->string.ranks) {
        const index_t *ranks = level->string.symbols;
        for (size_t i = 0; i < n; i++) {
            if (i + AHEAD < n)
                PREFETCH_WRITE(&ends[ranks[i + AHEAD]]);
            ends[ranks[i]]++;
        }
    } else {
        PARALLEL_FOR(parts)
        for (unsigned part = 0; part < parts; part++)
            count_bytes(level->string.symbols, part_of(n, part, parts), ends);
    }
    for (size_t c = 1; c < level->string.alphabet; c++)
        ends[c] += ends[c - 1];
}

/* How often each symbol occurs, and so how large the buckets are. */
#include "sa/sais/level.h"

/* Four tables, so that a run of one byte does not wait on a single counter. */
void count_bytes(const uint8_t *bytes, span_t span, index_t totals[256])
{
    index_t counts[4][256] = {{0}};
    size_t i = span.from;

    for (; i + 8 <= span.to; i += 8) {
        uint64_t eight = load_little(bytes + i);
        for (size_t k = 0; k < 8; k++)
            counts[k % 4][eight >> 8 * k & 255]++;
    }
    for (; i < span.to; i++)
        counts[0][bytes[i]]++;
    for (size_t c = 0; c < 256; c++)
        totals[c] = counts[0][c] + counts[1][c] + counts[2][c] + counts[3][c];
}

/* Counts the symbols in some words of a bitmap: those at its bits, or without one all. */
SPECIALIZE void count_words(string_t string, const uint64_t *bits, span_t words, index_t *counts)
{
    span_t span = {64 * words.from, MIN(64 * words.to, (size_t)string.length)};

    if (!bits && !string.ranks) {
        count_bytes(string.symbols, span, counts);
        return;
    }
    memset(counts, 0, string.alphabet * sizeof *counts);
    if (bits) {
        FOR_EACH_BIT (i, bits, words)
            counts[symbol_at(&string, i)]++;
        return;
    }
    size_t i = span.from;
    for (; i + AHEAD + AT_ONCE <= span.to; i += AT_ONCE) {
        index_t symbols[AT_ONCE];
        FOR_GROUP (j) {
            symbols[j] = symbol_at(&string, i + j);
            if (!string.halves)
                PREFETCH_WRITE(&counts[symbol_at(&string, i + j + AHEAD)]);
        }
        FOR_GROUP (j)
            counts[symbols[j]]++;
    }
    for (; i < span.to; i++)
        counts[symbol_at(&string, i)]++;
}

static void add_tables(const index_t *tables, size_t count, size_t alphabet, span_t symbols,
                       index_t *totals)
{
    for (size_t table = 0; table < count; table++)
        for (size_t c = symbols.from; c < symbols.to; c++)
            totals[c] += tables[table * alphabet + c];
}

/* Each further part has a table of its own, in the rows after the LMS suffixes. */
void count_symbols(const level_t *level, const uint64_t *bits, index_t *counts)
{
    const string_t *string = &level->string;
    size_t alphabet = string->alphabet;
    index_t *tables = level->sa + level->lms_count;
    unsigned parts = (unsigned)MIN(parts_of(level, string->length),
                                   1 + (string->length - level->lms_count) / alphabet);

    IN_PARTS(part, parts,
             BY_SYMBOL_SIZE(count_words, string, bits, part_of(lms_words(level), part, parts),
                            part ? tables + (part - 1) * alphabet : counts));
    unsigned adders = parts_for(parts, (parts - 1) * alphabet);
    IN_PARTS(part, adders,
             add_tables(tables, parts - 1, alphabet, part_of(alphabet, part, adders), counts));
}

void size_buckets(const level_t *level)
{
    index_t *ends = level->ends;
    index_t total = 0;

    count_symbols(level, NULL, ends);
    for (size_t c = 0, alphabet = level->string.alphabet; c < alphabet; c++)
        ends[c] = total += ends[c];
}

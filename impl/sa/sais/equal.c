/* Which neighbours among the sorted LMS substrings are equal. */
#include "sa/sais/level.h"

/* Up to 8 of some bytes, as a word. Most LMS substrings have no more, and compare without a branch.
 */
SPECIALIZE uint64_t start_of(string_t string, size_t i, size_t bytes)
{
    const uint8_t *symbols = symbol_address(&string, i);
    uint64_t first = 0;

    if (i + 8 <= string.length)
        first = load_little(symbols);
    else
        for (size_t k = 0; k < MIN(bytes, 8); k++)
            first |= (uint64_t)symbols[k] << 8 * k;
    return first << (64 - 8 * MIN(bytes, 8));
}

/* The last LMS substring runs into the end of the string, and so equals no other. */
SPECIALIZE void mark_span(string_t string, const level_t *level, span_t rows, index_t before)
{
    index_t *sa = level->sa;
    size_t before_bytes = 0;
    uint64_t before_start = 0;

    for (size_t row = rows.from - (rows.from > 0); row < rows.to; row++) {
        if (row + AHEAD < rows.to) {
            PREFETCH(symbol_address(&string, sa[row + AHEAD]));
            PREFETCH(beside(symbol_address(&string, sa[row + AHEAD]), string.ranks ? 15 : 7));
            PREFETCH(&level->lms[sa[row + AHEAD] / 64]);
        }
        index_t i = row < rows.from ? before : sa[row];
        size_t end = next_lms(level, i);
        size_t bytes = end < string.length ? (end + 1 - i) * symbol_size(&string) : 0;
        uint64_t start = bytes ? start_of(string, i, bytes) : 0;
        bool equal = (bytes == before_bytes) & (start == before_start) & (bytes > 0);
        if (equal & (bytes > 8))
            equal = common_bytes(symbol_address(&string, i) + 8,
                                 symbol_address(&string, before) + 8, bytes - 8) == bytes - 8;
        if (row >= rows.from)
            sa[row] = i | (index_t)equal << (INDEX_BITS - 1);
        before = i;
        before_bytes = bytes;
        before_start = start;
    }
}

void mark_equal_substrings(level_t *level)
{
    unsigned parts = parts_of(level, level->lms_count);
    index_t before[MAX_PARTS] = {0};

    for (unsigned part = 1; part < parts; part++)
        before[part] = level->sa[part_of(level->lms_count, part, parts).from - 1];
    IN_PARTS(part, parts,
             BY_SYMBOL_SIZE(mark_span, &level->string, level,
                            part_of(level->lms_count, part, parts), before[part]));
}

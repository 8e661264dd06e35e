/*
 * The base case. All suffixes are sorted by keys of their first symbols, and ties by prefix
 * doubling (Larsson and Sadakane): suffixes that share d symbols sort as the ranks d places on.
 */
#include "sa/keyed/keyed.h"

enum {
    KEY_BYTES = 7
};

/* NOLINTBEGIN(clang-analyzer-core.uninitialized.*): it loses track of how many records are set */

/* Returns how many symbols the keys spell. A key of bytes ends with their number. */
static size_t make_keys(const string_t *string, record_t *records)
{
    size_t n = string->length;
    unsigned bits = floor_log2(string->alphabet | 1) + 1;
    uint64_t key = 0;

    for (size_t i = n; string->ranks && i-- > 0;) {
        key = ((uint64_t)symbol_at(string, i) + 1) << (63 / bits - 1) * bits | key >> bits;
        records[i] = (record_t){key, (index_t)i};
    }
    for (size_t i = n; !string->ranks && i-- > 0;) {
        key = (uint64_t)symbol_at(string, i) << 8 * (KEY_BYTES - 1) | key >> 8;
        records[i] = (record_t){key << 3 | MIN(n - i, (size_t)KEY_BYTES), (index_t)i};
    }
    return string->ranks ? 63 / bits : KEY_BYTES;
}

void sort_few_suffixes(const string_t *string, index_t *sa)
{
    record_t records[FEW_SUFFIXES + 1], spare[FEW_SUFFIXES];
    uint16_t rows[FEW_SUFFIXES];      /* of the records, which are those still tied */
    uint16_t ranks[FEW_SUFFIXES + 1]; /* of each suffix: one more than the first row of its tie */
    size_t count = MIN(string->length, (size_t)FEW_SUFFIXES);

    for (size_t k = 0; k < count; k++)
        rows[k] = (uint16_t)k;
    ranks[count] = 0;
    for (size_t depth = count ? make_keys(string, records) : 0; count > 0; depth *= 2) {
        size_t kept = 0;
        sort_records(records, spare, count);
        records[count].position = 0;
        for (size_t k = 0, first = 0; k < count; k++) {
            index_t entry = records[k].position;
            first = entry & MARK ? first : rows[k];
            sa[rows[k]] = entry & ~MARK;
            ranks[entry & ~MARK] = (uint16_t)(first + 1);
            rows[kept] = rows[k];
            records[kept].position = entry & ~MARK;
            kept += (entry | records[k + 1].position) >> (INDEX_BITS - 1);
        }
        count = kept;
        for (size_t k = 0; k < count; k++)
            records[k].key = (uint64_t)ranks[records[k].position] * (FEW_SUFFIXES + 1) +
                             ranks[records[k].position + depth];
    }
}

/* NOLINTEND(clang-analyzer-core.uninitialized.*) */

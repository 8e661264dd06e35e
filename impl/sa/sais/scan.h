/*
 * What the scans over bytes and over ranks share.
 *
 * A row holds a position, with MARK if the suffix before that position is S-type. The rising scan
 * induces from unmarked rows and fills buckets from their starts with L-type suffixes; the falling
 * scan induces from marked rows and fills buckets from their ends with S-type suffixes.
 */
#ifndef SA_SAIS_SCAN_H
#define SA_SAIS_SCAN_H

#include "sa/sais/level.h"

typedef enum {
    RISING,
    FALLING
} direction_t;

/* Whether a scan induces from this row. Position 0 has no suffix before it, and is never marked. */
SPECIALIZE bool induces(direction_t direction, index_t row)
{
    return direction == RISING ? row - 1 < MARK - 1 : row >= MARK;
}

/* The row for suffix i, which starts with `symbol` and follows `before` (its own symbol, if i is
 * 0). Between equal symbols the type carries over. */
SPECIALIZE index_t induced_row(direction_t direction, index_t i, index_t symbol, index_t before)
{
    bool s_before = direction == RISING ? before < symbol : (before <= symbol) & (i > 0);

    return i | (index_t)s_before << (INDEX_BITS - 1);
}

/* An induction reads a symbol and the one before it, which may lie in another cache line. */
static inline void prefetch_with_previous(const void *symbol)
{
    PREFETCH(symbol);
    PREFETCH(beside(symbol, -1));
}

/* Takes the next free row of a bucket. */
SPECIALIZE index_t claim(direction_t direction, index_t *cursor)
{
    return direction == RISING ? (*cursor)++ : --*cursor;
}

/* Works out the row for suffix i, and takes its place in its bucket. */
SPECIALIZE size_t induce_suffix(string_t string, direction_t direction, index_t *cursors, index_t i,
                                index_t *row)
{
    index_t symbol = symbol_at(&string, i);

    *row = induced_row(direction, i, symbol, symbol_at(&string, i - (i > 0)));
    return claim(direction, &cursors[symbol]);
}

/* What a scan over all rows leaves of one that it has read. When sorting substrings, a row that has
 * induced is cleared, so only LMS rows are left. */
SPECIALIZE index_t spent_row(direction_t direction, goal_t goal, index_t row)
{
    if (goal == SORT_SUBSTRINGS)
        return induces(direction, row) ? 0 : row;
    return direction == FALLING ? row & ~MARK : row;
}

SPECIALIZE void spend_rows(index_t *sa, direction_t direction, goal_t goal, span_t rows)
{
    for (size_t at = rows.from; goal == SORT_SUBSTRINGS && at < rows.to; at++)
        sa[at] = spent_row(direction, SORT_SUBSTRINGS, sa[at]);
    for (size_t at = rows.from; goal == SORT_SUFFIXES && direction == FALLING && at < rows.to; at++)
        sa[at] = spent_row(direction, SORT_SUFFIXES, sa[at]);
}

/* Copies the rows that have neither MARK nor 0 to `out`, which is not after them, and counts them.
 */
static inline size_t keep_unmarked(const index_t *sa, span_t rows, index_t *out)
{
    size_t count = 0;
    size_t at = rows.from;

    for (; at + AT_ONCE <= rows.to; at += AT_ONCE) {
        index_t group[AT_ONCE];
        FOR_GROUP (j)
            group[j] = sa[at + j];
        FOR_GROUP (j) {
            out[count] = group[j];
            count += induces(RISING, group[j]);
        }
    }
    for (; at < rows.to; at++) {
        index_t row = sa[at];
        out[count] = row;
        count += induces(RISING, row);
    }
    return count;
}

/* Moves the LMS suffixes to the first rows, with a function that does so within a span of rows. */
static inline void collect_lms(const level_t *level, size_t (*collect)(const level_t *, span_t))
{
    size_t n = level->string.length;
    unsigned parts = parts_of(level, n);
    size_t starts[MAX_PARTS], counts[MAX_PARTS];

    for (unsigned part = 0; part < parts; part++)
        starts[part] = part_of(n, part, parts).from;
    IN_PARTS(part, parts, counts[part] = collect(level, part_of(n, part, parts)));
    join_parts(level->sa, starts, counts, parts);
}

/* How many threads are worth a scan over ranks, and have room for their lists. */
unsigned scan_parts(const level_t *level) WIDE(scan_parts);

/* One scan over ranks by such a team, from cursors that are set. */
sxl_status share_scan(const level_t *level, direction_t direction, goal_t goal, unsigned parts)
    WIDE(share_scan);

static inline void start_cursors(const level_t *level, direction_t direction)
{
    size_t others = level->string.alphabet - 1;

    if (direction == RISING) {
        level->cursors[0] = 0;
        memcpy(level->cursors + 1, level->ends, others * sizeof(index_t));
    } else {
        memcpy(level->cursors, level->ends, (others + 1) * sizeof(index_t));
    }
}

#endif

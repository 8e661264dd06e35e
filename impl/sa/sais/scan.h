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

/*
 * The two scans over a string of ranks. Buckets are many and short, so a scan simply visits every
 * row, and empty rows hold 0. An induction misses the cache three times in a chain (symbol, cursor,
 * target), and each link is prefetched one stage before the next.
 */
#include "sa/sais/scan.h"

/* The position that a row induces, or 0 if it induces none: then the prefetches hit the cache. */
SPECIALIZE index_t upcoming(direction_t direction, index_t row)
{
    return ((row & ~MARK) - 1) & -(index_t)induces(direction, row);
}

SPECIALIZE void induce_one(const index_t *text, direction_t direction, index_t *sa,
                           index_t *cursors, index_t i)
{
    sa[claim(direction, &cursors[text[i]])] = induced_row(direction, i, text[i], text[i - (i > 0)]);
}

/* When sorting substrings, a row that has induced is cleared, so only LMS rows are left. */
SPECIALIZE void scan(const level_t *level, direction_t direction, goal_t goal)
{
    const index_t *text = level->string.symbols;
    index_t *sa = level->sa;
    index_t *cursors = level->cursors;
    size_t n = level->string.length;
    ptrdiff_t stage = direction == RISING ? AHEAD : -AHEAD;

    start_cursors(level, direction);
    if (direction == RISING)
        induce_one(text, direction, sa, cursors, (index_t)n - 1);
    for (size_t k = 0; k < n; k++) {
        index_t *at = sa + (direction == RISING ? k : n - 1 - k);
        if (k + (size_t)3 * AHEAD < n) {
            prefetch_with_previous(&text[upcoming(direction, at[3 * stage])]);
            PREFETCH_WRITE(&cursors[text[upcoming(direction, at[2 * stage])]]);
            PREFETCH_WRITE(&sa[cursors[text[upcoming(direction, at[stage])]]]);
        }
        index_t row = *at;
        if (!induces(direction, row))
            continue;
        if (goal == SORT_SUBSTRINGS || direction == FALLING)
            *at = goal == SORT_SUBSTRINGS ? 0 : row & ~MARK;
        induce_one(text, direction, sa, cursors, (row & ~MARK) - 1);
    }
}

static void seed_unsorted(const level_t *level)
{
    const index_t *text = level->string.symbols;
    size_t n = level->string.length;
    span_t words = {0, lms_words(level)};

    memset(level->sa, 0, n * sizeof(index_t));
    FOR_EACH_BIT (i, level->lms, words) {
        PREFETCH_WRITE(
            &level->cursors[text[MIN(next_lms(level, MIN(i + 4 * AHEAD, n - 1)), n - 1)]]);
        level->sa[--level->cursors[text[i]]] = (index_t)i;
    }
}

/* Each moves to the right, so going from the last one overwrites none. */
static void seed_sorted(const level_t *level)
{
    const index_t *text = level->string.symbols;
    index_t *sa = level->sa;

    memset(sa + level->lms_count, 0, (level->string.length - level->lms_count) * sizeof *sa);
    for (size_t row = level->lms_count; row-- > 0;) {
        index_t i = sa[row];
        if (row >= AHEAD)
            PREFETCH(&text[sa[row - AHEAD]]);
        sa[row] = 0;
        sa[--level->cursors[text[i]]] = i;
    }
}

void induce_ranks(level_t *level, goal_t goal)
{
    start_cursors(level, FALLING);
    if (goal == SORT_SUFFIXES) {
        seed_sorted(level);
        scan(level, RISING, SORT_SUFFIXES);
        scan(level, FALLING, SORT_SUFFIXES);
        return;
    }
    seed_unsorted(level);
    scan(level, RISING, SORT_SUBSTRINGS);
    scan(level, FALLING, SORT_SUBSTRINGS);
    for (size_t at = 0, count = 0, n = level->string.length; at < n; at++) {
        index_t row = level->sa[at];
        level->sa[count] = row;
        count += row != 0;
    }
}

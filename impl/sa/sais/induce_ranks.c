/*
 * The two scans over a string of ranks. Buckets are many and short, so a scan takes the rows in
 * windows, whatever their buckets; empty rows hold 0. It lists the rows of a window that induce,
 * and then works through the list. An induction misses the cache three times in a chain (symbol,
 * cursor, target), and each link is prefetched one stage before the next.
 */
#include "sa/sais/select.h"

enum {
    WINDOW = TUNED(4096, 13),
    STAGE = TUNED(24, 1),
    LEAD = 4 * STAGE
};

SPECIALIZE size_t induce_one(string_t string, direction_t direction, index_t *cursors, index_t i,
                             index_t *row)
{
    index_t symbol = symbol_at(&string, i);

    *row = induced_row(direction, i, symbol, symbol_at(&string, i - (i > 0)));
    return claim(direction, &cursors[symbol]);
}

/* A row that is induced into the window is not on the list, so the window must end before it.
 * Returns how many listed rows that cuts off. */
static size_t cut_window(const index_t *sa, direction_t direction, span_t *rows, size_t target)
{
    span_t cut =
        direction == RISING ? (span_t){target, rows->to} : (span_t){rows->from, target + 1};
    size_t listed = 0;

    for (size_t at = cut.from; at < cut.to; at++)
        listed += induces(direction, sa[at]);
    *(direction == RISING ? &rows->to : &rows->from) = direction == RISING ? cut.from : cut.to;
    return listed;
}

/* Returns the rows that it has done: at least the first. */
SPECIALIZE span_t induce_window(string_t string, const level_t *level, direction_t direction,
                                span_t rows)
{
    index_t *sa = level->sa;
    index_t *cursors = level->cursors;
    index_t list[WINDOW + LEAD + 8];
    size_t count = select_many(sa, direction, rows, NONE, list);

    memset(list + count, 0, LEAD * sizeof *list);
    for (size_t k = 0; k < MIN(count, (size_t)LEAD); k++)
        PREFETCH(symbol_address(&string, list[k]));
    for (size_t k = 0; k < count; k++) {
        index_t row;
        prefetch_with_previous(symbol_address(&string, list[k + LEAD]));
        PREFETCH_WRITE(&cursors[symbol_at(&string, list[k + 2 * STAGE])]);
        PREFETCH_WRITE(&sa[cursors[symbol_at(&string, list[k + STAGE])]]);
        size_t target = induce_one(string, direction, cursors, list[k], &row);
        if (direction == RISING ? target < rows.to : target >= rows.from)
            count -= cut_window(sa, direction, &rows, target);
        sa[target] = row;
    }
    return rows;
}

/* When sorting substrings, a row that has induced is cleared, so only LMS rows are left. A window
 * is at most twice as long as what was done of the last, so cutting it wastes linear time in all.
 */
SPECIALIZE void scan(string_t string, const level_t *level, direction_t direction, goal_t goal)
{
    index_t *sa = level->sa;
    size_t n = string.length;
    index_t row;

    start_cursors(level, direction);
    if (direction == RISING) {
        size_t target = induce_one(string, direction, level->cursors, (index_t)n - 1, &row);
        sa[target] = row;
    }
    for (size_t done = 0, length = WINDOW; done < n;
         done += length, length = MIN(2 * length, (size_t)WINDOW)) {
        length = MIN(length, n - done);
        span_t rows = induce_window(string, level, direction,
                                    direction == RISING ? (span_t){done, done + length}
                                                        : (span_t){n - done - length, n - done});
        length = rows.to - rows.from;
        for (size_t at = rows.from; goal == SORT_SUBSTRINGS && at < rows.to; at++)
            sa[at] = induces(direction, sa[at]) ? 0 : sa[at];
        for (size_t at = rows.from; goal == SORT_SUFFIXES && direction == FALLING && at < rows.to;
             at++)
            sa[at] &= ~MARK;
    }
}

SPECIALIZE void seed_unsorted(string_t string, const level_t *level)
{
    size_t n = string.length;
    span_t words = {0, lms_words(level)};

    memset(level->sa, 0, n * sizeof(index_t));
    FOR_EACH_BIT (i, level->lms, words) {
        PREFETCH_WRITE(&level->cursors[symbol_at(
            &string, MIN(next_lms(level, MIN(i + 4 * AHEAD, n - 1)), n - 1))]);
        level->sa[--level->cursors[symbol_at(&string, i)]] = (index_t)i;
    }
}

/* Each moves to the right, so going from the last one overwrites none. */
SPECIALIZE void seed_sorted(string_t string, const level_t *level)
{
    index_t *sa = level->sa;

    memset(sa + level->lms_count, 0, (string.length - level->lms_count) * sizeof *sa);
    for (size_t row = level->lms_count; row-- > 0;) {
        index_t i = sa[row];
        if (row >= FAR)
            PREFETCH(symbol_address(&string, sa[row - FAR]));
        sa[row] = 0;
        sa[--level->cursors[symbol_at(&string, i)]] = i;
    }
}

SPECIALIZE void seed_and_scan(string_t string, const level_t *level, goal_t goal)
{
    start_cursors(level, FALLING);
    if (goal == SORT_SUFFIXES)
        seed_sorted(string, level);
    else
        seed_unsorted(string, level);
    scan(string, level, RISING, goal);
    scan(string, level, FALLING, goal);
}

void induce_ranks(level_t *level, goal_t goal)
{
    BY_RANK_SIZE(seed_and_scan, &level->string, level, goal);
    for (size_t at = 0, count = 0, n = level->string.length; goal == SORT_SUBSTRINGS && at < n;
         at++) {
        index_t row = level->sa[at];
        level->sa[count] = row;
        count += row != 0;
    }
}

/*
 * The two scans over a string of ranks. Buckets are many and short, so a scan takes the rows in
 * windows, whatever their buckets; empty rows hold 0. It lists the rows of a window that induce,
 * and then works through the list. An induction misses the cache three times in a chain (symbol,
 * cursor, target), and each link is prefetched one stage before the next. A team scans in another
 * way (share_scan.c).
 */
#include "sa/sais/select.h"

enum {
    WINDOW = TUNED(4096, 13),
    STAGE = TUNED(24, 1),
    LEAD = 4 * STAGE,
    SEED_WORDS = TUNED(4, 1) /* of the bitmap, whose cache misses overlap */
};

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

SPECIALIZE bool lands_in(direction_t direction, span_t rows, size_t target)
{
    return direction == RISING ? target < rows.to : target >= rows.from;
}

/* Does nothing if one of them would land in the window. */
SPECIALIZE bool induce_group(string_t string, index_t *sa, index_t *cursors, direction_t direction,
                             span_t rows, const index_t *list)
{
    index_t symbols[AT_ONCE], made[AT_ONCE], targets[AT_ONCE];
    bool inside = false;

    FOR_GROUP (j) {
        prefetch_with_previous(symbol_address(&string, list[j + LEAD]));
        PREFETCH_WRITE(&cursors[symbol_at(&string, list[j + 2 * STAGE])]);
        PREFETCH_WRITE(&sa[cursors[symbol_at(&string, list[j + STAGE])]]);
    }
    FOR_GROUP (j) {
        symbols[j] = symbol_at(&string, list[j]);
        made[j] = induced_row(direction, list[j], symbols[j],
                              symbol_at(&string, list[j] - (list[j] > 0)));
        inside |= lands_in(direction, rows, cursors[symbols[j]] - (direction == FALLING));
    }
    if (inside)
        return false;
    FOR_GROUP (j)
        targets[j] = claim(direction, &cursors[symbols[j]]);
    FOR_GROUP (j)
        sa[targets[j]] = made[j];
    return true;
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
        while (k + AT_ONCE < count && induce_group(string, sa, cursors, direction, rows, list + k))
            k += AT_ONCE;
        size_t target = induce_suffix(string, direction, cursors, list[k], &row);
        if (lands_in(direction, rows, target))
            count -= cut_window(sa, direction, &rows, target);
        sa[target] = row;
    }
    return rows;
}

/* A window is at most twice as long as what was done of the last, so cutting it wastes linear time
 * in all. */
SPECIALIZE void scan_windows(string_t string, const level_t *level, direction_t direction,
                             goal_t goal)
{
    size_t n = string.length;

    for (size_t done = 0, length = WINDOW; done < n;
         done += length, length = MIN(2 * length, (size_t)WINDOW)) {
        length = MIN(length, n - done);
        span_t rows = induce_window(string, level, direction,
                                    direction == RISING ? (span_t){done, done + length}
                                                        : (span_t){n - done - length, n - done});
        length = rows.to - rows.from;
        spend_rows(level->sa, direction, goal, rows);
    }
}

/* The scan as the paper has it. */
SPECIALIZE void scan_rows(string_t string, const level_t *level, direction_t direction, goal_t goal)
{
    index_t *sa = level->sa;
    index_t *cursors = level->cursors;
    size_t n = string.length;

    for (size_t k = 0; k < n; k++) {
        index_t row = sa[direction == RISING ? k : n - 1 - k];

        if (induces(direction, row)) {
            size_t target = induce_suffix(string, direction, cursors, (row & ~MARK) - 1, &row);
            sa[target] = row;
        }
    }
    spend_rows(sa, direction, goal, (span_t){0, n});
}

SPECIALIZE sxl_status scan(string_t string, const level_t *level, direction_t direction,
                           goal_t goal)
{
    unsigned parts = scan_parts(level);

    start_cursors(level, direction);
    if (direction == RISING) {
        index_t row;
        size_t target = induce_suffix(string, direction, level->cursors, string.length - 1, &row);
        level->sa[target] = row;
    }
    if (is_short(level))
        scan_rows(string, level, direction, goal);
    else if (parts == 1)
        scan_windows(string, level, direction, goal);
    else
        return share_scan(level, direction, goal, parts);
    return SXL_OK;
}

/* The order within a bucket does not matter here, so threads take its rows as they come. */
SPECIALIZE void seed_words(string_t string, const level_t *level, span_t words, bool shared)
{
    index_t *sa = level->sa;
    index_t *cursors = level->cursors;
    index_t list[32 * SEED_WORDS];

    for (size_t from = words.from; from < words.to; from += SEED_WORDS) {
        span_t batch = {from, MIN(from + SEED_WORDS, words.to)};
        index_t targets[32 * SEED_WORDS];
        size_t count = 0;
        FOR_EACH_BIT (i, level->lms, batch) {
            PREFETCH_WRITE(&cursors[symbol_at(&string, i)]);
            list[count++] = (index_t)i;
        }
        for (size_t k = 0; k < count; k++) {
            index_t *cursor = &cursors[symbol_at(&string, list[k])];
            targets[k] = shared ? __atomic_sub_fetch(cursor, 1, __ATOMIC_RELAXED) : --*cursor;
            PREFETCH_WRITE(&sa[targets[k]]);
        }
        for (size_t k = 0; k < count; k++)
            sa[targets[k]] = list[k];
    }
}

static void clear_rows(const level_t *level, size_t from, unsigned part, unsigned parts)
{
    span_t rows = part_of(level->string.length - from, part, parts);

    memset(level->sa + from + rows.from, 0, (rows.to - rows.from) * sizeof(index_t));
}

static void seed_unsorted(const level_t *level, unsigned parts)
{
    start_cursors(level, FALLING);
    IN_PARTS(part, parts, clear_rows(level, 0, part, parts));
    IN_PARTS(part, parts,
             BY_RANK_SIZE(seed_words, &level->string, level, part_of(lms_words(level), part, parts),
                          parts > 1));
}

/* Each moves to the right, so going from the last one overwrites none. */
SPECIALIZE void seed_by_symbols(string_t string, const level_t *level)
{
    index_t *sa = level->sa;
    index_t *cursors = level->cursors;

    start_cursors(level, FALLING);
    clear_rows(level, level->lms_count, 0, 1);
    for (size_t row = level->lms_count; row-- > 0;) {
        index_t i = sa[row];
        if (row >= FAR)
            PREFETCH(symbol_address(&string, sa[row - FAR]));
        sa[row] = 0;
        sa[--cursors[symbol_at(&string, i)]] = i;
    }
}

/* The same where buckets are long: counting their LMS suffixes saves a cache miss for each. */
static void seed_by_counts(const level_t *level, unsigned parts)
{
    index_t *sa = level->sa;

    count_symbols(level, level->lms, level->cursors);
    IN_PARTS(part, parts, clear_rows(level, level->lms_count, part, parts));
    for (size_t c = level->string.alphabet, row = level->lms_count; row > 0;) {
        size_t count = level->cursors[--c];
        size_t target = level->ends[c] - count;
        row -= count;
        if (count) {
            memmove(sa + target, sa + row, count * sizeof *sa);
            memset(sa + row, 0, MIN(count, target - row) * sizeof *sa);
        }
    }
}

static size_t collect_span(const level_t *level, span_t rows)
{
    return keep_unmarked(level->sa, rows, level->sa + rows.from);
}

sxl_status induce_ranks(level_t *level, goal_t goal)
{
    const string_t *string = &level->string;
    unsigned parts = parts_of(level, string->length);

    if (goal == SORT_SUBSTRINGS)
        seed_unsorted(level, parts);
    else if (!is_short(level) && string->alphabet <= level->lms_count / TUNED(4, 1))
        seed_by_counts(level, parts);
    else
        BY_RANK_SIZE(seed_by_symbols, string, level);
    TRY(BY_RANK_SIZE(scan, string, level, RISING, goal));
    TRY(BY_RANK_SIZE(scan, string, level, FALLING, goal));
    if (goal == SORT_SUBSTRINGS)
        collect_lms(level, collect_span);
    return SXL_OK;
}

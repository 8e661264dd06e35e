/*
 * Tied LMS suffixes start with the same substring, so they sort as their successors do: the next
 * LMS suffix of each. The sweep goes through the text from the right, and sorts each tie that it
 * meets by the ranks of the successors. In a long repeat those were settled one step before, and
 * lie next to each other's ranks in memory, so the repeat costs little however long it is.
 *
 * A periodic stretch would yield only one suffix at each step. So a tie that hardly splits is left
 * to the recursion, and a budget keeps the whole sweep linear.
 */
#include "sa/keyed/keyed.h"

/* Words of the bitmap whose ties are listed at once, so that their cache misses can overlap. */
enum {
    BATCH_WORDS = TUNED(64, 1),
    NEAR = AHEAD / 2
};

/* How often the sweep may look at each LMS suffix, on average; and the size from which it gives up
 * a tie that keeps three quarters of its members. A test lifts both limits, to show that the claim
 * of linear time then fails (ninja/unbudgeted.ninja). */
#ifndef SWEEP_VISITS
#define SWEEP_VISITS TUNED(6, 2)
#define SWEEP_STUBBORN TUNED(8, 2)
#endif

typedef struct {
    const level_t *level;
    index_t *sa;
    index_t *ranks; /* by position / 2: the first row of its tie, with MARK if it is in one */
    uint64_t *tied; /* a bit for each position that is to be visited */
    record_t *records, *spare;
    size_t capacity;
    size_t budget;
    size_t last_count; /* the next tie is likely as long as the last */
    bool left;
} sweep_t;

static void rank_rows(const sweep_t *sweep, span_t rows)
{
    const index_t *sa = sweep->sa;
    size_t count = sweep->level->lms_count;
    size_t first = rows.from;

    while (first < count && sa[first] & MARK)
        first--;
    for (size_t row = rows.from; row < rows.to; row++) {
        if (row + AHEAD < rows.to)
            PREFETCH_WRITE(&sweep->ranks[(sa[row + AHEAD] & ~MARK) / 2]);
        first = sa[row] & MARK ? first : row;
        sweep->ranks[(sa[row] & ~MARK) / 2] =
            (index_t)first | ((sa[row] | (row + 1 < count ? sa[row + 1] : 0)) & MARK);
    }
}

static void find_tied(const sweep_t *sweep, span_t words)
{
    for (size_t word = words.from; word < words.to; word++) {
        const index_t *ranks = sweep->ranks + 32 * word;
        size_t count = MIN((sweep->level->string.length + 1) / 2 -
                               MIN(32 * word, sweep->level->string.length / 2),
                           32);
        uint64_t marks = 0;
        for (size_t k = 0; k < count; k++)
            marks = marks >> 2 | (uint64_t)(ranks[k] >> (INDEX_BITS - 1)) << 62;
        sweep->tied[word] = count ? (marks >> (64 - 2 * count)) * 3 & sweep->level->lms[word] : 0;
    }
}

static void sort_pair(sweep_t *sweep, size_t row, size_t step)
{
    index_t i = sweep->sa[row];
    index_t j = sweep->sa[row + 1] & ~MARK;
    index_t a = sweep->ranks[(i + step) / 2] & ~MARK;
    index_t b = sweep->ranks[(j + step) / 2] & ~MARK;

    sweep->sa[row + (a > b)] = i;
    sweep->sa[row + (a <= b)] = j;
    sweep->ranks[i / 2] = (index_t)row + (a > b);
    sweep->ranks[j / 2] = (index_t)row + (a <= b);
}

/* Leaves a tie to the recursion. */
static void give_up(sweep_t *sweep, size_t row, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        size_t i = sweep->sa[row + k] & ~MARK;
        sweep->tied[i / 64] &= ~((uint64_t)1 << i % 64);
        sweep->left = true;
    }
}

static void sort_many(sweep_t *sweep, size_t row, size_t count, size_t step)
{
    record_t *records = sweep->records;
    index_t *sa = sweep->sa + row;

    for (size_t k = 0; k < count; k++) {
        PREFETCH_WRITE(beside(&sweep->ranks[(sa[k] & ~MARK) / 2], -64));
        if (k + AHEAD < count)
            PREFETCH_WRITE(&sweep->ranks[((sa[k + AHEAD] & ~MARK) + step) / 2]);
        records[k] = (record_t){sweep->ranks[((sa[k] & ~MARK) + step) / 2] & ~MARK, sa[k] & ~MARK};
    }
    sort_records(records, sweep->spare, count);
    span_t longest = {0, 0};
    for (size_t k = 0, first = 0; k < count; k++) {
        index_t entry = records[k].position;
        first = entry & MARK ? first : k;
        sa[k] = entry;
        sweep->ranks[(entry & ~MARK) / 2] =
            (index_t)(row + first) |
            ((entry | (k + 1 < count ? records[k + 1].position : 0)) & MARK);
        if (k - first >= MAX(count - count / 4, (size_t)SWEEP_STUBBORN))
            longest = (span_t){first, k + 1};
    }
    give_up(sweep, row + longest.from, longest.to - longest.from);
}

/* If the successor of suffix i is tied with no other, this gives i its final row. */
static void visit(sweep_t *sweep, size_t i)
{
    size_t row = sweep->ranks[i / 2] & ~MARK;
    size_t step = next_lms(sweep->level, i) - i;
    size_t most = sweep->level->lms_count - row;
    size_t count = 2;

    if (sweep->ranks[(i + step) / 2] & MARK || sweep->budget == 0) {
        sweep->left = true;
        return;
    }
    while (count < most && sweep->sa[row + count] & MARK)
        count++;
    sweep->budget -= MIN(count, sweep->budget);
    sweep->last_count = count;
    if (count > sweep->capacity)
        give_up(sweep, row, count);
    else if (count == 2)
        sort_pair(sweep, row, step);
    else
        sort_many(sweep, row, count, step);
}

static void sweep_words(sweep_t *sweep, span_t words)
{
    const index_t *ranks = sweep->ranks;
    index_t tied[32 * BATCH_WORDS + 1];
    size_t count = 0;

    FOR_EACH_BIT (i, sweep->tied, words) {
        tied[count] = (index_t)i;
        count += ranks[i / 2] >= MARK;
    }
    for (size_t k = count + 2 * NEAR; k-- > 0;) {
        if (k >= 2 * NEAR && k - 2 * NEAR < count) {
            const index_t *rows = &sweep->sa[ranks[tied[k - 2 * NEAR] / 2] & ~MARK];
            PREFETCH_WRITE(rows);
            PREFETCH_WRITE(beside(rows, (ptrdiff_t)(MIN(sweep->last_count, 16) * sizeof *rows)));
        }
        if (k >= NEAR && k - NEAR < count) {
            const index_t *rows = &sweep->sa[ranks[tied[k - NEAR] / 2] & ~MARK];
            PREFETCH_WRITE(beside(ranks, (ptrdiff_t)((rows[0] & ~MARK) / 2 * sizeof *ranks)));
            PREFETCH_WRITE(beside(ranks, (ptrdiff_t)((rows[1] & ~MARK) / 2 * sizeof *ranks)));
        }
        if (k < count && ranks[tied[k] / 2] & MARK && bit_at(sweep->tied, tied[k]))
            visit(sweep, tied[k]);
    }
}

sxl_status sweep_ties(level_t *level, bool *left)
{
    size_t mark = level->context->serial;
    size_t count = level->lms_count;
    unsigned parts = parts_of(level, count);
    sweep_t sweep = {level, level->sa, level->sa + count, .capacity = count / 64 + 2,
                     .budget = SWEEP_VISITS * count};

    NEW(level->context, sweep.tied, lms_words(level));
    NEW(level->context, sweep.records, 2 * sweep.capacity);
    sweep.spare = sweep.records + sweep.capacity;
    IN_PARTS(part, parts, rank_rows(&sweep, part_of(count, part, parts)));
    IN_PARTS(part, parts, find_tied(&sweep, part_of(lms_words(level), part, parts)));

    for (size_t to = lms_words(level); to > 0; to -= MIN(to, (size_t)BATCH_WORDS))
        sweep_words(&sweep, (span_t){to - MIN(to, (size_t)BATCH_WORDS), to});
    *left = sweep.left;
    release_since(level->context, mark);
    return SXL_OK;
}

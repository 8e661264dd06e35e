/*
 * Judges of the jobs that take exact patterns. Occurrences come from trying every position, or
 * where that would take too long, from a proved suffix array.
 */
#include <stdlib.h>

#include "jobs/suffixes.h"

/* Positions that may be tried for one case. */
static const double BRUTE_FORCE = 2e6;

typedef struct {
    const case_t *c;
    sxl_text text;
    buffer_t rows, ranks;
    column_t sa;    /* no data: brute force */
    buffer_t found; /* uint64_t positions of one pattern, rising */
    buffer_t expected;
} finder_t;

static finder_t open_finder(const case_t *c)
{
    finder_t finder = {c, .text = case_text(c)};

    if ((double)finder.text.length * (double)pattern_count(c) > BRUTE_FORCE)
        finder.sa = proved_suffix_array(&finder.text, &finder.rows, &finder.ranks);
    return finder;
}

static bool close_finder(finder_t *finder, const char *fields, const answer_t *answer,
                         fault_t *fault)
{
    free_buffer(&finder->rows);
    free_buffer(&finder->ranks);
    free_buffer(&finder->found);
    return same_records(&finder->expected, fields, answer, fault);
}

/* -1, 0 or 1 as the suffix is before, among or after those that start with the pattern. */
static int order_of(const sxl_text *text, size_t position, sxl_pattern pattern)
{
    size_t end = end_of_suffix(text, position);

    for (size_t k = 0; k < pattern.length; k++) {
        uint64_t wanted = get_number(pattern.symbols, text->symbol_size, k);
        if (position + k == end || symbol_of(text, position + k) != wanted)
            return position + k == end || symbol_of(text, position + k) < wanted ? -1 : 1;
    }
    return 0;
}

static size_t rows_below(const finder_t *finder, sxl_pattern pattern, int order)
{
    size_t below = 0;

    for (size_t i = 0; !finder->sa.data && i < finder->text.length; i++)
        below += order_of(&finder->text, i, pattern) < order;
    for (size_t step = (size_t)1 << 48; finder->sa.data && step > 0; step /= 2)
        if (below + step <= finder->text.length &&
            order_of(&finder->text, cell(finder->sa, below + step - 1), pattern) < order)
            below += step;
    return below;
}

static bool is_broken(const sxl_text *text, sxl_pattern pattern)
{
    bool broken = false;

    for (size_t k = 0; text->break_count && k < pattern.length; k++)
        broken |= breaks_text(text, get_number(pattern.symbols, text->symbol_size, k));
    return broken;
}

static sxl_pair rows_of(const finder_t *finder, size_t q)
{
    sxl_pattern pattern = case_pattern(finder->c, q);
    sxl_pair rows = {rows_below(finder, pattern, 0), rows_below(finder, pattern, 1)};

    return rows.first < rows.second && !is_broken(&finder->text, pattern) ? rows : (sxl_pair){0, 0};
}

static int compare_numbers(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* Fills in `found`, and returns their number. */
static size_t find_all(finder_t *finder, size_t q)
{
    sxl_pair rows = finder->sa.data ? rows_of(finder, q) : (sxl_pair){0, 0};

    finder->found.size = 0;
    if (is_broken(&finder->text, case_pattern(finder->c, q)))
        return 0;
    for (size_t i = 0; !finder->sa.data && i < finder->text.length; i++)
        if (order_of(&finder->text, i, case_pattern(finder->c, q)) == 0)
            APPEND(&finder->found, uint64_t, i);
    for (size_t row = rows.first; row < rows.second; row++)
        APPEND(&finder->found, uint64_t, cell(finder->sa, row));
    if (rows.second > rows.first)
        qsort(finder->found.data, rows.second - rows.first, sizeof(uint64_t), compare_numbers);
    return ITEM_COUNT(finder->found, uint64_t);
}

bool judge_search(const case_t *c, const answer_t *answer, fault_t *fault)
{
    finder_t finder = open_finder(c);

    for (size_t q = 0; q < pattern_count(c); q++)
        APPEND(&finder.expected, sxl_pair, rows_of(&finder, q));
    return close_finder(&finder, "first row, end", answer, fault);
}

bool judge_count(const case_t *c, const answer_t *answer, fault_t *fault)
{
    finder_t finder = open_finder(c);

    for (size_t q = 0; q < pattern_count(c); q++) {
        sxl_pair rows = rows_of(&finder, q);
        APPEND(&finder.expected, uint64_t, rows.second - rows.first);
    }
    return close_finder(&finder, "count", answer, fault);
}

bool judge_locate(const case_t *c, const answer_t *answer, fault_t *fault)
{
    finder_t finder = open_finder(c);

    for (size_t q = 0; q < pattern_count(c); q++)
        for (size_t k = 0, count = find_all(&finder, q); k < count; k++)
            APPEND(&finder.expected, sxl_pair, (sxl_pair){q, ITEMS(finder.found, uint64_t)[k]});
    return close_finder(&finder, "pattern, position", answer, fault);
}

/* Frequent patterns come again and again in a batch, so their documents are remembered. */
static bool judge_documents(const case_t *c, bool counted, const answer_t *answer, fault_t *fault)
{
    enum {
        MEMORIES = 4093
    };
    struct {
        sxl_pair rows;
        size_t from, to;
    } *memories = new_array(MEMORIES, sizeof *memories);
    finder_t finder = open_finder(c);
    buffer_t lists = {0};

    for (size_t q = 0; q < pattern_count(c); q++) {
        sxl_pair rows = rows_of(&finder, q);
        size_t slot =
            rows.second - rows.first > 64 ? 1 + (rows.first + rows.second) % (MEMORIES - 1) : 0;
        if (memcmp(&memories[slot].rows, &rows, sizeof rows) != 0) {
            memories[slot].rows = rows;
            memories[slot].from = ITEM_COUNT(lists, uint64_t);
            for (size_t k = 0, count = find_all(&finder, q), last = SIZE_MAX; k < count; k++) {
                size_t document = document_holding(&finder.text, ITEMS(finder.found, uint64_t)[k]);
                if (document != last)
                    APPEND(&lists, uint64_t, last = document);
            }
            memories[slot].to = ITEM_COUNT(lists, uint64_t);
        }
        if (counted)
            APPEND(&finder.expected, uint64_t, memories[slot].to - memories[slot].from);
        for (size_t k = memories[slot].from; !counted && k < memories[slot].to; k++)
            APPEND(&finder.expected, sxl_pair, (sxl_pair){q, ITEMS(lists, uint64_t)[k]});
    }
    free(memories);
    free_buffer(&lists);
    return close_finder(&finder, counted ? "count" : "pattern, document", answer, fault);
}

bool judge_listing(const case_t *c, const answer_t *answer, fault_t *fault)
{
    return judge_documents(c, false, answer, fault);
}

bool judge_counting(const case_t *c, const answer_t *answer, fault_t *fault)
{
    return judge_documents(c, true, answer, fault);
}

bool judge_near(const case_t *c, const answer_t *answer, fault_t *fault)
{
    finder_t finder = open_finder(c);
    bool *is_other = new_array(finder.text.length, sizeof *is_other);
    bool asked = pattern_count(c) >= 2;

    for (size_t k = 0, count = asked ? find_all(&finder, 1) : 0; k < count; k++)
        is_other[ITEMS(finder.found, uint64_t)[k]] = true;
    for (size_t k = 0, count = asked ? find_all(&finder, 0) : 0; k < count; k++) {
        size_t i = ITEMS(finder.found, uint64_t)[k];
        size_t start = start_of_document(&finder.text, i);
        size_t end = end_of_suffix(&finder.text, i);
        for (size_t d = 0; d <= MIN(c->settings.question.length, end - start); d++) {
            bool left = d <= i - start && is_other[i - d];
            if (left || (i + d < end && is_other[i + d])) {
                APPEND(&finder.expected, sxl_pair, (sxl_pair){i, left ? i - d : i + d});
                break;
            }
        }
    }
    free(is_other);
    return close_finder(&finder, "position, other", answer, fault);
}

/* Searching for patterns: their rows, their number, and where one lies near another. */

#include "jobs/proof.h"

static sxl_status execute_search(run_t *run)
{
    const sxl_pattern *patterns = run->patterns.items;
    sxl_pair *rows = size_answer(run, 2 * run->patterns.count, sizeof(uint64_t));

    return IN_BATCHES(run, run->patterns.count,
                      rows[q] =
                          sxl_search_one(run->search, patterns[q].symbols, patterns[q].length),
                      sxl_search_rows(run->search, patterns + q, batch, rows + q, &run->options));
}

static answer_t solve_search(const case_t *c)
{
    SCOPED(finder_t) finder = open_finder(c);
    pair_list_t rows = {0};

    for (size_t q = 0; q < c->pattern_ends.count; q++)
        ADD(&rows, rows_of(&finder, q));
    return AS_ANSWER(rows);
}

DEFINE_JOB(search, "search", SXL_KIND_SEARCH, OF_TEXT, ASKS_PATTERNS | PER_QUERY | HAS_PEER,
           .title = "Searching", .prepare = prepare_search, .execute = execute_search,
           .solve = solve_search, .fields = "first row, end", .target = FUZZ_SEARCH);

DEFINE_JOB(search_build, "search-build", SXL_KIND_SEARCH, OF_TEXT, ASKS_PATTERNS | BENCH_ONLY,
           .title = "Preparing to search", .prepare = prepare_index, .execute = build_searcher,
           .collect = execute_search, .prepares = &search_job, .solve = solve_search,
           .fields = "first row, end");

static sxl_status execute_count(run_t *run)
{
    const sxl_pattern *patterns = run->patterns.items;
    uint64_t *counts = size_answer(run, run->patterns.count, sizeof *counts);

    return IN_BATCHES(run, run->patterns.count,
                      counts[q] =
                          sxl_count_one(run->search, patterns[q].symbols, patterns[q].length),
                      sxl_count(run->search, patterns + q, batch, counts + q, &run->options));
}

static answer_t solve_count(const case_t *c)
{
    SCOPED(finder_t) finder = open_finder(c);
    number_list_t counts = {0};

    for (size_t q = 0; q < c->pattern_ends.count; q++) {
        sxl_pair rows = rows_of(&finder, q);
        ADD(&counts, rows.second - rows.first);
    }
    return AS_ANSWER(counts);
}

DEFINE_JOB(count, "count", SXL_KIND_SEARCH, OF_TEXT,
           ASKS_PATTERNS | PER_QUERY | HAS_PEER | APPLICATION, .title = "Counting patterns",
           .prepare = prepare_search, .execute = execute_count, .solve = solve_count,
           .fields = "count", .target = FUZZ_SEARCH);

static sxl_status execute_near(run_t *run)
{
    if (run->patterns.count < 2)
        return SXL_OK;
    return listed(run, sxl_near(run->search, run->patterns.items[0], run->patterns.items[1],
                                run->c->settings.question.length, keep_pair, emptied(run),
                                &run->options));
}

static answer_t solve_near(const case_t *c)
{
    SCOPED(finder_t) finder = open_finder(c);
    pair_list_t near = {0};
    sxl_text text = case_text(c);
    SCOPED_ARRAY bool *is_other = new_array(text.length, sizeof *is_other);

    if (c->pattern_ends.count >= 2) {
        find_all(&finder, 1);
        FOR_EACH (other, finder.found)
            is_other[*other] = true;
        find_all(&finder, 0);
    }
    FOR_EACH (position, finder.found) {
        size_t i = *position, start = start_of_document(&text, i), end = end_of_suffix(&text, i);
        for (size_t d = 0; d <= MIN(c->settings.question.length, end - start); d++) {
            bool left = d <= i - start && is_other[i - d];
            if (left || (i + d < end && is_other[i + d])) {
                ADD(&near, (sxl_pair){i, left ? i - d : i + d});
                break;
            }
        }
    }
    return AS_ANSWER(near);
}

DEFINE_JOB(near, "near", SXL_KIND_SEARCH, OF_TEXT,
           ASKS_PATTERNS | LISTS_HITS | APPLICATION | BREAKS, .prepare = prepare_search,
           .execute = execute_near, .solve = solve_near, .fields = "position, other",
           .target = FUZZ_SEARCH);

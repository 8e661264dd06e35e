#include "jobs/proof.h"

/* Positions that may be tried for one case, and symbols that may be compared at them. */
static const double MOST_POSITIONS = 2e6, MOST_SYMBOLS = 5e7;

sxl_status build_searcher(run_t *run)
{
    sxl_search_free(run->search);
    return sxl_search_build(run->index, &run->options, &run->search);
}

sxl_status prepare_search(run_t *run)
{
    sxl_status status = prepare_index(run);

    return status ? status : build_searcher(run);
}

finder_t open_finder(const case_t *c)
{
    sxl_text text = case_text(c);
    double n = (double)text.length, symbols = (double)c->patterns.size / text.symbol_size;
    bool large = n * (double)c->pattern_ends.count > MOST_POSITIONS || n * symbols > MOST_SYMBOLS;

    return (finder_t){c, .proof = large ? prove_suffix_array(text) : (proof_t){.text = text}};
}

void close_finder(finder_t *finder)
{
    free_proof(&finder->proof);
    FREE_LIST(&finder->found);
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

    for (size_t i = 0; !finder->proof.sa.data && i < finder->proof.text.length; i++)
        below += order_of(&finder->proof.text, i, pattern) < order;
    for (size_t step = (size_t)1 << 48; finder->proof.sa.data && step > 0; step /= 2)
        if (below + step <= finder->proof.text.length &&
            order_of(&finder->proof.text, cell(finder->proof.sa, below + step - 1), pattern) <
                order)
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

sxl_pair rows_of(const finder_t *finder, size_t q)
{
    sxl_pattern pattern = case_pattern(finder->c, q);
    sxl_pair rows = {rows_below(finder, pattern, 0), rows_below(finder, pattern, 1)};

    return rows.first < rows.second && !is_broken(&finder->proof.text, pattern) ? rows
                                                                                : (sxl_pair){0, 0};
}

static int compare_numbers(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

void find_all(finder_t *finder, size_t q)
{
    const proof_t *proof = &finder->proof;
    sxl_pattern pattern = case_pattern(finder->c, q);
    sxl_pair rows = proof->sa.data ? rows_of(finder, q) : (sxl_pair){0, 0};

    finder->found.count = 0;
    if (is_broken(&proof->text, pattern))
        return;
    for (size_t i = 0; !proof->sa.data && i < proof->text.length; i++)
        if (order_of(&proof->text, i, pattern) == 0)
            ADD(&finder->found, i);
    for (size_t row = rows.first; row < rows.second; row++)
        ADD(&finder->found, cell(proof->sa, row));
    SORT_LIST(finder->found, compare_numbers);
}

/*
 * Binary search in O(p + log n). Each row is the middle of exactly one range that the search can
 * visit, and Llcp and Rlcp hold what it shares with that range's two ends. They either decide a
 * step outright, or let the comparison start where the best one so far has stopped.
 *
 * Rows count from 1 here, so that 0 and n + 1 can be ends that share nothing with any row.
 */
#include "core/shown.h"
#include "core/width.h"
#include "search/search.h"

enum {
    LOW,
    HIGH
};

typedef struct {
    const sxl_index *index;
    index_t (*shared)[2]; /* Llcp and Rlcp */
} llcp_t;

/* Fills in the rows between two ends, and returns what the ends share. */
static index_t fill(const llcp_t *llcp, size_t low, size_t high)
{
    size_t middle = low + (high - low) / 2;

    if (middle == low)
        return low > 0 && low < llcp->index->text.length ? (index_t)lcp_at(llcp->index, low) : 0;
    llcp->shared[middle][LOW] = fill(llcp, low, middle);
    llcp->shared[middle][HIGH] = fill(llcp, middle, high);
    SHOW(range, low, middle, high, llcp->shared[middle]);
    return MIN(llcp->shared[middle][LOW], llcp->shared[middle][HIGH]);
}

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    llcp_t *llcp;

    NEW(context_of(job), llcp, 1);
    NEW(context_of(job), llcp->shared, arrays->text.length + 1);
    llcp->index = index_of(arrays);
    fill(llcp, 0, arrays->text.length + 1);
    *state = llcp;
    return SXL_OK;
}

/* The number of rows whose order against the pattern is below `least`. */
static size_t rows_before(const llcp_t *llcp, sxl_pattern pattern, int least)
{
    const sxl_index *index = llcp->index;
    size_t ends[2] = {0, index->text.length + 1};
    size_t matched[2] = {0, 0}; /* what the pattern shares with each end */

    while (ends[HIGH] - ends[LOW] > 1) {
        size_t middle = ends[LOW] + (ends[HIGH] - ends[LOW]) / 2;
        int nearer = matched[HIGH] > matched[LOW];
        size_t shared = llcp->shared[middle][nearer];
        size_t known = MIN(shared, matched[nearer]);
        int replaced = shared > matched[nearer] ? nearer : !nearer;

        if (shared == matched[nearer])
            replaced = compare_suffix(&index->text, position_at(index, middle - 1), pattern,
                                      &known) >= least;
        SHOW(probe, ends, matched, middle, nearer, replaced, known);
        ends[replaced] = middle;
        matched[replaced] = known;
    }
    return ends[LOW];
}

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    for (size_t q = 0; q < count; q++)
        rows[q] =
            (sxl_pair){rows_before(state, patterns[q], 0), rows_before(state, patterns[q], 1)};
}

BACKEND(search_llcp, .kind = SXL_KIND_SEARCH, .name = "llcp",
        .time = "O(n) + O(p + log n) a pattern", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS | SXL_NEEDS_LCP, .words = 2, .prepare = prepare,
        .search = search);

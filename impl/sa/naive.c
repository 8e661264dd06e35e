/* Merge sort that compares suffixes symbol by symbol: O(n log n) comparisons of O(n) each. */
#include "core/registry.h"
#include "core/symbols.h"

typedef struct {
    string_t string;
    uint64_t steps, budget; /* bytes compared so far, and the most allowed */
} sorter_t;

static bool precedes(sorter_t *sorter, index_t i, index_t j)
{
    index_t common = common_prefix(&sorter->string, i, j, NONE);

    sorter->steps += common * symbol_size(&sorter->string);
    return key_at(&sorter->string, i + common) < key_at(&sorter->string, j + common);
}

/* Merges from[0..middle) and from[middle..count) into `to`. False when the budget is spent. */
static bool merge(sorter_t *sorter, const index_t *from, size_t middle, size_t count, index_t *to)
{
    for (size_t k = 0, a = 0, b = middle; k < count; k++) {
        bool take_a = b == count || (a < middle && precedes(sorter, from[a], from[b]));
        to[k] = take_a ? from[a++] : from[b++];
        if (sorter->steps > sorter->budget)
            return false;
    }
    return true;
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    size_t n = string->length;
    sorter_t sorter = {.string = string_of(string), .budget = work_budget(n)};
    index_t *runs = sa;
    index_t *merged;

    (void)lcp;
    NEW(context_of(job), merged, n);
    for (size_t i = 0; i < n; i++)
        runs[i] = (index_t)i;
    for (size_t run = 1; run < n; run *= 2) {
        for (size_t at = 0; at < n; at += 2 * run)
            if (!merge(&sorter, runs + at, MIN(run, n - at), MIN(2 * run, n - at), merged + at))
                return over_budget(context_of(job), n);
        memcpy(runs, merged, n * sizeof *runs);
    }
    return SXL_OK;
}

BACKEND(sa_naive, .kind = SXL_KIND_SA, .name = "naive", .time = "O(n^2 log n)", .space = "O(n)",
        .flags = SXL_INTEGERS, .words = 1, .sort = sort);

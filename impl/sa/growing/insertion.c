/* Inserts each suffix by scanning it down from the root. */
#include "core/registry.h"
#include "sa/growing/growing.h"

static sxl_status grow(growing_t *tree)
{
    index_t n = tree->string.length;

    for (index_t i = 0; i < n; i++) {
        TRY(add_leaf(tree, scan_down(tree, 0, i), i));
        if (tree->steps > work_budget(n))
            return over_budget(tree->context, n);
    }
    return SXL_OK;
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    return sort_by_growing(job, string, grow, sa, lcp, NULL);
}

BACKEND(sa_insertion, .kind = SXL_KIND_SA, .name = "insertion", .time = "O(n^2)", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_NATIVE_LCP, .words = 8, .sort = sort);

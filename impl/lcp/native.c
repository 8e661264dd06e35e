/*
 * The LCP array that a sorter made on its way. sxl_sort takes it from the sorter's own run; given
 * only a finished suffix array, the sorter has to run again.
 */
#include "core/width.h"
#include "sa/sort.h"

static sxl_status compute(sxl_job *job, const sxl_text *text, const void *sa, void *lcp)
{
    index_t *again;

    (void)sa;
    NEW(context_of(job), again, text->length);
    return sort_suffixes(context_of(job), text, INDEX_BITS, again, lcp);
}

BACKEND(lcp_native, .kind = SXL_KIND_LCP, .name = "native", .time = "the sorter's",
        .space = "the sorter's", .flags = SXL_INTEGERS | SXL_COLLECTIONS | SXL_NATIVE_LCP,
        .lcp = compute);

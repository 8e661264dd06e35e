/* Compares each row with the one before, from their first symbols. */
#include "core/registry.h"
#include "core/text.h"
#include "core/width.h"

static sxl_status compute(sxl_job *job, const sxl_text *source, const void *rows, void *lengths)
{
    const index_t *sa = rows;
    index_t *lcp = lengths;
    uint64_t steps = 0;
    text_t text;

    TRY(open_text(context_of(job), source, &text));
    for (size_t row = 0; row < text.length; row++) {
        lcp[row] = row ? (index_t)extend_prefix(&text, sa[row - 1], sa[row], 0) : 0;
        steps += (uint64_t)lcp[row] << text.shift;
        if (steps > work_budget(text.length))
            return over_budget(context_of(job), text.length);
    }
    return SXL_OK;
}

BACKEND(lcp_naive, .kind = SXL_KIND_LCP, .name = "naive", .time = "O(n^2)", .space = "O(1)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS, .lcp = compute);

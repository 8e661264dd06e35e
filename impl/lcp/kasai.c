/*
 * Kasai, Lee, Arimura, Arikawa and Park. If suffix i shares h symbols with the row before it,
 * suffix i + 1 shares at least h - 1 with its own. So in text order h falls by at most 1 a step,
 * and rises at most 2n in all.
 */
#include "core/shown.h"
#include "core/text.h"
#include "core/width.h"

static sxl_status compute(sxl_job *job, const sxl_text *source, const void *rows, void *lengths)
{
    const index_t *sa = rows;
    index_t *lcp = lengths;
    index_t *ranks;
    text_t text;

    TRY(open_text(context_of(job), source, &text));
    NEW(context_of(job), ranks, text.length);
    for (size_t row = 0; row < text.length; row++)
        ranks[sa[row]] = (index_t)row;
    for (size_t i = 0, common = 0; i < text.length; i++) {
        index_t row = ranks[i];
        SHOW(carried, i, row, common);
        common = row ? extend_prefix(&text, i, sa[row - 1], common) : 0;
        lcp[row] = (index_t)common;
        common -= common > 0;
    }
    return SXL_OK;
}

BACKEND(lcp_kasai, .kind = SXL_KIND_LCP, .name = "kasai", .time = "O(n)", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS, .words = 1, .lcp = compute);

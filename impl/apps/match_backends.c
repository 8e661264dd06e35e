/* The descriptors of the two ways to match with a tolerance. */
#include "apps/match.h"
#include "core/width.h"

static sxl_status jump(sxl_job *job, const sxl_arrays *arrays, const sxl_pattern *patterns,
                       size_t count, const sxl_tolerance *tolerance, sxl_hit_visitor *visit,
                       void *user)
{
    matching_t matching = {index_of(arrays), patterns, count, *tolerance, visit, .user = user};
    jumps_t jumps = {0};

    TRY(start_matching(context_of(job), &matching));
    for (size_t q = 0; q < count; q++)
        TRY(match_by_jumps(context_of(job), &matching, q, &jumps));
    return SXL_OK;
}

static sxl_status filter(sxl_job *job, const sxl_arrays *arrays, const sxl_pattern *patterns,
                         size_t count, const sxl_tolerance *tolerance, sxl_hit_visitor *visit,
                         void *user)
{
    matching_t matching = {index_of(arrays), patterns, count, *tolerance, visit, .user = user};

    TRY(start_matching(context_of(job), &matching));
    return match_by_filter(context_of(job), &matching, NULL);
}

BACKEND(match_jumps, .kind = SXL_KIND_MATCH, .name = "jumps", .time = "O(n) + O(nk) a pattern",
        .space = "O(n)", .flags = SXL_INTEGERS | SXL_COLLECTIONS | SXL_CODES, .words = 3,
        .match = jump);

BACKEND(match_filter, .kind = SXL_KIND_MATCH, .name = "filter",
        .time = "O(p log n + p candidates) a pattern", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS | SXL_CODES, .match = filter);

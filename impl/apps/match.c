/* The public call. */
#include "apps/match.h"

static sxl_status match(context_t *context, matching_t matching)
{
    const sxl_backend *backend;
    sxl_index index;

    TRY(check_patterns(context, matching.patterns, matching.count));
    if (is_auto(context->options.match))
        return match_by_filter(context, &matching, &(jumps_t){0});
    TRY(choose_for_index(context, matching.index, SXL_KIND_MATCH, context->options.match, &backend,
                         &index));
    return backend->match(&context->job, &index.arrays, matching.patterns, matching.count,
                          &matching.tolerance, matching.visit, matching.user);
}

sxl_status sxl_match(const sxl_index *index, const sxl_pattern *patterns, size_t count,
                     const sxl_tolerance *tolerance, sxl_hit_visitor *visit, void *user,
                     const sxl_options *options)
{
    RETURN_DONE(options, match(&context, (matching_t){index, patterns, count,
                                                      tolerance ? *tolerance : (sxl_tolerance){0},
                                                      visit, user}));
}

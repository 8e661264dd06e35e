/* The public call. */
#include "apps/match.h"

sxl_status start_matching(context_t *context, matching_t *matching)
{
    const text_t *text = &matching->index->text;
    VECTOR(size_t) places = {0};

    if (!text->break_count && !(matching->tolerance.flags & SXL_IUPAC))
        return SXL_OK;
    NEW(context, matching->first_unequal, matching->count + 1);
    for (size_t q = 0; q < matching->count; q++) {
        for (size_t k = 0; k < matching->patterns[q].length; k++) {
            uint32_t symbol = pattern_symbol(text, matching->patterns[q], k);
            if (!symbol_matches(matching, symbol, symbol))
                PUSH(context, places, k);
        }
        matching->first_unequal[q + 1] = places.count;
    }
    matching->unequal = places.items;
    return SXL_OK;
}

sxl_status match(context_t *context, matching_t matching)
{
    const text_t *text = &matching.index->text;
    const sxl_backend *backend;
    sxl_index index;

    TRY(check_patterns(context, matching.patterns, matching.count));
    if (matching.tolerance.flags & ~(uint64_t)SXL_IUPAC)
        return FAIL(context, SXL_BAD_INPUT, "the tolerance has an unknown flag");
    if (matching.tolerance.flags && text->shift)
        return FAIL(context, SXL_BAD_INPUT, "only a text of bytes has ambiguity codes");
    if (is_auto(context->options.match)) {
        TRY(start_matching(context, &matching));
        return match_by_filter(context, &matching, &(jumps_t){0});
    }
    TRY(choose_for_index(context, matching.index, SXL_KIND_MATCH, context->options.match, &backend,
                         &index));
    if ((matching.tolerance.flags || text->break_count) && !(backend->flags & SXL_CODES))
        return FAIL(context, SXL_REFUSED,
                    "match back-end %s takes no ambiguity codes and no breaks; try back-end jumps",
                    backend->name);
    return backend->match(&context->job, &index.arrays, matching.patterns, matching.count,
                          &matching.tolerance, matching.visit, matching.user);
}

sxl_status sxl_match(const sxl_index *index, const sxl_pattern *patterns, size_t count,
                     const sxl_tolerance *tolerance, sxl_hit_visitor *visit, void *user,
                     const sxl_options *options)
{
    RETURN_DONE(options, match(&context, (matching_t){index, patterns, count,
                                                      tolerance ? *tolerance : (sxl_tolerance){0},
                                                      visit, .user = user}));
}

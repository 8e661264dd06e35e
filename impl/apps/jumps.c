/*
 * Landau and Vishkin's kangaroo jumps. With the text and the patterns in one index, the way from
 * one mismatch to the next is a longest common extension, so a position costs O(k).
 */
#include "apps/match.h"

typedef struct {
    const sxl_lce *lce;
    size_t position, start, length; /* the place being tried, and the pattern's own */
} trial_t;

static inline size_t extend(const void *state, size_t k)
{
    const trial_t *trial = state;

    return extension(trial->lce, trial->position + k, trial->start + k, trial->length - k);
}

static bool accept(const hits_t *hits, size_t q, size_t position)
{
    const jumps_t *jumps = hits->state;
    sxl_pattern pattern = jumps->matching->patterns[q];

    return is_match(jumps->matching, q, position, extend,
                    &(trial_t){&jumps->lce, position, jumps->starts[q], pattern.length});
}

/* No separators are needed: every extension is cut at its pattern's end. */
static sxl_status prepare(context_t *context, const matching_t *matching, jumps_t *jumps)
{
    const text_t *text = &matching->index->text;
    size_t length = text->length;
    uint8_t *symbols;

    jumps->matching = matching;
    jumps->hits = (hits_t){context,        matching->index, matching->visit,
                           matching->user, jumps,           .accept = accept};
    NEW(context, jumps->starts, matching->count);
    for (size_t q = 0; q < matching->count; q++) {
        jumps->starts[q] = length;
        length += matching->patterns[q].length;
    }
    NEW(context, symbols, length << text->shift);
    memcpy(symbols, text->symbols, text->length << text->shift);
    for (size_t q = 0; q < matching->count; q++)
        memcpy(symbols + (jumps->starts[q] << text->shift), matching->patterns[q].symbols,
               matching->patterns[q].length << text->shift);
    return build_extensions(context, &(sxl_text){symbols, length, .symbol_size = 1U << text->shift},
                            &jumps->lce);
}

sxl_status match_by_jumps(context_t *context, const matching_t *matching, size_t pattern,
                          jumps_t *jumps)
{
    if (!jumps->matching)
        TRY(prepare(context, matching, jumps));
    return report_everywhere(&jumps->hits, pattern);
}

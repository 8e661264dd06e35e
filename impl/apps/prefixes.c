/* A position's longest prefix with k occurrences is its leaf's lowest ancestor with k leaves. */
#include "apps/intervals.h"

typedef struct {
    context_t *context;
    sxl_index index;
    uint64_t min_count;
    unsigned width;
    void *lengths;
    finished_t finished; /* only intervals with enough rows */
} prefixes_t;

static sxl_status claim_leaves(void *state, const sxl_interval *interval)
{
    prefixes_t *prefixes = state;

    if (interval->right - interval->left < prefixes->min_count && interval->depth > 0)
        return SXL_OK;
    for (size_t right = interval->right; right > interval->left;) {
        sxl_interval child = take_last_child(&prefixes->index, &prefixes->finished, right);
        if (child.depth == LEAF_DEPTH)
            store_entry(prefixes->lengths, prefixes->width, child.first, interval->depth);
        right = child.left;
    }
    PUSH(prefixes->context, prefixes->finished, *interval);
    return SXL_OK;
}

static sxl_status find(context_t *context, const sxl_index *index, prefixes_t prefixes)
{
    size_t n = index->text.length;

    if (!prefixes.min_count || (n && !prefixes.lengths))
        return FAIL(context, SXL_BAD_INPUT, "the count is 0, or the lengths are NULL");
    if (prefixes.width != 64 && (prefixes.width != 32 || n > UINT32_MAX))
        return FAIL(context, SXL_BAD_INPUT, "lengths of %u bits do not suit this text",
                    prefixes.width);
    if (prefixes.min_count == 1) {
        text_t pieces;
        TRY(cut_at_breaks(context, &index->text, &pieces));
        for (size_t i = 0; i < n; i++)
            store_entry(prefixes.lengths, prefixes.width, i, unbroken_length(&pieces, i));
        return SXL_OK;
    }
    TRY(with_matching_lcp(context, index, &prefixes.index));
    return visit_intervals(context, &prefixes.index, claim_leaves, &prefixes);
}

sxl_status sxl_prefixes(const sxl_index *index, uint64_t min_count, unsigned width, void *lengths,
                        const sxl_options *options)
{
    RETURN_DONE(options, find(&context, index,
                              (prefixes_t){&context, .min_count = min_count, .width = width,
                                           .lengths = lengths}));
}

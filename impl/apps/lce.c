#include "apps/lce.h"

/* Queries that pass through each stage together, so that their cache misses overlap. */
enum {
    GROUP = TUNED(256, 3)
};

sxl_status build_lce(context_t *context, const sxl_index *index, sxl_lce *lce)
{
    TRY(with_lcp(context, index, &lce->index));
    TRY(rank_positions(context, index, &lce->ranks));
    sxl_values values = values_by_row(index, lce->index.arrays.lcp);
    return build_structure(context, SXL_KIND_RMQ, context->options.rmq, &values, &lce->rmq);
}

sxl_status build_extensions(context_t *context, const sxl_text *text, sxl_lce *lce)
{
    sxl_index index = {0};

    TRY(build_index(context, text, SXL_WITH_LCP, &index));
    TRY(build_lce(context, &index, lce));
    release(context, index.arrays.sa);
    lce->index.arrays.sa = NULL;
    return afford_queries(context, &lce->rmq, text->length);
}

static void extend_group(const sxl_lce *lce, const sxl_pair *positions, size_t count,
                         uint64_t *answers)
{
    const sxl_index *index = &lce->index;
    sxl_pair ranges[GROUP];

    for (size_t q = 0; q < count; q++) {
        uint64_t a = load_entry(lce->ranks, index->width, positions[q].first);
        uint64_t b = load_entry(lce->ranks, index->width, positions[q].second);
        ranges[q] = (sxl_pair){MIN(a, b) + (a != b), MAX(a, b)};
    }
    lce->rmq.backend->query(lce->rmq.state, ranges, count, answers);
    for (size_t q = 0; q < count; q++)
        answers[q] = positions[q].first == positions[q].second
                         ? suffix_length(&index->text, positions[q].first)
                         : lcp_at(index, answers[q]);
}

void extend_pairs(const sxl_lce *lce, const sxl_pair *positions, size_t count, uint64_t *answers)
{
    for (size_t q = 0; q < count; q += GROUP)
        extend_group(lce, positions + q, MIN(count - q, (size_t)GROUP), answers + q);
}

static sxl_status build(context_t *context, const sxl_index *index, sxl_lce **lce)
{
    NEW(context, *lce, 1);
    return build_lce(context, index, *lce);
}

sxl_status sxl_lce_build(const sxl_index *index, const sxl_options *options, sxl_lce **lce)
{
    RETURN_BUILT(options, lce, build(&context, index, lce));
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    extend_pairs(state, queries, count, answers);
}

static sxl_status answer(context_t *context, const sxl_lce *lce, const sxl_pair *positions,
                         size_t count, uint64_t *answers)
{
    static const sxl_backend extensions = {.query = query};
    structure_t structure = {&extensions, (void *)lce, lce->index.text.length, false};

    TRY(afford_queries(context, &lce->rmq, count));
    return run_batch(context, &structure, positions, count, answers);
}

sxl_status sxl_lce_query(const sxl_lce *lce, const sxl_pair *positions, size_t count,
                         uint64_t *answers, const sxl_options *options)
{
    RETURN_DONE(options, answer(&context, lce, positions, count, answers));
}

void sxl_lce_free(sxl_lce *lce)
{
    if (lce)
        close_context(&lce->memory, SXL_OK);
}

#include "apps/lce.h"
#include "core/vector.h"

/* Queries that pass through each stage together, so that their cache misses overlap. */
enum {
    GROUP = TUNED(256, 3)
};

sxl_status build_lce(context_t *context, const sxl_index *index, sxl_lce *lce)
{
    TRY(with_matching_lcp(context, index, &lce->index));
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

    if (count == 0)
        return;
    for (size_t q = 0; count > 1 && q < count; q++) {
        PREFETCH((const uint8_t *)lce->ranks + positions[q].first * (index->width / 8));
        PREFETCH((const uint8_t *)lce->ranks + positions[q].second * (index->width / 8));
    }
    for (size_t q = 0; q < count; q++) {
        uint64_t a = load_entry(lce->ranks, index->width, positions[q].first);
        uint64_t b = load_entry(lce->ranks, index->width, positions[q].second);
        ranges[q] = (sxl_pair){MIN(a, b) + (a != b), MAX(a, b)};
    }
    lce->rmq.backend->query(lce->rmq.state, ranges, count, answers);
    for (size_t q = 0; q < count; q++)
        answers[q] = positions[q].first == positions[q].second
                         ? unbroken_length(&index->pieces, positions[q].first)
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

/* Most pairs part within a few symbols, which cost fewer cache misses than their rows. Returns
 * whether that settles it. */
static inline bool compare_start(const text_t *text, sxl_pair pair, uint64_t *answer)
{
    size_t window = 32U >> text->shift;

    if (MAX(pair.first, pair.second) + window > text->length)
        return false;
    *answer = common_of_32(text_address(text, pair.first), text_address(text, pair.second)) >>
              text->shift;
    if (text->ends || text->break_count) {
        size_t limit = MIN(unbroken_length(text, pair.first), suffix_length(text, pair.second));
        *answer = MIN(*answer, limit);
    }
    return *answer < window;
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const sxl_lce *lce = state;
    const text_t text = lce->index.pieces;

    for (size_t from = 0; from < count; from += GROUP) {
        sxl_pair open[GROUP];
        size_t places[GROUP];
        uint64_t lengths[GROUP];
        size_t left = 0;
        for (size_t q = from; q < MIN(from + GROUP, count); q++) {
            if (q + AHEAD < count) {
                PREFETCH(text_address(&text, queries[q + AHEAD].first));
                PREFETCH(text_address(&text, queries[q + AHEAD].second));
                PREFETCH(beside(text_address(&text, queries[q + AHEAD].first), 31));
                PREFETCH(beside(text_address(&text, queries[q + AHEAD].second), 31));
            }
            open[left] = queries[q];
            places[left] = q;
            left += !compare_start(&text, queries[q], &answers[q]);
        }
        extend_pairs(lce, open, left, lengths);
        for (size_t k = 0; k < left; k++)
            answers[places[k]] = lengths[k];
    }
}

uint64_t sxl_lce_one(const sxl_lce *lce, uint64_t i, uint64_t j)
{
    uint64_t length = SXL_NO_ANSWER;

    if (MAX(i, j) < lce->index.text.length &&
        !compare_start(&lce->index.pieces, (sxl_pair){i, j}, &length))
        extend_group(lce, &(sxl_pair){i, j}, 1, &length);
    return length;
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

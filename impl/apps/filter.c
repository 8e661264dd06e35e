/*
 * The pigeonhole filter. Of k + 1 disjoint pieces of a pattern, k mismatches leave one whole, so
 * every match contains an exact occurrence of some piece. The index finds those, and only they are
 * compared with the whole pattern.
 */
#include "apps/match.h"

/* A pattern goes to the jumps, if that is allowed, once comparing its candidates would take this
 * many words for each jump that they would need. */
enum {
    WORDS_PER_JUMP = TUNED(32, 1)
};

typedef struct {
    size_t first_piece;
    size_t
        candidates; /* EVERYWHERE if it has too few symbols to cut, or its pieces are too common */
    size_t wildcards;
} plan_t;

#define EVERYWHERE SIZE_MAX

/* One batch of patterns. */
typedef struct {
    const matching_t *matching;
    size_t first;
    plan_t *plans; /* for each pattern, and one more */
    VECTOR(sxl_pattern) pieces;
    sxl_pair *rows; /* of each piece */
} filter_t;

static const plan_t *plan_of(const hits_t *hits, size_t pattern)
{
    const filter_t *filter = hits->state;

    return &filter->plans[pattern - filter->first];
}

/* Where a pattern starts if one of its pieces is in this row; past the text if nowhere. */
static size_t candidate(const hits_t *hits, size_t pattern, size_t piece, size_t row)
{
    const filter_t *filter = hits->state;
    ptrdiff_t bytes = (const uint8_t *)filter->pieces.items[piece].symbols -
                      (const uint8_t *)filter->matching->patterns[pattern].symbols;

    return position_at(hits->index, row) - ((size_t)bytes >> hits->index->text.shift);
}

static size_t bound(const hits_t *hits, size_t pattern)
{
    return plan_of(hits, pattern)->candidates;
}

static size_t list_candidates(const hits_t *hits, size_t pattern, keyed_t *items, uint64_t *bits)
{
    const filter_t *filter = hits->state;
    const plan_t *plan = plan_of(hits, pattern);
    size_t count = 0;

    for (size_t piece = plan[0].first_piece; piece < plan[1].first_piece; piece++) {
        for (size_t row = filter->rows[piece].first; row < filter->rows[piece].second; row++) {
            size_t position = candidate(hits, pattern, piece, row);
            if (position < hits->index->text.length && items)
                items[count++].key = position;
            else if (position < hits->index->text.length)
                set_bit(bits, position);
        }
    }
    return count;
}

static size_t gather(const hits_t *hits, size_t pattern, keyed_t *items, keyed_t *spare)
{
    (void)spare;
    return list_candidates(hits, pattern, items, NULL);
}

static void mark(const hits_t *hits, size_t pattern, uint64_t *bits)
{
    list_candidates(hits, pattern, NULL, bits);
}

typedef struct {
    const text_t *text;
    size_t position;
    sxl_pattern pattern;
} trial_t;

static inline size_t extend(const void *state, size_t k)
{
    const trial_t *trial = state;

    return text_match(trial->text, trial->position + k,
                      (const uint8_t *)trial->pattern.symbols + (k << trial->text->shift),
                      trial->pattern.length - k);
}

static bool accept(const hits_t *hits, size_t q, size_t position)
{
    const matching_t *matching = ((const filter_t *)hits->state)->matching;
    sxl_pattern pattern = matching->patterns[q];

    return is_match(matching, pattern, position, extend,
                    &(trial_t){&hits->index->text, position, pattern});
}

/* Shares out the symbols that are not wildcards, and takes the longest run of each share. */
static sxl_status cut_pattern(context_t *context, filter_t *filter, sxl_pattern pattern,
                              plan_t *plan)
{
    const matching_t *matching = filter->matching;

    *plan = (plan_t){.first_piece = filter->pieces.count};
    for (size_t i = 0; i < pattern.length; i++)
        plan->wildcards += is_wildcard(matching, pattern, i);
    size_t solid = pattern.length - plan->wildcards;
    if (solid <= matching->tolerance.mismatches) {
        plan->candidates = EVERYWHERE;
        return SXL_OK;
    }
    for (size_t shares = matching->tolerance.mismatches + 1, i = 0; shares > 0; shares--) {
        sxl_pattern longest = {0};
        for (size_t run = 0, rest = solid - solid / shares; solid > rest; i++) {
            run = is_wildcard(matching, pattern, i) ? 0 : run + 1;
            solid -= run > 0;
            if (run > longest.length)
                longest = (sxl_pattern){(const uint8_t *)pattern.symbols +
                                            ((i + 1 - run) << matching->index->text.shift),
                                        run};
        }
        PUSH(context, filter->pieces, longest);
    }
    return SXL_OK;
}

static sxl_status plan_batch(context_t *context, const sxl_search *search, filter_t *filter,
                             size_t count)
{
    filter->pieces.count = 0;
    for (size_t q = 0; q < count; q++)
        TRY(cut_pattern(context, filter, filter->matching->patterns[filter->first + q],
                        &filter->plans[q]));
    filter->plans[count].first_piece = filter->pieces.count;
    release(context, filter->rows);
    NEW(context, filter->rows, filter->pieces.count);
    TRY(find_rows(context, search, filter->pieces.items, filter->pieces.count, filter->rows));
    for (plan_t *plan = filter->plans; plan < filter->plans + count; plan++) {
        for (size_t piece = plan[0].first_piece; piece < plan[1].first_piece; piece++)
            plan->candidates += filter->rows[piece].second - filter->rows[piece].first;
        if (plan->candidates > search->index.text.length)
            plan->candidates = EVERYWHERE;
    }
    return SXL_OK;
}

static double words_to_compare(const hits_t *hits, size_t pattern)
{
    const text_t *text = &hits->index->text;
    size_t length = ((const filter_t *)hits->state)->matching->patterns[pattern].length;

    return length > text->length ? 0
                                 : (double)MIN(bound(hits, pattern), text->length) *
                                       (double)(length << text->shift) / 8;
}

static bool is_costly(const hits_t *hits, size_t pattern)
{
    const matching_t *matching = ((const filter_t *)hits->state)->matching;
    double jumps =
        (double)matching->tolerance.mismatches + (double)plan_of(hits, pattern)->wildcards + 1;

    return words_to_compare(hits, pattern) >
           WORDS_PER_JUMP * jumps * (double)hits->index->text.length;
}

static sxl_status report_batch(hits_t *hits, size_t first, size_t end, jumps_t *jumps)
{
    for (size_t q = first; q < end; q++) {
        bool jumping = jumps && is_costly(hits, q);
        if (!jumping && bound(hits, q) != EVERYWHERE)
            continue;
        TRY(report_hits(hits, first, q));
        TRY(jumping
                ? match_by_jumps(hits->context, ((const filter_t *)hits->state)->matching, q, jumps)
                : report_everywhere(hits, q));
        first = q + 1;
    }
    return report_hits(hits, first, end);
}

sxl_status match_by_filter(context_t *context, const matching_t *matching, jumps_t *jumps)
{
    const sxl_backend *own = context->job.backend;
    size_t n = matching->index->text.length;
    filter_t filter = {.matching = matching};
    hits_t hits = {context,         matching->index, matching->visit, matching->user,
                   &filter,         bound,           gather,          mark,
                   .accept = accept};
    sxl_search search;
    double excess = 0;

    context->options.patterns = matching->count * (MIN(matching->tolerance.mismatches, 255) + 1);
    TRY(build_search(context, matching->index, &search));
    NEW(context, filter.plans, MIN(matching->count, (size_t)PATTERN_BATCH) + 1);
    for (; filter.first < matching->count; filter.first += PATTERN_BATCH) {
        size_t end = MIN(filter.first + PATTERN_BATCH, matching->count);
        TRY(plan_batch(context, &search, &filter, end - filter.first));
        for (size_t q = filter.first; !jumps && q < end; q++)
            excess += is_costly(&hits, q) ? words_to_compare(&hits, q) : 0;
        context->job.backend = own;
        if (excess > (double)work_budget(n))
            return over_budget(context, n);
        TRY(report_batch(&hits, filter.first, end, jumps));
    }
    return SXL_OK;
}

/*
 * The pigeonhole filter. Every match contains an exact occurrence of one of its pattern's seeds.
 * The index finds those, and only they are compared with the whole pattern.
 */
#include "apps/seeds.h"

/* A pattern goes to the jumps, if that is allowed, once comparing its candidates would take this
 * many words for each jump that they would need. */
enum {
    WORDS_PER_JUMP = TUNED(32, 1)
};

typedef struct {
    size_t first_seed;
    size_t candidates; /* EVERYWHERE if it has no seeds, or they are too common */
    size_t loose;      /* wildcards and codes */
} plan_t;

#define EVERYWHERE SIZE_MAX

/* One batch of patterns. */
typedef struct {
    const matching_t *matching;
    size_t first, end;
    plan_t *plans; /* for each pattern, and one more */
    seeds_t seeds;
    sxl_pair *rows; /* of each seed */
} filter_t;

static const plan_t *plan_of(const hits_t *hits, size_t pattern)
{
    const filter_t *filter = hits->state;

    return &filter->plans[pattern - filter->first];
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

    for (size_t seed = plan[0].first_seed; seed < plan[1].first_seed; seed++) {
        for (size_t row = filter->rows[seed].first; row < filter->rows[seed].second; row++) {
            /* Past the text if the pattern would start before it. */
            size_t position = position_at(hits->index, row) - filter->seeds.list.items[seed].offset;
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

    return is_match(matching, q, position, extend,
                    &(trial_t){&hits->index->text, position, pattern});
}

/* Takes the next patterns, until they or their seeds make a batch. */
static sxl_status plan_batch(context_t *context, const sxl_search *search, filter_t *filter)
{
    const matching_t *matching = filter->matching;
    seeds_t *seeds = &filter->seeds;
    size_t count = 0;
    sxl_pattern *sought;

    filter->first = filter->end;
    seeds->list.count = seeds->spellings.count = 0;
    for (; filter->end < matching->count && MAX(count, seeds->list.count) < PATTERN_BATCH;
         count++) {
        filter->plans[count] = (plan_t){.first_seed = seeds->list.count};
        TRY(add_seeds(context, seeds, matching->patterns[filter->end++],
                      &filter->plans[count].loose));
    }
    filter->plans[count].first_seed = seeds->list.count;
    release(context, filter->rows);
    NEW(context, filter->rows, seeds->list.count);
    NEW(context, sought, seeds->list.count);
    for (size_t q = 0; q < count; q++)
        for (size_t seed = filter->plans[q].first_seed; seed < filter->plans[q + 1].first_seed;
             seed++)
            sought[seed] =
                seed_symbols(seeds, seeds->list.items[seed], matching->patterns[filter->first + q]);
    TRY(find_rows(context, search, sought, seeds->list.count, filter->rows));
    release(context, sought);
    for (plan_t *plan = filter->plans; plan < filter->plans + count; plan++) {
        for (size_t seed = plan[0].first_seed; seed < plan[1].first_seed; seed++)
            plan->candidates += filter->rows[seed].second - filter->rows[seed].first;
        if (plan[0].first_seed == plan[1].first_seed ||
            plan->candidates > search->index.text.length)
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
        (double)matching->tolerance.mismatches + (double)plan_of(hits, pattern)->loose + 1;

    return words_to_compare(hits, pattern) >
           (double)WORDS_PER_JUMP * jumps * (double)hits->index->text.length;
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
    start_seeds(&filter.seeds, matching);
    while (filter.end < matching->count) {
        TRY(plan_batch(context, &search, &filter));
        for (size_t q = filter.first; !jumps && q < filter.end; q++)
            excess += is_costly(&hits, q) ? words_to_compare(&hits, q) : 0;
        context->job.backend = own;
        if (excess > (double)work_budget(n))
            return over_budget(context, n);
        TRY(report_batch(&hits, filter.first, filter.end, jumps));
    }
    return SXL_OK;
}

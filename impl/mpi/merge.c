/* The last step of a level. Sampled suffixes and the rest are parted by the same splitters, so each
 * rank merges its own two lists into a stretch of the suffix array. */
#include <stdlib.h>

#include "mpi/level.h"

typedef union {
    sample_tuple_t sample;
    rest_tuple_t rest; /* if the position, which is last in both, is 0 mod 3 */
} suffix_t;

static inline bool precedes(const suffix_t *a, const suffix_t *b)
{
    bool a_rests = a->rest.position % 3 == 0;

    if (a_rests != (b->rest.position % 3 == 0))
        return a_rests ? rest_tuple_precedes(&a->rest, &b->sample)
                       : !rest_tuple_precedes(&b->rest, &a->sample);
    if (!a_rests)
        return a->sample.rank < b->sample.rank;
    return (a->rest.first < b->rest.first) |
           ((a->rest.first == b->rest.first) & (a->rest.next_rank < b->rest.next_rank));
}

static int compare_suffixes(const void *left, const void *right)
{
    return precedes(right, left) - precedes(left, right);
}

static inline suffix_t suffix_at(const level_t *level, const index_t *ranks, size_t i)
{
    index_t symbols[] = {key_at(&level->string, i), key_at(&level->string, i + 1)};
    index_t position = (index_t)(level->slice.from + i);

    if (i % 3 == 0)
        return (suffix_t){.rest = rest_tuple(position, symbols, ranks + i)};
    return (suffix_t){.sample = sample_tuple(position, symbols, ranks + i)};
}

static sxl_status choose_splitters(const level_t *level, const index_t *ranks, void **splitters)
{
    team_t *team = level->team;
    suffix_t own[DRAWS] = {0};

    for (size_t k = 0; level->slice.count > 0 && k < DRAWS; k++)
        own[k] = suffix_at(level, ranks, draw(team, k, level->slice.count));
    return pick_splitters(level, own, sizeof *own, compare_suffixes, splitters);
}

/* Sends the sampled suffixes, or the rest. Each one's rank is searched for once, and noted. */
static sxl_status deal(const level_t *level, const index_t *ranks, const suffix_t *splitters,
                       bool sampled, void **arrived, size_t *count)
{
    team_t *team = level->team;
    size_t own = level->slice.count;
    size_t rest = divide_up(own, 3);
    size_t some = sampled ? own - rest : rest;
    parcels_t parcels;
    uint32_t *targets;

    TRY(start_parcels(team, sizeof(suffix_t), &parcels));
    NEW(team->context, targets, some);
    for (int pass = 0; pass < 2; pass++) {
        TRY(pass ? open_parcels(team, &parcels) : SXL_OK);
        for (size_t k = 0; k < some; k++) {
            suffix_t suffix = suffix_at(level, ranks, sampled ? k / 2 * 3 + 1 + k % 2 : 3 * k);
            for (size_t left = team->size; pass == 0 && left > 1; left -= left / 2)
                targets[k] += (uint32_t)(left / 2) &
                              -(uint32_t)!precedes(&suffix, &splitters[targets[k] + left / 2 - 1]);
            OFFER(&parcels, targets[k], suffix_t, suffix);
        }
    }
    release(team->context, targets);
    return exchange(team, &parcels, arrived, count);
}

/* The ranks that arrive are consecutive, so each says its own place. */
static sxl_status order_sample(context_t *context, const sample_tuple_t *sample, size_t count,
                               index_t **order)
{
    index_t least = NONE;

    NEW(context, *order, count + AHEAD);
    for (size_t k = 0; k < count; k++)
        least = MIN(least, sample[k].rank);
    for (size_t k = 0; k < count; k++) {
        if (k + AHEAD < count)
            PREFETCH_WRITE(&(*order)[sample[k + AHEAD].rank - least]);
        (*order)[sample[k].rank - least] = (index_t)k;
    }
    return SXL_OK;
}

static sxl_status order_rest(context_t *context, const void *rest, size_t count, record_t **order)
{
    record_t *spare;

    NEW(context, *order, count + AHEAD);
    NEW(context, spare, count);
    order_tuples(&(tuples_t){rest, count, TUPLE_WORDS, REST_KEYS}, (index_t[MOST_KEYS]){0}, *order,
                 spare, context->job.threads);
    release(context, spare);
    return SXL_OK;
}

static sxl_status merge_lists(context_t *context, const sample_tuple_t *sample, size_t samples,
                              const rest_tuple_t *rest, size_t rests, rows_t *rows)
{
    index_t *sample_order, *positions;
    record_t *rest_order;

    TRY(order_rest(context, rest, rests, &rest_order));
    TRY(order_sample(context, sample, samples, &sample_order));
    NEW(context, positions, samples + rests);
    for (size_t s = 0, r = 0; s + r < samples + rests;) {
        const sample_tuple_t *a = sample + sample_order[s];
        const rest_tuple_t *b = rest + rest_order[r].position;
        if (s == samples || (r < rests && rest_tuple_precedes(b, a))) {
            PREFETCH(&rest[rest_order[r + AHEAD].position].first);
            PREFETCH(&rest[rest_order[r + AHEAD].position].position);
            positions[s + r] = b->position;
            r++;
        } else {
            PREFETCH(&sample[sample_order[s + AHEAD]].rank);
            PREFETCH(&sample[sample_order[s + AHEAD]].position);
            positions[s + r] = a->position;
            s++;
        }
    }
    release(context, sample_order);
    release(context, rest_order);
    *rows = (rows_t){positions, samples + rests};
    return SXL_OK;
}

sxl_status merge_level(const level_t *level, const index_t *ranks, rows_t *rows)
{
    context_t *context = level->team->context;
    void *splitters;
    void *sample, *rest;
    size_t samples, rests;

    TRY(choose_splitters(level, ranks, &splitters));
    TRY(deal(level, ranks, splitters, true, &sample, &samples));
    TRY(deal(level, ranks, splitters, false, &rest, &rests));
    release(context, splitters);
    release(context, ranks);
    if (level->string.ranks)
        release(context, level->string.symbols);
    TRY(merge_lists(context, sample, samples, rest, rests, rows));
    release(context, sample);
    release(context, rest);
    return SXL_OK;
}

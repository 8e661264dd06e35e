/*
 * Expressions are bred, as in Singularity (Wei et al., 2018), and scored by growth between two
 * sizes. As PerfFuzz (Lemieux et al., 2018) keeps the best input for each edge, the best expression
 * is kept for each set of forms, so that one local maximum does not crowd out the rest. The best
 * are then followed to far larger sizes, where a cost that only levels off late falls behind.
 */
#include "worst/search.h"

#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "base/system.h"
#include "worst/breed.h"

enum {
    SPAN = 32, /* between the two sizes */
    LARGEST_STEERING = 1 << 17,
    LARGEST = 1 << 21,
    FOLLOWED = 14,
    FINALISTS = 3
};

/* What an ordinary input may take at the large size, so that thousands can be tried. */
static const double ORDINARY_SECONDS = 0.004;
static const double STEERING_PATIENCE = 0.15;
static const double FAR_SECONDS = 0.12; /* a candidate is followed until a run takes this long */

/* The share of the time for breeding; the rest is for following and simplifying. */
static const double BREEDING_SHARE = 0.7;

typedef struct {
    candidate_t best;
    uint64_t forms;
} niche_t;

typedef struct {
    stopwatch_t *stopwatch;
    search_t search;
    breeder_t breeder;
    json_t *seen;
    buffer_t niches; /* niche_t, the best first */
    double ordinary; /* seconds of a random input at the large size */
    double patience;
} searcher_t;

/* Growth counts most. Cost breaks ties, and leads towards inputs whose growth is still hidden. */
static double score_of(const searcher_t *searcher, const candidate_t *candidate)
{
    return candidate->growth * log(SPAN) + log(candidate->seconds / searcher->ordinary) / 2 -
           0.03 * (double)candidate->expression.count;
}

/* A run that is cut short stands for quadratic growth at least. False if the back-end gave no
 * answer. */
static bool measure(searcher_t *searcher, candidate_t *candidate, unsigned runs)
{
    const search_t *search = &searcher->search;
    double small = time_expression(searcher->stopwatch, &candidate->expression, search->small,
                                   runs + 1, searcher->patience);

    candidate->seconds = small > 0 ? time_expression(searcher->stopwatch, &candidate->expression,
                                                     search->large, runs, searcher->patience)
                                   : 0;
    if (candidate->seconds == 0)
        return false;
    candidate->growth = log(candidate->seconds / small) / log(SPAN);
    if (candidate->seconds >= searcher->patience) {
        double middle = time_expression(searcher->stopwatch, &candidate->expression,
                                        search->large / 8, 1, searcher->patience);
        candidate->growth =
            MAX(candidate->growth, log(MAX(middle, small) / small) / log(SPAN / 8.0));
    }
    return true;
}

static uint64_t forms_of(const expression_t *expression)
{
    uint64_t forms = expression->count == 1 ? (uintptr_t)expression->terms->family << 16 : 0;

    for (size_t at = 0; at < expression->count; at++)
        forms |= (uint64_t)1 << MAX(expression->terms[at].form, MORPH);
    return forms;
}

/* What would take a niche is measured again, so that a stall of the machine takes none. */
static void try_expression(searcher_t *searcher, expression_t expression)
{
    char *name = format_expression(&expression);
    bool fresh = !json_object_get(searcher->seen, name);
    niche_t niche = {{.expression = expression}, forms_of(&expression)};
    size_t at = 0;

    json_object_set_new(searcher->seen, name, json_true());
    free(name);
    if (!fresh || !measure(searcher, &niche.best, 1))
        return;
    searcher->search.tried++;
    while (at < ITEM_COUNT(searcher->niches, niche_t) &&
           ITEMS(searcher->niches, niche_t)[at].forms != niche.forms)
        at++;
    bool taken = at < ITEM_COUNT(searcher->niches, niche_t);
    double least =
        taken ? score_of(searcher, &ITEMS(searcher->niches, niche_t)[at].best) : -INFINITY;
    if (score_of(searcher, &niche.best) <= least ||
        (niche.best.seconds < searcher->patience && !measure(searcher, &niche.best, 3)) ||
        score_of(searcher, &niche.best) <= least)
        return;
    if (!taken)
        APPEND(&searcher->niches, niche_t, niche);
    niche_t *niches = ITEMS(searcher->niches, niche_t);
    for (; at > 0 && score_of(searcher, &niches[at - 1].best) < score_of(searcher, &niche.best);
         at--)
        niches[at] = niches[at - 1];
    niches[at] = niche;
}

/* The better a niche, the more often. */
static const expression_t *pick_parent(searcher_t *searcher)
{
    uint64_t rank = ITEM_COUNT(searcher->niches, niche_t);

    for (int k = 0; k < 3; k++)
        rank = 1 + random_below(&searcher->breeder.random, rank);
    return &ITEMS(searcher->niches, niche_t)[rank - 1].best.expression;
}

static void choose_sizes(searcher_t *searcher)
{
    shape_t shape = searcher->breeder.kind->shape;
    expression_t ordinary = {
        shape, 1, {{FAMILY, .family = find_family(shape == OF_ARRAY ? "walk" : "random", shape)}}};
    search_t *search = &searcher->search;
    double first = 0;

    for (size_t n = 256; n <= LARGEST_STEERING; n *= 2) {
        double seconds = time_expression(searcher->stopwatch, &ordinary, n, 3, 1);
        first = first > 0 ? first : seconds;
        if (search->large && (seconds == 0 || seconds > MAX(ORDINARY_SECONDS, 4 * first)))
            break;
        search->large = seconds > 0 ? n : 0;
        searcher->ordinary = seconds;
    }
    search->small = search->large / SPAN;
    searcher->patience = MAX(STEERING_PATIENCE, 10 * searcher->ordinary);
}

/* The lesser exponent of the last two doublings. */
static void follow(searcher_t *searcher, candidate_t *candidate)
{
    double times[3] = {0};

    for (size_t n = searcher->search.small;
         n <= LARGEST && (times[2] < FAR_SECONDS || times[0] == 0); n *= 2) {
        double seconds = time_expression(searcher->stopwatch, &candidate->expression, n, 2,
                                         16 * searcher->patience);
        if (seconds == 0)
            break;
        times[0] = times[1], times[1] = times[2], times[2] = seconds;
    }
    candidate->far = times[0] > 0 ? log2(MIN(times[2] / times[1], times[1] / times[0])) : 0;
}

static int by_far_growth(const void *left, const void *right)
{
    double a = ((const candidate_t *)left)->far;
    double b = ((const candidate_t *)right)->far;

    return (a < b) - (a > b);
}

/* Takes plainer expressions while they cost at least half as much, and grow nearly as fast. */
static void simplify(searcher_t *searcher, candidate_t *candidate, double deadline)
{
    const candidate_t original = *candidate;
    buffer_t plainer = {0};

    list_plainer(&candidate->expression, &plainer);
    for (size_t k = 0; k < ITEM_COUNT(plainer, expression_t) && wall_seconds() < deadline; k++) {
        candidate_t next = {.expression = ITEMS(plainer, expression_t)[k]};
        if (!measure(searcher, &next, 2) || next.seconds < original.seconds / 2 ||
            next.growth < original.growth - 0.15)
            continue;
        follow(searcher, &next);
        if (next.far < MIN(original.far, 2) - 0.15)
            continue;
        *candidate = next;
        plainer.size = 0;
        list_plainer(&candidate->expression, &plainer);
        k = SIZE_MAX;
    }
    free_buffer(&plainer);
}

static void choose_finalists(searcher_t *searcher, double deadline)
{
    buffer_t *finalists = &searcher->search.finalists;
    double halfway = (wall_seconds() + deadline) / 2;

    for (size_t k = 0; k < MIN(ITEM_COUNT(searcher->niches, niche_t), FOLLOWED) &&
                       (k < FINALISTS || wall_seconds() < halfway);
         k++) {
        candidate_t candidate = ITEMS(searcher->niches, niche_t)[k].best;
        progress("worst: following family %zu to larger sizes", k + 1);
        follow(searcher, &candidate);
        APPEND(finalists, candidate_t, candidate);
    }
    if (finalists->size)
        qsort(finalists->data, ITEM_COUNT(*finalists, candidate_t), sizeof(candidate_t),
              by_far_growth);
    finalists->size = MIN(finalists->size, FINALISTS * sizeof(candidate_t));
    for (size_t k = 0; k < ITEM_COUNT(*finalists, candidate_t); k++)
        simplify(searcher, ITEMS(*finalists, candidate_t) + k, deadline);
}

search_t search_families(stopwatch_t *stopwatch, double seconds)
{
    const plan_t *plan = stopwatch->plan;
    const entry_t *entry =
        find_entry(&plan->meter.entries, plan->kind->varies, plan->backends.items[0]);
    bool collections =
        plan->kind->shape == OF_TEXT && !(entry && takes_bytes_only(entry->flags, plan->kind));
    searcher_t searcher = {stopwatch, .breeder = {plan->kind, plan->seed, collections},
                           .seen = json_object()};
    double start = wall_seconds();

    choose_sizes(&searcher);
    for (size_t f = 0; searcher.search.large && family_at(f); f++)
        if (family_at(f)->shape == plan->kind->shape)
            try_expression(
                &searcher,
                (expression_t){plan->kind->shape, 1, {{FAMILY, .family = family_at(f)}}});
    for (size_t turn = 0; searcher.niches.size && wall_seconds() < start + BREEDING_SHARE * seconds;
         turn++) {
        progress("worst: %zu families tried; the steepest so far grows as n^%.2f",
                 searcher.search.tried, ITEMS(searcher.niches, niche_t)->best.growth);
        const expression_t *parent = pick_parent(&searcher);
        try_expression(&searcher, turn % 3 == 0
                                      ? invent(&searcher.breeder)
                                      : vary(&searcher.breeder, parent, pick_parent(&searcher)));
    }
    choose_finalists(&searcher, start + seconds);
    progress_done();
    json_decref(searcher.seen);
    free_buffer(&searcher.niches);
    return searcher.search;
}

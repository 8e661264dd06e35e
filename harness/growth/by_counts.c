/*
 * As in PerfFuzz (Lemieux et al., 2018), an expression is kept while it holds the record for some
 * machine instruction, so a loop that is still cheap is worked on beside the costly ones. Its score
 * is the cost at a far size, were each instruction's count to go on growing as it has.
 */
#include <math.h>

#include "base/random.h"
#include "base/system.h"
#include "growth/steer.h"
#include "worker/counter.h"

enum {
    STEP = 4, /* between the three sizes */
    LEAST_LARGE = 256,
    FAR = 1 << 20,
    ORDINARY_COUNT = 3000000, /* that a random input may take, so that thousands can be tried */
    CHANCE = 24               /* a count as small as this says little of growth */
};

/* A record must be beaten by this factor, or luck would keep every holder busy. */
static const double MARGIN = 1.15;

/* For each term, against a score that is a logarithm. */
static const double PRICE_OF_TERM = 0.04;

typedef struct {
    candidate_t candidate;
    size_t records; /* that it holds */
} holder_t;

typedef struct {
    uint32_t count, holder; /* the holder counts from 1 */
} record_t;

typedef struct {
    steering_t *steering;
    record_t *records; /* by place */
    LIST(holder_t) holders;
    site_list_t sites;
} league_t;

/* `*at` moves on through the sites, as the places that are asked for rise. */
static double count_at(const site_list_t *sites, size_t *at, uint32_t place)
{
    const site_t *all = sites->items;
    size_t count = sites->count;

    while (*at < count && all[*at].place < place)
        ++*at;
    return *at < count && all[*at].place == place ? all[*at].count : 0;
}

/* The lesser of the two steps counts, since code that only starts to run at some size leaps once.
 */
static double forecast(const steering_t *steering, const expression_t *expression,
                       const site_list_t *large)
{
    site_list_t small = {0}, middle = {0};
    size_t in_small = 0, in_middle = 0;
    double total = 0;

    count_expression(steering->probe, expression, steering->small, &small);
    count_expression(steering->probe, expression, steering->small * STEP, &middle);
    FOR_EACH (item, *large) {
        site_t site = *item;
        double first = count_at(&small, &in_small, site.place) + (double)CHANCE;
        double second = count_at(&middle, &in_middle, site.place) + (double)CHANCE;
        double exponent =
            log(MIN(second / first, (site.count + (double)CHANCE) / second)) / log(STEP);
        total += site.count * pow((double)FAR / (double)steering->large, MIN(MAX(exponent, 0), 2));
    }
    FREE_LIST(&small), FREE_LIST(&middle);
    return log(total);
}

/* A run that was cut short stands for more than any that was not. */
static double score_of(const steering_t *steering, const expression_t *expression,
                       counting_t counting, const site_list_t *large)
{
    if (counting == NO_ANSWER)
        return -INFINITY;
    return (counting == TOO_SLOW ? 3 * log(FAR) : forecast(steering, expression, large)) -
           PRICE_OF_TERM * (double)expression->count;
}

double score_by_counts(const steering_t *steering, const expression_t *expression)
{
    SCOPED_LIST site_list_t sites = {0};
    double score =
        score_of(steering, expression,
                 count_expression(steering->probe, expression, steering->large, &sites), &sites);

    return score;
}

static double total_of(const site_list_t *sites)
{
    double total = 0;

    FOR_EACH (item, *sites)
        total += item->count;
    return total;
}

/* Returns how many it took for the next holder. */
static size_t take_records(league_t *league)
{
    holder_t *holders = league->holders.items;
    size_t taken = 0;

    FOR_EACH (item, league->sites) {
        site_t site = *item;
        record_t *record = &league->records[site.place % PLACES];
        if (site.count <= MARGIN * record->count)
            continue;
        if (record->holder)
            holders[record->holder - 1].records--;
        *record = (record_t){site.count, (uint32_t)league->holders.count + 1};
        taken++;
    }
    return taken;
}

static void try_expression(league_t *league, expression_t expression)
{
    steering_t *steering = league->steering;

    if (!is_first_try(steering->probe, &expression, 'c'))
        return;
    counting_t counting =
        count_expression(steering->probe, &expression, steering->large, &league->sites);
    size_t taken = counting == TOO_SLOW ? 1 : take_records(league);
    steering->most = MAX(steering->most, total_of(&league->sites));
    if (taken)
        ADD(&league->holders,
            (holder_t){{expression, score_of(steering, &expression, counting, &league->sites)},
                       taken});
}

/* The best of a few that still hold a record; half the time, any of them. */
static expression_t pick_parent(league_t *league)
{
    uint64_t *random = &league->steering->breeder->random;
    const holder_t *holders = league->holders.items;
    const holder_t *best = NULL;

    for (uint64_t draws = random_below(random, 2) ? 1 : 12; draws > 0;) {
        const holder_t *drawn = holders + random_below(random, league->holders.count);
        if (drawn->records == 0)
            continue;
        best = !best || drawn->candidate.score > best->candidate.score ? drawn : best;
        draws--;
    }
    return best->candidate.expression;
}

static void choose_sizes(league_t *league)
{
    steering_t *steering = league->steering;
    expression_t ordinary = ordinary_expression(steering->breeder->job->shape);

    for (size_t n = LEAST_LARGE; n <= SMALL_INPUT; n *= 2) {
        if (count_expression(steering->probe, &ordinary, n, &league->sites) != COUNTED)
            break;
        double total = total_of(&league->sites);
        steering->least = steering->large ? MIN(steering->least, total) : total;
        if (steering->large && total > (double)ORDINARY_COUNT)
            break;
        steering->large = n;
    }
    steering->small = steering->large / STEP / STEP;
}

static int by_score(const void *left, const void *right)
{
    double a = ((const candidate_t *)left)->score;
    double b = ((const candidate_t *)right)->score;

    return (a < b) - (a > b);
}

void steer_by_counts(steering_t *steering, double deadline)
{
    league_t league = {steering, .records = new_array(PLACES, sizeof(record_t))};
    shape_t shape = steering->breeder->job->shape;
    expression_t expression;

    choose_sizes(&league);
    for (size_t f = 0; steering->large && (f < FIRST_TRIES || wall_seconds() < deadline) &&
                       starting_expression(shape, f, &expression);
         f++)
        try_expression(&league, expression);
    for (size_t turn = 0; league.holders.count && wall_seconds() < deadline; turn++) {
        progress("worst: %zu families tried, by counts", steering->probe->tried);
        expression_t parent = pick_parent(&league);
        expression_t other = pick_parent(&league);
        try_expression(&league, turn % 3 == 0 ? invent(steering->breeder)
                                              : vary(steering->breeder, &parent, &other));
    }
    FOR_EACH (item, league.holders)
        if (item->records)
            ADD(&steering->candidates, item->candidate);
    SORT_LIST(steering->candidates, by_score);
    free(league.records);
    FREE_LIST(&league.holders), FREE_LIST(&league.sites);
}

/*
 * An expression is scored by the growth of its processor time between two sizes. The best is kept
 * for each set of forms, so that one local maximum does not crowd out the rest.
 */
#include <math.h>

#include "base/random.h"
#include "base/system.h"
#include "growth/steer.h"

enum {
    SPAN = 32, /* between the two sizes */
    MOST_LARGE = 1 << 17
};

/* What an ordinary input may take at the large size, so that thousands can be tried. */
static const double ORDINARY_SECONDS = 0.004;
static const double LEAST_PATIENCE = 0.15;

/* Growth counts most. Cost breaks ties, and leads towards inputs whose growth is still hidden. A
 * run that is cut short is judged by a smaller one too. */
static double score_of(const steering_t *steering, const expression_t *expression, unsigned runs)
{
    double patience = MAX(LEAST_PATIENCE, 10 * steering->ordinary);
    double small =
        time_expression(steering->probe, expression, steering->small, runs + 1, patience);
    double large =
        small > 0 ? time_expression(steering->probe, expression, steering->large, runs, patience)
                  : 0;

    if (large == 0)
        return -INFINITY;
    double exponent = log(large / small) / log(SPAN);
    if (large >= patience) {
        double middle =
            time_expression(steering->probe, expression, steering->large / 8, 1, patience);
        exponent = MAX(exponent, log(MAX(middle, small) / small) / log((double)SPAN / 8));
    }
    return exponent * log(SPAN) + log(large / steering->ordinary) / 2 -
           0.03 * (double)expression->count;
}

double score_by_time(const steering_t *steering, const expression_t *expression)
{
    return score_of(steering, expression, 3);
}

/* What would take a place is measured again, so that a stall of the machine takes none. */
static void try_expression(steering_t *steering, expression_t expression)
{
    size_t count = steering->candidates.count;
    candidate_t *kept = steering->candidates.items;
    candidate_t candidate = {.expression = expression};
    size_t at = 0;

    while (at < count && forms_of(&kept[at].expression) != forms_of(&expression))
        at++;
    double least = at < count ? kept[at].score : -INFINITY;
    if (!is_first_try(steering->probe, &expression, 't') ||
        score_of(steering, &expression, 1) <= least)
        return;
    candidate.score = score_by_time(steering, &expression);
    if (candidate.score <= least)
        return;
    if (at == count)
        ADD(&steering->candidates, candidate);
    kept = steering->candidates.items;
    for (; at > 0 && kept[at - 1].score < candidate.score; at--)
        kept[at] = kept[at - 1];
    kept[at] = candidate;
}

/* The better a candidate, the more often. */
static expression_t pick_parent(const steering_t *steering)
{
    uint64_t rank = steering->candidates.count;

    for (int k = 0; k < 3; k++)
        rank = 1 + random_below(&steering->breeder->random, rank);
    return steering->candidates.items[rank - 1].expression;
}

static void choose_sizes(steering_t *steering)
{
    expression_t ordinary = ordinary_expression(steering->breeder->job->shape);
    double first = 0;

    for (size_t n = 256; n <= MOST_LARGE; n *= 2) {
        double seconds = time_expression(steering->probe, &ordinary, n, 3, 1);
        first = first > 0 ? first : seconds;
        if (steering->large && (seconds == 0 || seconds > MAX(ORDINARY_SECONDS, 4 * first)))
            break;
        steering->large = seconds > 0 ? n : 0;
        steering->ordinary = seconds;
    }
    steering->small = steering->large / SPAN;
}

void steer_by_time(steering_t *steering, const candidate_list_t *seeds, double deadline)
{
    double halfway = (wall_seconds() + deadline) / 2;
    expression_t expression;

    choose_sizes(steering);
    for (size_t f = 0; steering->large && (f < FIRST_TRIES || wall_seconds() < deadline) &&
                       starting_expression(steering->breeder->job->shape, f, &expression);
         f++)
        try_expression(steering, expression);
    for (size_t k = 0; steering->large && k < seeds->count && wall_seconds() < halfway; k++)
        try_expression(steering, seeds->items[k].expression);
    for (size_t turn = 0; steering->candidates.count && wall_seconds() < deadline; turn++) {
        progress("worst: %zu families tried, by time", steering->probe->tried);
        expression_t parent = pick_parent(steering);
        expression_t other = pick_parent(steering);
        try_expression(steering, turn % 3 == 0 ? invent(steering->breeder)
                                               : vary(steering->breeder, &parent, &other));
    }
}

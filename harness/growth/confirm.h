/* Sweeping a family far enough to tell a blow-up from a cost that levels off. */
#ifndef GROWTH_CONFIRM_H
#define GROWTH_CONFIRM_H

#include "growth/search.h"

typedef struct {
    char family[LABEL_SIZE];
    fit_t fit;
    uint64_t largest; /* size that was measured */
    double costs[32]; /* by the logarithm of the size */
    bool failed;      /* a row of it: a wrong answer or a crash */
    uint64_t
        stalled;  /* the size that passed the time limit, though the one before was quick; or 0 */
    bool judged;  /* it has enough sizes to be held against a bound */
    bool exceeds; /* the bound */
    bool unsure;  /* it was passing the bound at the last size, too briefly to tell */
} sweep_t;

typedef LIST(sweep_t) sweep_list_t;

/* Adds the rows to the results, in the plan's metric. O_BEYOND is no bound. */
sweep_t sweep_family(plan_t *plan, const search_t *search, const finalist_t *finalist,
                     growth_t bound, double seconds, results_t *results);

/* For qsort: what passes the bound first, then the steeper, then the costlier. */
int by_harm(const void *left, const void *right);

#endif

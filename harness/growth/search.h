/* Searching for the expressions on which a back-end's cost grows fastest. */
#ifndef GROWTH_SEARCH_H
#define GROWTH_SEARCH_H

#include "growth/probe.h"

typedef struct {
    expression_t expression;
    size_t reach; /* a size at which its time was seen to rise steeply, or 0 */
} finalist_t;

typedef LIST(finalist_t) finalist_list_t;

typedef struct {
    size_t tried;          /* different families */
    size_t counted, timed; /* the largest size that steered in each way; 0: it was not used */
    double least, most;    /* instructions: of a tiny run, and of the costliest at size `counted` */
    finalist_list_t finalists; /* simplified, the likeliest first */
} search_t;

search_t search_families(probe_t *probe, bool countable, double seconds);

/* Sweeping a family far enough to tell a blow-up from a cost that levels off. */

typedef struct {
    char family[LABEL_SIZE];
    fit_t fit;
    uint64_t largest;        /* size that was measured */
    double costs[32];        /* by the logarithm of the size */
    failing_input_t failing; /* if it has failed */
    bool failed;             /* a row of it: a wrong answer or a crash */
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

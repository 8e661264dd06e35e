/* Sweeping a family far enough to tell a blow-up from a cost that levels off. */
#ifndef WORST_CONFIRM_H
#define WORST_CONFIRM_H

#include "worst/stopwatch.h"

typedef struct {
    char family[LABEL_SIZE];
    fit_t fit;
    uint64_t largest; /* size that was measured */
    bool failed;      /* a row of it: a wrong answer or a crash */
    bool judged;      /* it has enough sizes to be held against a bound */
    bool exceeds;     /* the bound */
    bool unsure;      /* it was passing the bound at the last size, too briefly to tell */
} sweep_t;

/* Adds the rows to the results, in the plan's metric. O_BEYOND is no bound. */
sweep_t sweep_family(plan_t *plan, const expression_t *expression, size_t smallest, growth_t bound,
                     double seconds, results_t *results);

#endif

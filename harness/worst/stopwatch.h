/* Timing a back-end on an expression, quickly. Its answers are judged later, in the sweeps. */
#ifndef WORST_STOPWATCH_H
#define WORST_STOPWATCH_H

#include "bench/bench.h"
#include "input/expression.h"

/* Few queries keep a run short even where each takes linear time. */
#define FEW_QUERIES 256

typedef struct {
    const plan_t *plan; /* with its kind, one back-end, the launch and the contract */
    worker_t worker;
    size_t failures; /* runs that ended in a fault other than a time-out */
    char first_failure[1024];
} stopwatch_t;

/* The least processor seconds of up to `runs`; `patience` if it takes longer; 0 if it gives no
 * answer. */
double time_expression(stopwatch_t *stopwatch, const expression_t *expression, size_t n,
                       unsigned runs, double patience);

#endif

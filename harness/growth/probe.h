/* Measuring a back-end on an expression, quickly. Its answers are judged later, in the sweeps. */
#ifndef GROWTH_PROBE_H
#define GROWTH_PROBE_H

#include "bench/measure.h"
#include "input/expression.h"
#include "worker/counter.h"

/* Few queries keep a run short even where each takes linear time. */
static inline unsigned few_queries(const job_t *job)
{
    return job->flags & LISTS_HITS ? 16 : 256;
}

typedef struct {
    char family[512];
    size_t n;
    fault_t fault;
} failing_input_t;

/* It starts with the plan alone. */
typedef struct {
    const plan_t *plan; /* with its kind, one back-end, the launch and the contract */
    worker_t timer, counter;
    launch_t counted; /* of the counter */
    char *profile;    /* the file that it leaves its counts in */
    json_t *seen;     /* the names of the families that were offered */
    size_t tried;     /* of those, the ones that the back-end took */
    size_t failures;  /* runs that ended in a fault other than a time-out */
    failing_input_t first_failure;
} probe_t;

void end_probe(probe_t *probe);

/* Notes that a family was tried, in a way that `letter` stands for. False if it had been already.
 */
bool is_first_try(probe_t *probe, const expression_t *expression, char letter);

/* The least processor seconds of up to `runs`; `patience` if it takes longer; 0 if it gives no
 * answer. */
double time_expression(probe_t *probe, const expression_t *expression, size_t n, unsigned runs,
                       double patience);

typedef enum {
    COUNTED,
    TOO_SLOW,
    NO_ANSWER
} counting_t;

/* Fills `sites` with one for each instruction that ran, in the order of their places. */
counting_t count_expression(probe_t *probe, const expression_t *expression, size_t n,
                            site_list_t *sites);

#endif

/* The search for the inputs on which one back-end's cost grows fastest. */
#ifndef GROWTH_WORST_H
#define GROWTH_WORST_H

#include "bench/bench.h"

typedef struct {
    subjects_t subjects;
    const job_t *job;
    growth_t bound;         /* O_BEYOND: none */
    const char *bound_name; /* as it was typed */
    double seconds;
    uint64_t seed;
    const char *findings; /* the folder for a fault */
} worst_options_t;

/* Prints the worst families, and adds their rows and a summary to results that have their context.
 */
exit_t find_worst(const worst_options_t *options, results_t *results, FILE *out);

#endif

/* The two ways to steer the breeding. Counts are exact and show one loop among many, but only at
 * small sizes. Times reach sizes where other code runs, and serve for interpreters. */
#ifndef GROWTH_STEER_H
#define GROWTH_STEER_H

#include "growth/breed.h"
#include "growth/probe.h"

/* Families that are tried even when the time is up. */
enum {
    FIRST_TRIES = 9
};

typedef struct {
    expression_t expression;
    double score; /* a logarithm; the higher, the worse for the back-end */
} candidate_t;

typedef LIST(candidate_t) candidate_list_t;

typedef struct {
    probe_t *probe;
    breeder_t *breeder;
    size_t small, large; /* the sizes that steer; 0 if the back-end ran at none */
    double ordinary;     /* seconds of a random input at the large size, when steering by time */
    double least, most;  /* instructions in a run, when steering by counts: at any size, and at the
                            large one */
    candidate_list_t candidates; /* candidate_t, the best first */
} steering_t;

/* Each chooses its sizes, and breeds until the deadline. The second starts from the first's. */
void steer_by_counts(steering_t *steering, double deadline);
void steer_by_time(steering_t *steering, const candidate_list_t *seeds, double deadline);

/* What each makes of an expression; -INFINITY if the back-end gave no answer. */
typedef double scorer_t(const steering_t *steering, const expression_t *expression);
scorer_t score_by_counts, score_by_time;

#endif

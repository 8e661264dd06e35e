/* Searching for the expressions on which a back-end's cost grows fastest. */
#ifndef WORST_SEARCH_H
#define WORST_SEARCH_H

#include "worst/stopwatch.h"

typedef struct {
    expression_t expression;
    double growth;  /* of its time from the small size to the large, as an exponent */
    double seconds; /* at the large size */
    double far;     /* the exponent at the largest sizes that there was time for */
} candidate_t;

typedef struct {
    size_t tried;        /* different families */
    size_t small, large; /* the sizes that steered */
    buffer_t finalists;  /* candidate_t: simplified, the steepest first */
} search_t;

search_t search_families(stopwatch_t *stopwatch, double seconds);

#endif

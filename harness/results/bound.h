/* Holding a series of exact counts against a bound. This is stricter than choosing the class that
 * fits best, which a logarithm changes only once it makes up half the cost. */
#ifndef RESULTS_BOUND_H
#define RESULTS_BOUND_H

#include "results/fit.h"

/* In the order of their n. */
typedef struct {
    const cost_point_t *points;
    size_t count;
    bool starts_up; /* each cost includes one that does not depend on n, as a time's does */
    bool in_steps;  /* cost over bound moves in steps, so that only a large rise tells */
} series_t;

enum {
    JUDGED_POINTS = 5 /* the last ones; a shorter series is not judged */
};

typedef enum {
    WITHIN,
    DRIFTING, /* past the bound, but slowly */
    BEYOND
} excess_t;

excess_t excess_over(series_t series, growth_t bound);

/* The least class that the series is within. */
growth_t least_bound(series_t series);

/* The least share that a further factor of log n must add to the last cost, for the series to be
 * within its bound no longer; INFINITY if doubling that cost would not do. */
double least_caught(series_t series, growth_t bound);

#endif

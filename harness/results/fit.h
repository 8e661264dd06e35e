/* Which complexity class a series of costs belongs to, or that it does not tell. */
#ifndef RESULTS_FIT_H
#define RESULTS_FIT_H

#include "base/list.h"

typedef enum {
    O_1,
    O_LOG,
    O_N,
    O_N_LOG,
    O_SQUARE,
    O_SQUARE_LOG,
    O_BEYOND, /* steeper than all of these */
} growth_t;

typedef struct {
    double n, cost;
} cost_point_t;

typedef LIST(cost_point_t) cost_list_t;

typedef struct {
    growth_t best;
    growth_t least, most; /* not ruled out; equal if the series is conclusive */
    double coefficient;   /* cost = start-up + coefficient * best(n) */
    double error;         /* of that curve, as the root mean square of the relative errors */
    double exponent;      /* the slope on logarithmic axes */
} fit_t;

/* The points are in any order. Costs that are not `exact` are times, which caches bend too much to
 * show a logarithmic factor. */
fit_t fit_series(const cost_point_t *points, size_t count, bool exact);

/* The class as a function. */
double growth_at(growth_t growth, double n);

/* "n log n" for people, and "NlgN" as Google Benchmark spells it. */
const char *growth_name(growth_t growth);
const char *growth_code(growth_t growth);
bool parse_growth_code(const char *code, growth_t *growth);

/* "n", or "inconclusive: n to n log n", for free(). */
char *describe_growth(growth_t least, growth_t most);

/* Holding a series of exact counts against a bound. This is stricter than choosing the class that
 * fits best, which a logarithm changes only once it makes up half the cost. In the order of their
 * n. */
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

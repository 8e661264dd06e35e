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
    growth_t least,
        most;           /* the classes that are not ruled out; equal if the series is conclusive */
    double coefficient; /* cost = start-up + coefficient * best(n) */
    double error;       /* of that curve, as the root mean square of the relative errors */
    double exponent;    /* the slope on logarithmic axes */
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

#endif

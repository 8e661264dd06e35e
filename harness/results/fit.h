/*
 * The one rule for growth: which classes a series of costs fits.
 *
 * Counts that follow a formula fit the class of its leading term (results/formula.c). For any other
 * series, each cost is divided by a class. That class is ruled out if the ratio clearly rises, both
 * over the last sizes and at the very end, and it is confirmed if the ratio is level. What fits is
 * every class from the first that is not ruled out to the first that is confirmed, and a whole
 * power more if the growth still quickens. A bound fails if all of these are above it.
 */
#ifndef RESULTS_FIT_H
#define RESULTS_FIT_H

#include "base/list.h"

typedef enum {
    O_1,
    O_LOG,
    O_LOG_SQUARED,
    O_ROOT,
    O_N,
    O_N_LOG,
    O_N_LOG_SQUARED,
    O_N_ROOT,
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
    growth_t least, most; /* of those that fit; equal if the series is conclusive */
    double coefficient;   /* cost = start-up + coefficient * best(n) */
    double error;         /* of that curve, as the root mean square of the relative errors */
    double exponent;      /* the slope on logarithmic axes */
} fit_t;

/* A series with fewer points, or a smaller ratio of its largest to its smallest n, fits any class.
 */
enum {
    LEAST_POINTS = 4,
    LEAST_SPAN = 8
};

/* The points are in any order. Costs that are not `exact` are times, which caches bend too much to
 * show more than a whole power of n. */
fit_t fit_series(const cost_point_t *points, size_t count, bool exact);

/* The least share that a further factor of log n must add to the last count, for a class above the
 * bound to fit; INFINITY if doubling that count would not do. The points are in the order of n. */
double least_caught(const cost_point_t *points, size_t count, growth_t bound);

/* Sets best, least and most, if the counts follow a formula. They are in the order of n. */
bool find_formula(const cost_point_t *points, size_t count, fit_t *fit);

/* A class is n to this power, times this many factors of log n. */
double power_of(growth_t growth);
unsigned logs_of(growth_t growth);
double growth_at(growth_t growth, double n);

/* "n log n" for people, and "NlgN" as Google Benchmark spells it. */
const char *growth_name(growth_t growth);
const char *growth_code(growth_t growth);
bool parse_growth_code(const char *code, growth_t *growth);

/* "n", or "inconclusive: n to n log n", for free(). */
char *describe_growth(growth_t least, growth_t most);

#endif

#include "results/fit.h"

#include <math.h>

#include "results/statistics.h"

/* The share of the last cost that a further logarithm would have to make up to explain a rise: one
 * that never pauses, one that wobbles, and one that leaves no doubt. */
static const double STEADY_DRIFT = 0.1;
static const double UNSTEADY_DRIFT = 0.25;
static const double CLEAR_DRIFT = 0.5;

enum {
    LONG_RUN = 7 /* points; a wobbling rise must show in these, and in the judged alone */
};

/* Of the last cost over bound, against the usual one among the judged. */
static const double LEAP = 1.5;

/* What the smallest size costs beyond its share. It shows only where the bound grows far. */
static double start_up_of(series_t series, growth_t bound)
{
    cost_point_t first = series.points[0];
    cost_point_t last = series.points[series.count - 1];
    double share = growth_at(bound, first.n) / growth_at(bound, last.n);

    return series.starts_up && share < 1.0 / 64 ? MAX(first.cost - share * last.cost, 0) : 0;
}

static double slope(const cost_point_t *ratios, size_t from, size_t to)
{
    return (ratios[to].cost - ratios[from].cost) / log2(ratios[to].n / ratios[from].n);
}

/* The second least rise for each doubling, so that one step does not count; 0 if any is a fall. */
static double steady_rise(const cost_point_t *ratios)
{
    double least = INFINITY;
    double second = INFINITY;

    for (size_t k = 1; k < JUDGED_POINTS; k++) {
        second = MIN(second, MAX(least, slope(ratios, k - 1, k)));
        least = MIN(least, slope(ratios, k - 1, k));
    }
    return least > 0 ? second : 0;
}

/* A rise that shrinks with each doubling is levelling off. Returns what would be left of it, were
 * the part that fades to go on halving; INFINITY for any other. */
static double lasting_rise(const cost_point_t *ratios)
{
    double last = slope(ratios, JUDGED_POINTS - 2, JUDGED_POINTS - 1);

    for (size_t k = 2; k < JUDGED_POINTS; k++)
        if (last <= 0 || slope(ratios, k - 1, k) >= slope(ratios, k - 2, k - 1))
            return INFINITY;
    return 2 * last - slope(ratios, JUDGED_POINTS - 3, JUDGED_POINTS - 2);
}

/* The median between neighbours ignores a step, and that between all points a wobble. */
static double usual_rise(const cost_point_t *ratios, size_t count)
{
    double near[LONG_RUN], all[LONG_RUN * LONG_RUN];
    size_t pairs = 0;

    for (size_t to = 1; to < count; to++) {
        near[to - 1] = slope(ratios, to - 1, to);
        for (size_t from = 0; from < to; from++)
            all[pairs++] = slope(ratios, from, to);
    }
    return MIN(estimate_median(near, count - 1).median, estimate_median(all, pairs).median);
}

/* Under a bound with a logarithm, n (log n - 2) rises too, though it is within. It differs from a
 * squared logarithm in that its rise does not grow. Returns the share of the last cost. */
static double bend_of(const cost_point_t *points, growth_t bound)
{
    double slopes[2];
    double level[3];

    for (size_t k = 0; k < 3; k++)
        level[k] = points[2 * k].cost / growth_at(bound - 1, points[2 * k].n);
    for (size_t k = 0; k < 2; k++)
        slopes[k] = (level[k + 1] - level[k]) / log2(points[2 * k + 2].n / points[2 * k].n);
    return (slopes[1] - slopes[0]) / log2(points[4].n / points[0].n) * pow(log2(points[4].n), 2) /
           level[2];
}

static excess_t excess_over_class(series_t series, growth_t bound)
{
    size_t count = MIN(series.count, LONG_RUN);
    const cost_point_t *points = series.points + series.count - count;
    cost_point_t ratios[LONG_RUN] = {0};
    double whole[LONG_RUN] = {0};

    for (size_t k = 0; k < count; k++) {
        whole[k] = MAX(points[k].cost, 1e-9) / growth_at(bound, points[k].n);
        ratios[k] = (cost_point_t){points[k].n, whole[k] - start_up_of(series, bound) /
                                                               growth_at(bound, points[k].n)};
    }
    size_t judged = count - JUDGED_POINTS;
    double last = whole[count - 1];
    if (last > LEAP * estimate_median(whole + judged, JUDGED_POINTS).median)
        return BEYOND;
    double scale = log2(points[count - 1].n) / last;
    double steady = scale * steady_rise(ratios + judged);
    double usual =
        scale * MIN(usual_rise(ratios, count), usual_rise(ratios + judged, JUDGED_POINTS));
    double most = MIN(scale * lasting_rise(ratios + judged),
                      bound % 2 ? bend_of(points + judged, bound) : INFINITY);
    if (series.in_steps ||
        (MIN(steady, most) <= STEADY_DRIFT && MIN(usual, most) <= UNSTEADY_DRIFT))
        return WITHIN;
    return MAX(steady, usual) > CLEAR_DRIFT ? BEYOND : DRIFTING;
}

growth_t least_bound(series_t series)
{
    growth_t bound = O_1;

    while (bound < O_BEYOND && excess_over_class(series, bound) != WITHIN)
        bound++;
    return bound;
}

excess_t excess_over(series_t series, growth_t bound)
{
    return least_bound(series) <= bound ? WITHIN : excess_over_class(series, bound);
}

double least_caught(series_t series, growth_t bound)
{
    cost_point_t *raised = new_array(series.count, sizeof *raised);
    const cost_point_t *points = series.points;
    unsigned percent = 1;

    for (series.points = raised; percent <= 100; percent++) {
        for (size_t k = 0; k < series.count; k++)
            raised[k] = (cost_point_t){points[k].n,
                                       points[k].cost * (1 + percent / 100.0 * log2(points[k].n) /
                                                                 log2(points[series.count - 1].n))};
        if (excess_over(series, bound) != WITHIN)
            break;
    }
    free(raised);
    return percent <= 100 ? percent / 100.0 : INFINITY;
}

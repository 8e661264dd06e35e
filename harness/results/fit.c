#include "results/fit.h"

#include <math.h>

#include "results/statistics.h"

enum {
    JUDGED = 6 /* the last sizes */
};

/* Rises of a ratio. Those of counts are given as the share of the cost that a further logarithm
 * would have to make up, and those of times as a power of n. */
typedef struct {
    double level; /* up to this, it is level; unless it ends in a leap */
    double leap;
    double clear; /* above this it clearly rises */
} tolerance_t;

static const tolerance_t FOR_COUNTS = {0.12, 1, 0.4};
static const tolerance_t FOR_TIMES = {0.4, 0.8, 0.5};

/* By how much the rise of counts must itself rise to be a bend, and what it then must be, up or
 * down. */
static const double BEND = 0.25, UNSETTLED = 0.15;

typedef struct {
    double usual;  /* the median between any two of the judged sizes, which one step hardly moves */
    double latest; /* over the last two steps */
    double flatter, steeper; /* of those two */
    double earlier;          /* over the two steps before them */
} rise_t;

/* What the smallest size costs beyond its share is a fixed cost. It shows only where the class
 * grows far. */
static double fixed_cost(const cost_point_t *points, size_t count, growth_t growth)
{
    double share = growth_at(growth, points[0].n) / growth_at(growth, points[count - 1].n);

    return share < 1.0 / 64 ? MAX(points[0].cost - share * points[count - 1].cost, 0) : 0;
}

static double slope(const cost_point_t *logs, size_t from, size_t to)
{
    return (logs[to].cost - logs[from].cost) / MAX(logs[to].n - logs[from].n, 1e-9);
}

static rise_t rise_over(const cost_point_t *points, size_t count, growth_t growth, bool exact)
{
    size_t used = MIN(count, (size_t)JUDGED), last = used - 1, pairs = 0;
    double fixed = fixed_cost(points, count, growth);
    double scale = exact ? log(points[count - 1].n) : 1;
    cost_point_t logs[JUDGED] = {{0}};
    double slopes[JUDGED * JUDGED];

    for (size_t k = 0; k < used; k++) {
        cost_point_t point = points[count - used + k];
        logs[k] = (cost_point_t){log(point.n), log(MAX(point.cost - fixed, point.cost / 2) /
                                                   growth_at(growth, point.n))};
        for (size_t from = 0; from < k; from++)
            slopes[pairs++] = slope(logs, from, k);
    }
    return (rise_t){scale * estimate_median(slopes, pairs).median,
                    scale * slope(logs, last - 2, last),
                    scale * MIN(slope(logs, last - 2, last - 1), slope(logs, last - 1, last)),
                    scale * MAX(slope(logs, last - 2, last - 1), slope(logs, last - 1, last)),
                    scale * slope(logs, last - MIN(last, 4), last - 2)};
}

/* Times are held against whole powers only. */
static growth_t next_class(growth_t growth, bool exact)
{
    do
        growth++;
    while (!exact && (logs_of(growth) || fmod(power_of(growth), 1) != 0));
    return growth;
}

/* Counts whose growth still quickens may be on their way to a higher power, as a lower term fades.
 */
static bool still_bends(const cost_point_t *points, size_t count, const fit_t *fit)
{
    rise_t rise = rise_over(points, count, fit->most, true);

    return rise.latest - rise.earlier > BEND &&
           (fabs(rise.latest) > UNSETTLED || fit->least < fit->most);
}

static void read_rises(const cost_point_t *points, size_t count, bool exact, fit_t *fit)
{
    tolerance_t tolerance = exact ? FOR_COUNTS : FOR_TIMES;

    for (fit->least = O_1; fit->least < O_BEYOND; fit->least = next_class(fit->least, exact)) {
        rise_t rise = rise_over(points, count, fit->least, exact);
        if (MIN(rise.usual, exact ? rise.flatter : rise.latest) <= tolerance.clear)
            break;
    }
    for (fit->most = fit->least; fit->most < O_BEYOND; fit->most = next_class(fit->most, exact)) {
        rise_t rise = rise_over(points, count, fit->most, exact);
        if (MIN(rise.usual, rise.steeper) <= tolerance.level && rise.latest <= tolerance.leap)
            break;
    }
    double power = power_of(fit->most) + (exact && still_bends(points, count, fit));
    while (fit->most < O_BEYOND && power_of(fit->most) < power)
        fit->most++;
    fit->best = fit->least;
    fit->most += !exact && fit->most < O_BEYOND;
}

/* Start-up + coefficient * best(n), by least squares on relative errors; neither is negative. */
static void describe_curve(const cost_point_t *points, size_t count, fit_t *fit)
{
    double uu = 0, uv = 0, vv = 0, u1 = 0, v1 = 0, start = 0, squares = 0;

    for (size_t i = 0; i < count; i++) {
        double u = 1 / points[i].cost;
        double v = growth_at(fit->best, points[i].n) * u;
        uu += u * u, uv += u * v, vv += v * v, u1 += u, v1 += v;
    }
    double determinant = uu * vv - uv * uv;
    fit->coefficient = v1 / vv;
    if (fit->best > O_1 && determinant > 0 && u1 * vv > v1 * uv && v1 * uu > u1 * uv) {
        start = (u1 * vv - v1 * uv) / determinant;
        fit->coefficient = (v1 * uu - u1 * uv) / determinant;
    }
    for (size_t i = 0; i < count; i++)
        squares += pow(
            (start + fit->coefficient * growth_at(fit->best, points[i].n)) / points[i].cost - 1, 2);
    fit->error = sqrt(squares / (double)count);
}

/* Theil and Sen's estimate, the median slope of all pairs. It leaves out the smallest third of the
 * sizes, where start-up cost flattens the curve. */
static double exponent_of(const cost_point_t *points, size_t count)
{
    SCOPED_LIST real_list_t slopes = {0};

    for (size_t i = count > LEAST_POINTS ? count / 3 : 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++)
            if (points[j].n > points[i].n)
                ADD(&slopes, log(points[j].cost / points[i].cost) / log(points[j].n / points[i].n));
    return estimate_median(slopes.items, slopes.count).median;
}

static int by_n(const void *left, const void *right)
{
    double a = ((const cost_point_t *)left)->n;
    double b = ((const cost_point_t *)right)->n;

    return (a > b) - (a < b);
}

/* The rule is about doublings, so of sizes that lie much closer it takes only some, from the top.
 */
static cost_list_t thin_out(const cost_point_t *sorted, size_t count)
{
    double least_step = MIN(1.9, pow(sorted[count - 1].n / sorted[0].n, 1.0 / (2 * JUDGED)));
    cost_list_t kept = {0};

    for (size_t k = count; k-- > 0;)
        if (!kept.count || sorted[k].n * least_step <= kept.items[kept.count - 1].n ||
            count <= 2 * JUDGED)
            ADD(&kept, sorted[k]);
    SORT_LIST(kept, by_n);
    return kept;
}

fit_t fit_series(const cost_point_t *points, size_t count, bool exact)
{
    SCOPED_ARRAY cost_point_t *sorted = new_array(count, sizeof *sorted);
    fit_t fit = {O_1, O_1, .most = O_BEYOND};

    if (count < 2)
        return fit;
    for (size_t i = 0; i < count; i++)
        sorted[i] = (cost_point_t){MAX(points[i].n, 1), MAX(points[i].cost, 1e-9)};
    qsort(sorted, count, sizeof *sorted, by_n);
    fit.exponent = exponent_of(sorted, count);
    SCOPED_LIST cost_list_t judged = thin_out(sorted, count);
    if (judged.count < LEAST_POINTS || sorted[count - 1].n < (double)LEAST_SPAN * sorted[0].n)
        while (fit.best < O_BEYOND && power_of(fit.best) + 0.5 < fit.exponent)
            fit.best = next_class(fit.best, false);
    else if (!exact || !find_formula(judged.items, judged.count, &fit))
        read_rises(judged.items, judged.count, exact, &fit);
    describe_curve(sorted, count, &fit);
    return fit;
}

double least_caught(const cost_point_t *points, size_t count, growth_t bound)
{
    SCOPED_ARRAY cost_point_t *raised = new_array(count, sizeof *raised);
    double caught = INFINITY;

    /* From the top down, so that every larger share is caught too. */
    for (unsigned percent = 100; percent > 0; percent -= percent > 40 ? 5 : 1) {
        for (size_t k = 0; k < count; k++)
            raised[k] = (cost_point_t){points[k].n,
                                       points[k].cost * (1 + percent / 100.0 * log2(points[k].n) /
                                                                 log2(points[count - 1].n))};
        if (fit_series(raised, count, true).most <= bound)
            break;
        caught = percent / 100.0;
    }
    return caught;
}

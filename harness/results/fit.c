#include "results/fit.h"

#include <math.h>

#include "results/statistics.h"

/* A series with fewer points, or a smaller ratio of its largest to its smallest n, tells nothing.
 */
enum {
    LEAST_POINTS = 4,
    LEAST_SPAN = 8
};

/* How much a metric wobbles around its class, as relative errors. */
typedef struct {
    double level;  /* a series that rises less is constant */
    double noise;  /* errors below this do not tell two classes apart */
    double credit; /* how far below zero the start-up may be, as a share of the least cost */
    double worst;  /* a curve that is further off does not describe the series */
} tolerance_t;

static const tolerance_t FOR_COUNTS = {0.10, 0.003, 0.25, 0.12};
static const tolerance_t FOR_TIMES = {0.15, 0.03, 0, 0.35};

static const char *const names[] = {
    "1", "log n", "n", "n log n", "n²", "n² log n", "more than n² log n"};
static const char *const codes[] = {"(1)", "lgN", "N", "NlgN", "N^2", "N^2lgN", "N^3"};

const char *growth_name(growth_t growth)
{
    return names[growth];
}

const char *growth_code(growth_t growth)
{
    return codes[growth];
}

bool parse_growth_code(const char *code, growth_t *growth)
{
    for (growth_t g = O_1; g <= O_BEYOND; g++) {
        if (strcmp(code, codes[g]) == 0) {
            *growth = g;
            return true;
        }
    }
    return false;
}

char *describe_growth(growth_t least, growth_t most)
{
    if (least == most)
        return format_text("%s", names[least]);
    if (least == O_1 && most == O_BEYOND)
        return format_text("inconclusive");
    return format_text("inconclusive: %s to %s", names[least], names[most]);
}

double growth_at(growth_t growth, double n)
{
    unsigned power = growth / 2;

    return pow(n, power) * (growth % 2 ? log2(MAX(n, 2)) : 1);
}

typedef struct {
    double start, coefficient;
} curve_t;

/* Least squares on relative errors, so that every size weighs the same. The coefficient is not
 * negative, and the start-up only a little, as when the first few items cost less than the rest. */
static curve_t solve(const cost_point_t *points, size_t count, growth_t growth, double credit)
{
    double uu = 0, uv = 0, vv = 0, u1 = 0, v1 = 0;

    for (size_t i = 0; i < count; i++) {
        double u = 1 / points[i].cost;
        double v = growth_at(growth, points[i].n) * u;
        uu += u * u, uv += u * v, vv += v * v, u1 += u, v1 += v;
    }
    double determinant = uu * vv - uv * uv;
    if (growth == O_1 || determinant <= 0 || u1 * vv - v1 * uv < -credit * determinant)
        return (curve_t){0, v1 / vv};
    if (v1 * uu < u1 * uv)
        return (curve_t){u1 / uu, 0};
    return (curve_t){(u1 * vv - v1 * uv) / determinant, (v1 * uu - u1 * uv) / determinant};
}

static double error_of(const cost_point_t *points, size_t count, growth_t growth, double credit)
{
    curve_t curve = solve(points, count, growth, credit);
    double squares = 0;

    for (size_t i = 0; i < count; i++)
        squares += pow(
            (curve.start + curve.coefficient * growth_at(growth, points[i].n)) / points[i].cost - 1,
            2);
    return sqrt(squares / (double)count);
}

static void swap_points(cost_point_t *a, cost_point_t *b)
{
    cost_point_t kept = *a;

    *a = *b;
    *b = kept;
}

/* Fits one class, without the sixth of the points that hurt it most. The largest n, which is
 * first, always stays: a rise at the end is what a worse class looks like. */
static fit_t fit_class(const cost_point_t *sorted, size_t count, growth_t growth, double credit)
{
    SCOPED_ARRAY cost_point_t *points =
        memcpy(new_array(count, sizeof *points), sorted, count * sizeof *points);

    for (size_t drops = count / 6; drops > 0; drops--, count--) {
        size_t outlier = count - 1;
        double least = INFINITY;
        for (size_t i = 1; i < count; i++) {
            swap_points(&points[i], &points[count - 1]);
            double error = error_of(points, count - 1, growth, credit);
            swap_points(&points[i], &points[count - 1]);
            outlier = error < least ? i : outlier;
            least = MIN(least, error);
        }
        swap_points(&points[outlier], &points[count - 1]);
    }
    fit_t fit = {growth, growth, growth, solve(points, count, growth, credit).coefficient,
                 .error = error_of(points, count, growth, credit)};
    return fit;
}

/* Theil and Sen's estimate, the median slope of all pairs. It leaves out the smallest third of the
 * sizes, where start-up cost flattens the curve. */
static double exponent_of(const cost_point_t *sorted, size_t count)
{
    SCOPED_LIST real_list_t slopes = {0};

    count -= count > LEAST_POINTS ? count / 3 : 0;
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++)
            if (sorted[i].n > sorted[j].n)
                ADD(&slopes, log(sorted[i].cost / sorted[j].cost) / log(sorted[i].n / sorted[j].n));
    double slope = estimate_median(slopes.items, slopes.count).median;
    return slope;
}

/* Where no curve fits, the exponent still puts the series between two powers. */
static void bracket(fit_t *fit)
{
    static const double edges[] = {0.3, 0.9, 1.3, 1.9, 2.4};
    static const growth_t least[] = {O_1, O_1, O_N, O_N, O_SQUARE, O_BEYOND};
    static const growth_t most[] = {O_LOG, O_N, O_N_LOG, O_SQUARE, O_SQUARE_LOG, O_BEYOND};
    size_t k = 0;

    while (k < COUNT_OF(edges) && fit->exponent >= edges[k])
        k++;
    fit->least = least[k];
    fit->most = most[k];
    fit->best = MIN(MAX(fit->best, fit->least), fit->most);
}

/* Whether the largest size costs no more than the smaller half of them typically do. */
static bool ends_level(const cost_point_t *sorted, size_t count, double level)
{
    SCOPED_LIST real_list_t costs = {0};

    for (size_t i = count / 2; i < count; i++)
        ADD(&costs, sorted[i].cost);
    double typical = estimate_median(costs.items, count - count / 2).median;
    return sorted[0].cost <= typical * (1 + level);
}

/* A class is ruled out when its error is twice that of the best. */
static fit_t choose_class(const cost_point_t *sorted, size_t count, tolerance_t tolerance)
{
    double credit = tolerance.credit * sorted[count - 1].cost;
    fit_t fits[O_BEYOND];
    fit_t fit = fits[O_1] = fit_class(sorted, count, O_1, credit);
    double exponent = exponent_of(sorted, count);

    fit.exponent = exponent;
    if (fit.error <= tolerance.level / 2 || ends_level(sorted, count, tolerance.level))
        return fit;
    for (growth_t g = O_LOG; g < O_BEYOND; g++) {
        fits[g] = fit_class(sorted, count, g, credit);
        fit = fits[g].error < fit.error ? fits[g] : fit;
    }
    for (growth_t g = O_1; g < O_BEYOND; g++) {
        if (fits[g].error <= 2 * fit.error + tolerance.noise) {
            fit.least = MIN(fit.least, g);
            fit.most = MAX(fit.most, g);
        }
    }
    fit.exponent = exponent;
    if (fit.error > tolerance.worst)
        bracket(&fit);
    return fit;
}

static int by_falling_n(const void *left, const void *right)
{
    double a = ((const cost_point_t *)left)->n;
    double b = ((const cost_point_t *)right)->n;

    return (a < b) - (a > b);
}

fit_t fit_series(const cost_point_t *points, size_t count, bool exact)
{
    SCOPED_ARRAY cost_point_t *sorted = new_array(count, sizeof *sorted);
    fit_t fit = {O_1, O_1, .most = O_BEYOND};

    for (size_t i = 0; i < count; i++)
        sorted[i] = (cost_point_t){MAX(points[i].n, 1), MAX(points[i].cost, 1e-9)};
    qsort(sorted, count, sizeof *sorted, by_falling_n);
    if (count >= 2)
        fit = choose_class(sorted, count, exact ? FOR_COUNTS : FOR_TIMES);
    if (!exact) {
        fit.least -= fit.least % 2;
        fit.most += fit.most % 2 == 0 && fit.most < O_BEYOND;
    }
    if (count < LEAST_POINTS || sorted[0].n < (double)LEAST_SPAN * sorted[count - 1].n) {
        fit.least = O_1;
        fit.most = O_BEYOND;
    }
    return fit;
}

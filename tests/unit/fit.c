/* The fitter on series whose class is known, and the rank test against counting. */
#include "results/fit.h"

#include <math.h>

#include "base/random.h"
#include "results/statistics.h"
#include "support.h"

enum {
    POINTS = 11
};

static void make_series(cost_point_t *points, growth_t growth, double start, double noise,
                        uint64_t seed)
{
    unsigned power = growth / 2;

    for (int k = 0; k < POINTS; k++) {
        double n = ldexp(1, 10 + k);
        double wobble = 1 + noise * ((double)random_below(&seed, 2001) / 1000 - 1);
        points[k] =
            (cost_point_t){n, (start + 7 * pow(n, power) * (growth % 2 ? 10 + k : 1)) * wobble};
    }
}

static void assert_class(const cost_point_t *points, growth_t growth)
{
    fit_t fit = fit_series(points, POINTS, true);

    assert_int_equal(fit.least, growth);
    assert_int_equal(fit.most, growth);
}

TEST(counts_give_their_class_despite_start_up_and_an_outlier)
{
    cost_point_t points[POINTS];

    for (growth_t growth = O_1; growth < O_BEYOND; growth++) {
        make_series(points, growth, growth < O_N ? 20 : 30000, 0.005, growth);
        assert_class(points, growth);
        make_series(points, growth, growth < O_N ? 0 : -1000, 0, 0);
        assert_class(points, growth);
        for (size_t outlier = 0; outlier + 1 < POINTS; outlier++) {
            make_series(points, growth, 0, 0.005, outlier);
            points[outlier].cost *= outlier % 2 ? 3 : 0.4;
            assert_class(points, growth);
        }
    }
}

TEST(noisy_times_never_rule_out_the_true_class)
{
    cost_point_t points[POINTS];

    for (uint64_t seed = 0; seed < 240; seed++) {
        growth_t growth = O_N + seed % 4;
        make_series(points, growth, 5000, 0.2, seed);
        points[seed % (POINTS - 1)].cost *= 2;
        fit_t fit = fit_series(points, POINTS, false);
        unsigned power = growth / 2;
        assert_int_equal(fit.least, 2 * power);
        assert_int_equal(fit.most, 2 * power + 1);
        assert_true(fabs(fit.exponent - power - 0.05) < 0.2);
    }
}

TEST(what_fits_no_class_is_inconclusive)
{
    cost_point_t points[POINTS];

    make_series(points, O_N, 0, 0, 1);
    assert_int_equal(fit_series(points, 3, true).most, O_BEYOND);
    for (int k = 0; k < POINTS; k++)
        points[k].cost = pow(points[k].n, 1.5);
    fit_t fit = fit_series(points, POINTS, true);
    assert_true(fit.least < O_SQUARE && fit.most == O_SQUARE && fabs(fit.exponent - 1.5) < 1e-6);
    for (int k = 0; k < POINTS; k++)
        points[k].cost = pow(points[k].n, 3);
    assert_class(points, O_BEYOND);
}

/* Sets the two samples from the bits of `order`, and returns how many pairs are inverted. */
static unsigned split_ranks(unsigned order, double low[5], double high[7])
{
    unsigned lows = 0, highs = 0, inversions = 0;

    for (unsigned rank = 0; rank < 12; rank++) {
        if (order >> rank & 1) {
            low[lows++] = rank;
            inversions += highs;
        } else {
            high[highs++] = rank;
        }
    }
    return inversions;
}

TEST(the_rank_test_gives_the_share_of_orders_as_extreme)
{
    unsigned at_most[36] = {0};
    double low[5], high[7];

    for (unsigned order = 0; order < 1 << 12; order++)
        if (__builtin_popcount(order) == 5)
            for (unsigned k = split_ranks(order, low, high); k < 36; k++)
                at_most[k]++;
    for (unsigned order = 0; order < 1 << 12; order++) {
        if (__builtin_popcount(order) != 5)
            continue;
        unsigned inversions = split_ranks(order, low, high);
        assert_true(fabs(rank_test(low, 5, high, 7) - at_most[inversions] / 792.0) < 1e-9);
    }
}

static series_t raised(cost_point_t *points, growth_t growth, double share, double noise)
{
    make_series(points, growth, growth < O_N ? 0 : 30000, noise, growth);
    for (size_t k = 0; k < POINTS; k++)
        points[k].cost *= 1 + share * log2(points[k].n) / log2(points[POINTS - 1].n);
    return (series_t){points, POINTS, .starts_up = true};
}

TEST(a_bound_notices_a_logarithm_that_adds_a_fifth)
{
    cost_point_t points[POINTS];

    for (growth_t growth = O_1; growth < O_BEYOND; growth++) {
        assert_int_equal(least_bound(raised(points, growth, 0, 0)), growth);
        assert_int_equal(least_bound(raised(points, growth, 0, 0.003)), growth);
        assert_int_equal(excess_over(raised(points, growth, 0.2, 0), growth), DRIFTING);
        assert_int_equal(excess_over(raised(points, growth, 50, 0), growth), BEYOND);
        unsigned percent =
            (unsigned)lround(100 * least_caught(raised(points, growth, 0, 0), growth));
        assert_in_range(percent, 5, 15);
        assert_int_equal(excess_over(raised(points, growth, (percent - 1) / 100.0, 0), growth),
                         WITHIN);
    }
}

TEST(a_step_is_within_a_bound_and_a_late_blow_up_is_not)
{
    cost_point_t points[POINTS];

    for (size_t step = 1; step < POINTS; step++) {
        series_t series = raised(points, O_N, 0, 0);
        for (size_t k = step; k < POINTS; k++)
            points[k].cost *= 1.2;
        assert_int_equal(least_bound(series), O_N);
        points[POINTS - 1].cost *= 2;
        assert_int_equal(excess_over(series, O_N), BEYOND);
    }
}

TEST(a_cost_that_levels_off_is_within_its_bound_and_hides_no_logarithm)
{
    cost_point_t points[POINTS];
    series_t series = raised(points, O_1, 0, 0);

    for (size_t k = 0; k < POINTS; k++)
        points[k].cost *= 1.3 - 0.3 * MIN(32768 / points[k].n, 1);
    assert_int_equal(least_bound(series), O_1);
    assert_true(least_caught(series, O_1) < 0.25);
}

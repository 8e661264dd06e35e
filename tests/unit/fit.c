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
    for (int k = 0; k < POINTS; k++) {
        double n = ldexp(1, 10 + k);
        double wobble = 1 + noise * ((double)random_below(&seed, 2001) / 1000 - 1);
        points[k] = (cost_point_t){n, (start + 7 * growth_at(growth, n)) * wobble};
    }
}

static void assert_class(const cost_point_t *points, growth_t growth)
{
    fit_t fit = fit_series(points, POINTS, true);

    assert_int_equal(fit.least, growth);
    assert_int_equal(fit.most, growth);
}

TEST(counts_give_their_class_despite_start_up_noise_and_an_outlier)
{
    cost_point_t points[POINTS];

    for (growth_t growth = O_1; growth <= O_BEYOND; growth++) {
        make_series(points, growth, growth < O_N ? 2 : 30000, 0.003, growth);
        assert_int_equal(fit_series(points, POINTS, true).least, growth);
        make_series(points, growth, growth < O_N ? 2 : 30000, 0.001, growth);
        assert_class(points, growth);
        make_series(points, growth, growth < O_N ? 0 : -1000, 0, 0);
        assert_class(points, growth);
        for (size_t outlier = 1; outlier + 3 < POINTS; outlier++) {
            make_series(points, growth, 0, 0, 0);
            points[outlier].cost *= outlier % 2 ? 3 : 0.4;
            assert_class(points, growth);
        }
    }
}

TEST(noisy_times_never_rule_out_the_true_class)
{
    static const growth_t classes[] = {O_N, O_N_LOG, O_SQUARE, O_SQUARE_LOG};
    cost_point_t points[POINTS];
    size_t narrow = 0;

    for (uint64_t seed = 0; seed < 240; seed++) {
        growth_t growth = classes[seed % 4];
        make_series(points, growth, 5000, 0.2, seed);
        points[seed % (POINTS - 1)].cost *= 2;
        fit_t fit = fit_series(points, POINTS, false);
        assert_in_range(growth, fit.least, fit.most);
        assert_true(fit.least < fit.most && fabs(fit.exponent - power_of(growth) - 0.05) < 0.2);
        narrow += fit.most == fit.least + 1;
    }
    assert_true(narrow > 220);
}

TEST(a_short_series_fits_any_class)
{
    cost_point_t points[POINTS];

    make_series(points, O_N, 0, 0, 1);
    assert_int_equal(fit_series(points, 3, true).least, O_1);
    assert_int_equal(fit_series(points, 3, true).most, O_BEYOND);
    assert_int_equal(fit_series(points, 3, true).best, O_N);
    assert_int_equal(fit_series(points, 4, true).most, O_N);
}

TEST(a_logarithm_that_adds_a_quarter_is_caught)
{
    static const growth_t classes[] = {O_1, O_LOG, O_N, O_N_LOG, O_SQUARE};
    cost_point_t points[POINTS];

    for (size_t k = 0; k < COUNT_OF(classes); k++) {
        make_series(points, classes[k], 0, 0.002 * (double)(k % 2 == 0), k);
        double caught = least_caught(points, POINTS, classes[k]);
        assert_true(caught > 0.05 && caught <= 0.25);
        assert_true(isinf(least_caught(points, POINTS, classes[k] + 1)));
    }
}

TEST(a_step_is_within_a_bound_and_a_late_blow_up_is_not)
{
    cost_point_t points[POINTS];

    for (size_t step = 1; step < POINTS; step++) {
        make_series(points, O_N, 30000, 0, 0);
        for (size_t k = step; k < POINTS; k++)
            points[k].cost *= 1.7;
        assert_class(points, O_N);
        for (size_t k = POINTS - 3; k < POINTS; k++)
            points[k].cost *= points[k].n / points[POINTS - 4].n;
        assert_true(fit_series(points, POINTS, true).least > O_N);
    }
}

TEST(a_cost_that_levels_off_is_constant)
{
    cost_point_t points[POINTS];

    make_series(points, O_1, 0, 0, 0);
    for (size_t k = 0; k < POINTS; k++)
        points[k].cost *= 1.3 - 0.3 * MIN(32768 / points[k].n, 1);
    assert_class(points, O_1);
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

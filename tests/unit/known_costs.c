/*
 * How often the rule for growth is right, on programs whose cost is known. They count their own
 * steps, and are put together from seeds. The rule was tuned on the seeds below 2800, and
 * these are others; docs/bench.md has the
 * result.
 */
#include <math.h>
#include <stdio.h>

#include "base/random.h"
#include "results/fit.h"
#include "support.h"

typedef double program_t(uint64_t n);

static double look_up(uint64_t n)
{
    (void)n;
    return 9;
}

static double bisect(uint64_t n)
{
    return n > 1 ? 6 + bisect((n + 1) / 2) : 2;
}

static double scan(uint64_t n)
{
    return 5 * (double)n;
}

static double merge_sort(uint64_t n)
{
    return n > 1 ? 2 * merge_sort((n + 1) / 2) + 4 * (double)(n - 1) : 1;
}

static double bitonic_sort(uint64_t n)
{
    double steps = 0;

    for (uint64_t size = 2; size < 2 * n; size *= 2)
        for (uint64_t stride = size / 2; stride > 0; stride /= 2)
            steps += 3 * (double)n;
    return steps;
}

static double scan_blocks(uint64_t n)
{
    double block = ceil(sqrt((double)n));

    return (double)n * (block + ceil((double)n / block));
}

static double all_pairs(uint64_t n)
{
    return (double)n * (double)(n - 1);
}

static const struct {
    program_t *run;
    growth_t growth;
} programs[] = {{look_up, O_1},
                {bisect, O_LOG},
                {scan, O_N},
                {merge_sort, O_N_LOG},
                {bitonic_sort, O_N_LOG_SQUARED},
                {scan_blocks, O_N_ROOT},
                {all_pairs, O_SQUARE}};

/* Returns how many sizes it has. A lower-order term makes up to three quarters of the last cost. */
static size_t run_program(size_t main, uint64_t seed, cost_point_t *points)
{
    size_t count = 7 + random_below(&seed, 5);
    uint64_t first = (uint64_t)(random_below(&seed, 2) ? 64 : 100) << random_below(&seed, 4),
             last = first << (count - 1);
    program_t *run = programs[main].run, *lower = programs[random_below(&seed, MAX(main, 1))].run;
    program_t *small = programs[random_below(&seed, COUNT_OF(programs))].run;
    double lower_weight =
        (double)(random_below(&seed, 2) * random_below(&seed, 300)) / 100 * run(last) / lower(last);
    double start_up = (double)random_below(&seed, 400) / 100 * run(first);
    uint64_t table_step = random_below(&seed, 3) ? 0 : (uint64_t)2 << random_below(&seed, 2);
    uint64_t threshold = random_below(&seed, 3) ? 0 : first << random_below(&seed, count - 2);
    double small_weight = threshold ? (0.5 + (double)random_below(&seed, 150) / 100) *
                                          run(threshold) / small(threshold)
                                    : 0;

    for (size_t k = 0; k < count; k++) {
        uint64_t n = first << k, table = 1;
        while (table_step && table < n)
            table *= table_step;
        double cost = n <= threshold ? small_weight * small(n) : run(n);
        if (table_step) /* it clears a table whose size is a power of two, or of four */
            cost += run(table) / 10;
        points[k] =
            (cost_point_t){(double)n, round(100 * (start_up + cost + lower_weight * lower(n)))};
    }
    return count;
}

TEST(programs_of_known_cost_get_their_class)
{
    enum {
        SERIES = BY_BUILD(2800, 280)
    };
    size_t right = 0, undecided = 0;

    for (size_t k = 0; k < SERIES; k++) {
        cost_point_t points[11];
        growth_t growth = programs[k % COUNT_OF(programs)].growth;
        fit_t fit =
            fit_series(points, run_program(k % COUNT_OF(programs), 1000000 + k, points), true);
        right += fit.least == growth && fit.most == growth;
        undecided += fit.least < fit.most && fit.least <= growth && growth <= fit.most;
    }
    print_message("of %d series: %zu right, %zu undecided, %zu wrong\n", SERIES, right, undecided,
                  SERIES - right - undecided);
    assert_true(undecided < SERIES / 5);
    assert_true(SERIES - right - undecided < SERIES * BY_BUILD(3, 5) / 100);
}

/* Sweeping a family far enough to tell a blow-up from a cost that levels off. */
#include "growth/search.h"

#include <math.h>
#include <stdio.h>

#include "base/system.h"

enum {
    LARGEST = 1 << 20,
    LARGEST_IN_DOUBT = 1 << 23,
    LEAP = 32,       /* a doubling that takes this many times as long is a hang */
    FITTED = 7,      /* the last sizes, which give the class */
    LEAST_SIZES = 5, /* are swept however long they take */
    LAST_STEPS = 3   /* doublings, in all of which a cost must outgrow its bound */
};

/* A cost outgrows its bound if cost / bound rises by such a factor in each of the last doublings.
 * Counts that also fit a higher class need only what a logarithm adds. Times need more than caches
 * could add that often. */
static const double RISE_WITH_FIT = 1.03;
static const double RISE_OF_COUNT = 1.25;
static const double RISE_OF_TIME = 1.5;

/* An alarm also needs a cost that, for its size, is this many times that of the costliest small
 * input. A count above DEAR that has risen steeply in all the last doublings is excused from that.
 */
static const double HEADROOM = 1.15;
static const double DEAR = 1e9;

/* Seconds more for a cost that has begun to pass its bound, and may yet level off. */
static const double OVERTIME = 30;

/* No alarm is raised while a size takes less than this: an alphabet that grows with n, say, looks
 * like a blow-up until it is full. */
static const double CHEAP_SECONDS = 2;

/* In how many of the last doublings, one after another, cost / bound rose by that factor. */
static size_t count_rises(const cost_list_t *series, growth_t bound, double factor)
{
    const cost_point_t *points = series->items;
    size_t rises = 0;

    for (size_t k = series->count - 1; k > 0 && bound < O_BEYOND; k--, rises++)
        if (points[k].cost / growth_at(bound, points[k].n) <
            factor * points[k - 1].cost / growth_at(bound, points[k - 1].n))
            break;
    return rises;
}

/* One step in a level curve fits a logarithm too, and a slight bend fits any class with a small
 * enough coefficient. So the last doublings must bear the class out. */
static fit_t fit_end(const cost_list_t *series, bool exact)
{
    size_t count = MIN(series->count, FITTED);
    fit_t fit = fit_series(series->items + series->count - count, count, exact);

    if (exact && fit.least % 2 && count_rises(series, fit.least - 1, RISE_WITH_FIT) < LAST_STEPS)
        fit.least--;
    while (count > LAST_STEPS && fit.most > fit.least && fit.most > O_LOG &&
           count_rises(series, (fit.most & ~1U) - 1, RISE_OF_COUNT) == 0 &&
           2 * fit.exponent + 1 < (fit.most & ~1U))
        fit.most--;
    return fit;
}

/* Some families rise for long towards a cost that the bound allows. For example, ranges of width √n
 * cost more with each doubling until they pass the width up to which the code scans. Small inputs
 * with wider ranges have already shown that cost, so only a family that outdoes them raises an
 * alarm. */
static bool outdoes_small_inputs(const search_t *search, cost_point_t last, growth_t bound)
{
    double start_up = bound >= O_N ? search->least : 0;

    return !search->counted || bound == O_BEYOND || last.n <= 4 * (double)search->counted ||
           last.cost / growth_at(bound, last.n) >
               HEADROOM * (search->most - start_up) / growth_at(bound, (double)search->counted);
}

/* A blow-up may start so late that there is no time for all the last doublings. A class above the
 * bound then stands in for one of them. */
static void judge_sweep(const search_t *search, sweep_t *sweep, const cost_list_t *series,
                        growth_t bound)
{
    bool exact = search->counted;
    size_t count = series->count;
    size_t steep = count_rises(series, bound, exact ? RISE_OF_COUNT : RISE_OF_TIME);

    sweep->fit = fit_end(series, exact);
    sweep->judged = count > LAST_STEPS;
    bool fits_higher = exact && sweep->fit.least > bound;
    cost_point_t last = series->items[count - 1];
    bool rises = steep + fits_higher >= LAST_STEPS ||
                 (fits_higher && count_rises(series, bound, RISE_WITH_FIT) >= LAST_STEPS);
    sweep->exceeds =
        sweep->judged && rises &&
        (outdoes_small_inputs(search, last, bound) || (steep >= LAST_STEPS && last.cost > DEAR));
    sweep->unsure = !sweep->exceeds && steep > 0;
}

/* Whether to take the next size, after one that took `seconds`. */
static bool goes_on(const sweep_t *sweep, size_t reach, growth_t bound, double seconds,
                    double deadline)
{
    bool doubtful = sweep->unsure || (sweep->exceeds && sweep->fit.least <= bound);

    if (sweep->largest >= (sweep->unsure ? LARGEST_IN_DOUBT : MAX(LARGEST, reach)))
        return false;
    if (sweep->largest < reach && !sweep->exceeds)
        return true;
    if (sweep->exceeds && !doubtful)
        return seconds < CHEAP_SECONDS;
    return (sweep->exceeds && seconds < CHEAP_SECONDS) ||
           wall_seconds() + 3 * seconds < deadline + (doubtful ? OVERTIME : 0);
}

sweep_t sweep_family(plan_t *plan, const search_t *search, const finalist_t *finalist,
                     growth_t bound, double seconds, results_t *results)
{
    SCOPED(chars_t) name = format_expression(&finalist->expression);
    SCOPED(chars_t) typed =
        format_text(plan->options.job->flags & PER_QUERY ? "%s:queries=%u" : "%s", name,
                    few_queries(plan->options.job));
    double deadline = wall_seconds() + seconds;
    SCOPED_LIST cost_list_t series = {0};
    sweep_t sweep = {0};
    double took = 0;
    input_t input;

    snprintf(sweep.family, sizeof sweep.family, "%s", name);
    open_family(typed, plan->options.job, &input);

    for (uint64_t n = MIN(MAX(search->timed / 16, 16), 1024);; n *= 2) {
        double start = wall_seconds();
        const row_t *row = measure_group(plan, &input, n, results);
        sweep.failed = row->state == ROW_FAILED;
        if (row->cause == HANG) {
            sweep.stalled = !sweep.exceeds && took * (double)LEAP < plan->launch.seconds ? n : 0;
            sweep.failed = sweep.stalled;
            sweep.unsure = !sweep.exceeds && !sweep.stalled && bound < O_BEYOND;
        }
        if (sweep.failed) {
            sweep.failing.n = n;
            snprintf(sweep.failing.family, sizeof sweep.failing.family, "%s", name);
            record_fault(&sweep.failing.fault, row->cause, "%s", row->reason);
        }
        if (row->state != ROW_DONE)
            break;
        ADD(&series, (cost_point_t){(double)n, MAX(cost_of(row).median, 1)});
        took = wall_seconds() - start;
        sweep.largest = n;
        sweep.costs[__builtin_ctzll(n)] = cost_of(row).median;
        judge_sweep(search, &sweep, &series, bound);
        if (series.count >= LEAST_SIZES && !goes_on(&sweep, finalist->reach, bound, took, deadline))
            break;
    }

    return sweep;
}

int by_harm(const void *left, const void *right)
{
    const sweep_t *a = left;
    const sweep_t *b = right;
    int shared = __builtin_ctzll(MAX(MIN(a->largest, b->largest), 1));
    double steeper = round(4 * b->fit.exponent) - round(4 * a->fit.exponent);

    if (a->failed != b->failed)
        return b->failed - a->failed;
    if (a->exceeds != b->exceeds)
        return b->exceeds - a->exceeds;
    if (a->unsure != b->unsure)
        return b->unsure - a->unsure;
    if (steeper != 0)
        return steeper > 0 ? 1 : -1;
    return (a->costs[shared] < b->costs[shared]) - (a->costs[shared] > b->costs[shared]);
}

/* Sweeping a family far enough to tell a blow-up from a cost that levels off. */
#include "growth/search.h"

#include <math.h>
#include <stdio.h>

#include "base/system.h"

enum {
    LARGEST = 1 << 20,
    LARGEST_IN_DOUBT = 1 << 23,
    LEAP = 32,       /* a doubling that takes this many times as long is a hang */
    LEAST_SIZES = 5, /* are swept however long they take */
};

/* A cost breaks a bound only once it is, for its size, this many times that of the costliest small
 * input; or if it is above DEAR, and of a higher power. */
static const double HEADROOM = 1.15;
static const double DEAR = 1e9;

static const double STEEP = 1.25;

/* Seconds more for a cost that has begun to pass its bound, and may yet level off. */
static const double OVERTIME = 30;

/* No alarm is raised while a size takes less than this: an alphabet that grows with n, say, looks
 * like a blow-up until it is full. */
static const double CHEAP_SECONDS = 2;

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

/* Whether the last doubling is a reason to sweep on. */
static bool rose_steeply(const cost_list_t *series, growth_t bound)
{
    cost_point_t last = series->items[series->count - 1], before = series->items[series->count - 2];

    return last.cost / growth_at(bound, last.n) > STEEP * before.cost / growth_at(bound, before.n);
}

/* Until the cost outdoes the small inputs, it may yet level off, and so the bound still fits. */
static void judge_sweep(const search_t *search, sweep_t *sweep, const cost_list_t *series,
                        growth_t bound)
{
    cost_point_t last = series->items[series->count - 1];
    fit_t *fit = &sweep->fit;

    *fit = fit_series(series->items, series->count, search->counted);
    if (!outdoes_small_inputs(search, last, bound) &&
        !(last.cost > DEAR && power_of(fit->least) > power_of(bound)))
        fit->least = MIN(fit->least, bound);
    sweep->judged = series->count >= LEAST_POINTS;
    sweep->exceeds = fit->least > bound;
    sweep->unsure = sweep->judged && !sweep->exceeds && power_of(fit->most) > power_of(bound) &&
                    rose_steeply(series, bound);
}

/* Whether to take the next size, after one that took `seconds`. */
static bool goes_on(const sweep_t *sweep, size_t reach, growth_t bound, double seconds,
                    double deadline)
{
    /* A logarithm too many may yet turn out to be a slow climb to a level cost. */
    bool doubtful =
        sweep->unsure || (sweep->exceeds && power_of(sweep->fit.least) == power_of(bound));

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

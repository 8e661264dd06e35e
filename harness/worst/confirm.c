#include "worst/confirm.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/system.h"

enum {
    LARGEST = 1 << 20,
    LEAST_SIZES = 5, /* are swept however long they take */
    LAST_STEPS = 3   /* doublings, in all of which a cost must outgrow its bound */
};

/* The least rise over the bound in each of those. A count that fits a higher class needs only what
 * a logarithm adds at the largest size; a time needs more than any cache adds so often. */
static const double RISE_WITH_FIT = 1.03;
static const double RISE_OF_COUNT = 1.25;
static const double RISE_OF_TIME = 1.5;

/* Seconds more for a cost that has begun to pass its bound, and may yet level off. */
static const double OVERTIME = 30;

/* No alarm is raised while a size takes less than this: an alphabet that grows with n, say, looks
 * like a blow-up until it is full. */
static const double CHEAP_SECONDS = 2;

/* In how many of the last doublings, one after another, cost / bound rose by that factor. */
static size_t count_rises(const buffer_t *series, growth_t bound, double factor)
{
    const cost_point_t *points = ITEMS(*series, cost_point_t);
    size_t rises = 0;

    for (size_t k = ITEM_COUNT(*series, cost_point_t) - 1; k > 0 && bound < O_BEYOND; k--, rises++)
        if (points[k].cost / growth_at(bound, points[k].n) <
            factor * points[k - 1].cost / growth_at(bound, points[k - 1].n))
            break;
    return rises;
}

/* A blow-up may start only at a large size, and leave no time for as many doublings. */
static void judge_sweep(sweep_t *sweep, const buffer_t *series, growth_t bound, bool exact)
{
    size_t count = ITEM_COUNT(*series, cost_point_t);
    size_t steep = count_rises(series, bound, exact ? RISE_OF_COUNT : RISE_OF_TIME);

    sweep->fit = fit_series(ITEMS(*series, cost_point_t), count, exact);
    sweep->judged = count > LAST_STEPS;
    bool fits_higher = exact && sweep->fit.least > bound;
    sweep->exceeds =
        sweep->judged && (steep + fits_higher >= LAST_STEPS ||
                          (fits_higher && count_rises(series, bound, RISE_WITH_FIT) >= LAST_STEPS));
    sweep->unsure = !sweep->exceeds && steep > 0;
}

/* For the next size, after one that took `seconds`. */
static bool has_time(const sweep_t *sweep, growth_t bound, double seconds, double deadline)
{
    bool doubtful = sweep->unsure || (sweep->exceeds && sweep->fit.least <= bound);

    return (sweep->exceeds && seconds < CHEAP_SECONDS) ||
           wall_seconds() + 3 * seconds < deadline + (doubtful ? OVERTIME : 0);
}

sweep_t sweep_family(plan_t *plan, const expression_t *expression, size_t smallest, growth_t bound,
                     double seconds, results_t *results)
{
    char *name = format_expression(expression);
    char *input =
        format_text(plan->kind->flags & PER_QUERY ? "%s:queries=%d" : "%s", name, FEW_QUERIES);
    double deadline = wall_seconds() + seconds;
    bool exact = plan->meter.metric != METRIC_TIME;
    buffer_t series = {0};
    sweep_t sweep = {0};
    source_t source;

    snprintf(sweep.family, sizeof sweep.family, "%s", name);
    open_family(input, plan->kind, &source);
    plan->sources = &source;
    plan->source_count = 1;
    for (uint64_t n = smallest; n <= LARGEST; n *= 2) {
        double start = wall_seconds();
        size_t before = row_count(results);
        plan->sizes.size = 0;
        APPEND(&plan->sizes, uint64_t, n);
        run_plan(plan, results);
        const row_t *row = row_count(results) > before ? row_at(results, before) : NULL;
        sweep.failed = row && row->state == ROW_FAILED;
        if (!row || row->state != ROW_DONE)
            break;
        APPEND(&series, cost_point_t, (cost_point_t){(double)n, MAX(cost_of(row).median, 1)});
        sweep.largest = n;
        judge_sweep(&sweep, &series, bound, exact);
        if (ITEM_COUNT(series, cost_point_t) >= LEAST_SIZES &&
            !has_time(&sweep, bound, wall_seconds() - start, deadline))
            break;
    }
    plan->sources = NULL;
    plan->source_count = 0;
    free_buffer(&series);
    free(name), free(input);
    return sweep;
}

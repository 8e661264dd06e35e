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

/* Seconds more for a cost that has passed its bound but may yet level off. */
static const double OVERTIME = 30;

static bool outgrows(const buffer_t *series, growth_t bound, const fit_t *fit, bool exact)
{
    const cost_point_t *last = ITEMS(*series, cost_point_t) + ITEM_COUNT(*series, cost_point_t) - 1;
    double needed = !exact ? RISE_OF_TIME : (fit->least > bound ? RISE_WITH_FIT : RISE_OF_COUNT);

    for (const cost_point_t *point = last; point > last - LAST_STEPS; point--)
        if (point->cost / growth_at(bound, point->n) <
            needed * point[-1].cost / growth_at(bound, point[-1].n))
            return false;
    return true;
}

static void judge_sweep(sweep_t *sweep, const buffer_t *series, growth_t bound, bool exact)
{
    size_t count = ITEM_COUNT(*series, cost_point_t);

    sweep->fit = fit_series(ITEMS(*series, cost_point_t), count, exact);
    sweep->judged = count > LAST_STEPS;
    sweep->exceeds =
        sweep->judged && bound < O_BEYOND && outgrows(series, bound, &sweep->fit, exact);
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
        sweep.last_cost = unit_cost_of(row).median;
        judge_sweep(&sweep, &series, bound, exact);
        bool doubtful = sweep.exceeds && sweep.fit.least <= bound;
        if (ITEM_COUNT(series, cost_point_t) >= LEAST_SIZES &&
            wall_seconds() + 3 * (wall_seconds() - start) > deadline + (doubtful ? OVERTIME : 0))
            break;
    }
    plan->sources = NULL;
    plan->source_count = 0;
    free_buffer(&series);
    free(name), free(input);
    return sweep;
}

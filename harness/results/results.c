#include "results/results.h"

#include <inttypes.h>
#include <math.h>
const char *const transfer_keys[4] = {"sequential_reads", "random_reads", "sequential_writes",
                                      "random_writes"};

const char *metric_name(metric_t metric)
{
    return (const char *[]){"time", "instructions", "io"}[metric];
}

const char *metric_unit(metric_t metric)
{
    return (const char *[]){"ns", "instructions", "block transfers"}[metric];
}

row_t *add_row(results_t *results)
{
    return memset(EXTEND(&results->rows, 1), 0, sizeof(row_t));
}

/* From the end, where a reader finds the row that it is adding repetitions to. */
row_t *find_row(const results_t *results, const char *name)
{
    for (size_t i = results->rows.count; i-- > 0;)
        if (strcmp(row_at(results, i)->name, name) == 0)
            return row_at(results, i);
    return NULL;
}

void add_sample(row_t *row, double cost, double cpu_cost, double yardstick)
{
    ADD(&row->costs, cost);
    ADD(&row->cpu_costs, cpu_cost);
    ADD(&row->yardsticks, yardstick);
}

void free_results(results_t *results)
{
    for (size_t i = 0; i < results->rows.count; i++) {
        FREE_LIST(&row_at(results, i)->costs);
        FREE_LIST(&row_at(results, i)->cpu_costs);
        FREE_LIST(&row_at(results, i)->yardsticks);
    }
    FREE_LIST(&results->rows);
    FREE_LIST(&results->classes);
    json_decref(results->context);
    results->context = NULL;
}

summary_t summary_of(const row_t *row)
{
    return row->summary.count ? row->summary : summarize(row->costs.items, repetitions_of(row));
}

estimate_t cost_of(const row_t *row)
{
    return estimate_median(row->costs.items, repetitions_of(row));
}

estimate_t unit_cost_of(const row_t *row)
{
    estimate_t cost = cost_of(row);
    double units = (double)MAX(row->units, 1);

    return (estimate_t){cost.median / units, cost.low / units, cost.high / units, cost.level};
}

bool rows_agree(const row_t *a, const row_t *b, unsigned parts)
{
    return (!(parts & SAME_ORIGIN) || a->origin == b->origin) &&
           (!(parts & SAME_N) || a->n == b->n) &&
           (!(parts & SAME_THREADS) || a->threads == b->threads) &&
           (!(parts & SAME_JOB) || (a->metric == b->metric && strcmp(a->job, b->job) == 0)) &&
           (!(parts & SAME_BACKEND) || strcmp(a->backend, b->backend) == 0) &&
           (!(parts & SAME_INPUT) || strcmp(a->input, b->input) == 0);
}

bool leads_group(const results_t *results, const row_t *row, unsigned parts)
{
    const row_t *first = row_at(results, 0);

    while (!rows_agree(first, row, parts))
        first++;
    return first == row;
}

double measure_of(const row_t *row, measure_t measure)
{
    double block = (double)MAX(row->disk.block, 1);
    double blocks = MAX(4 * (double)row->size / block, 1);
    double passes = log(blocks) / log(MAX((double)row->disk.memory / block, 2));

    if (measure == SPACE)
        return (double)row->work_bytes;
    if (measure == OVER_DISKS)
        return (double)row->disk.steps * (double)row->disk.disks / (blocks * MAX(passes, 1));
    if (measure == OVER_SCANS)
        return cost_of(row).median /
               (blocks * MAX(4 * (double)row->size / (double)MAX(row->disk.memory, 1), 1));
    return cost_of(row).median / (measure == OVER_SORT ? blocks * MAX(passes, 1) : 1);
}

size_t sweep_length(const results_t *results, const row_t *member)
{
    size_t length = 0;

    for (size_t i = 0; i < results->rows.count; i++)
        length += rows_agree(row_at(results, i), member, SAME_SWEEP);
    return length;
}

bool leads_sweep(const results_t *results, const row_t *row)
{
    return leads_group(results, row, SAME_SWEEP) && sweep_length(results, row) >= LEAST_SWEEP;
}

char *sweep_name(const row_t *member)
{
    return format_text("%s/%s/%s/threads:%" PRIu64, member->job, member->backend, member->input,
                       member->threads);
}

static int by_n(const void *left, const void *right)
{
    double a = ((const cost_point_t *)left)->n;
    double b = ((const cost_point_t *)right)->n;

    return (a > b) - (a < b);
}

cost_list_t points_of(const results_t *results, const row_t *member, measure_t measure)
{
    cost_list_t points = {0};

    FOR_EACH (row, results->rows) {
        if (row->state == ROW_DONE && rows_agree(row, member, SAME_SWEEP))
            ADD(&points, (cost_point_t){(double)row->n, measure_of(row, measure)});
    }
    SORT_LIST(points, by_n);
    return points;
}

fit_t fit_sweep(const results_t *results, const row_t *member, measure_t measure)
{
    SCOPED_ARRAY cost_list_t points = points_of(results, member, measure);
    fit_t fit =
        fit_series(points.items, points.count, measure == SPACE || member->metric != METRIC_TIME);
    return fit;
}

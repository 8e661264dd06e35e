#include "results/results.h"

#include <inttypes.h>
#include <math.h>
const char *const transfer_keys[4] = {"sequential_reads", "random_reads", "sequential_writes",
                                      "random_writes"};

const char *metric_name(metric_t metric)
{
    return (const char *[]){"time", "instructions", "io", "memory"}[metric];
}

const char *metric_unit(metric_t metric)
{
    return (const char *[]){"ns", "instructions", "block transfers", "bytes resident"}[metric];
}

row_t *add_row(results_t *results)
{
    return memset(EXTEND(&results->rows, 1), 0, sizeof(row_t));
}

json_t *index_rows(const results_t *results)
{
    json_t *index = json_object();

    for (size_t i = 0; i < results->rows.count; i++)
        json_object_set_new_nocheck(index, row_at(results, i)->name, json_integer((json_int_t)i));
    return index;
}

row_t *find_row(const results_t *results, const json_t *index, const char *name)
{
    const json_t *position = json_object_get(index, name);

    return position ? row_at(results, (size_t)json_integer_value(position)) : NULL;
}

void add_sample(row_t *row, double cost, double cpu_cost, double yardstick)
{
    ADD(&row->costs, cost);
    ADD(&row->cpu_costs, cpu_cost);
    ADD(&row->yardsticks, yardstick);
}

static void join_rows(row_t *same, const row_t *row)
{
    if (row->state > same->state) {
        same->state = row->state;
        same->cause = row->cause;
        memcpy(same->reason, row->reason, sizeof same->reason);
    }
    if (same->summary.count || row->summary.count)
        same->summary = join_summaries(summary_of(same), summary_of(row));
    same->exit_code = same->exit_code ? same->exit_code : row->exit_code;
    for (size_t r = 0; r < repetitions_of(row); r++)
        add_sample(same, row->costs.items[r], row->cpu_costs.items[r], row->yardsticks.items[r]);
    same->peak_bytes = MAX(same->peak_bytes, row->peak_bytes);
}

void pool_results(results_t *pool, results_t *more)
{
    json_auto_t *index = index_rows(pool);

    FOR_EACH (row, more->rows) {
        row_t *same = find_row(pool, index, row->name);
        row->origin = 0;
        if (same)
            join_rows(same, row), free_row(row);
        else
            *add_row(pool) = *row;
    }
    more->rows.count = 0;
    FOR_EACH (sweep, more->classes)
        ADD(&pool->classes, *sweep);
    pool->context = pool->context ? pool->context : json_incref(more->context);
}

void free_row(row_t *row)
{
    FREE_LIST(&row->costs), FREE_LIST(&row->cpu_costs), FREE_LIST(&row->yardsticks);
    json_decref(row->code), json_decref(row->functions);
}

void free_results(results_t *results)
{
    FOR_EACH (row, results->rows)
        free_row(row);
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
    SCOPED_LIST cost_list_t points = points_of(results, member, measure);
    fit_t fit =
        fit_series(points.items, points.count, measure == SPACE || member->metric != METRIC_TIME);
    return fit;
}

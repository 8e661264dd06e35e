/* The sections on times at one size: against memory, and against threads. */
#include <inttypes.h>
#include <math.h>

#include "report/report.h"

static bool is_single_time(const report_t *report, const row_t *row)
{
    return row->job[0] && row->state == ROW_DONE && row->metric == METRIC_TIME && row->size > 0 &&
           !is_swept(report, row);
}

/* Geometric means over the inputs of one run. */
typedef struct {
    size_t inputs;
    estimate_t cost;
    double bytes;
} digest_t;

static digest_t digest_run(const report_t *report, const row_t *leader)
{
    double sums[4] = {0};
    size_t count = 0;

    FOR_EACH (row, report->results.rows) {
        if (!rows_agree(row, leader, SAME_SWEEP & ~SAME_INPUT) || !is_single_time(report, row))
            continue;
        estimate_t cost = unit_cost_of(row);
        double values[4] = {cost.median, cost.low, cost.high,
                            (double)MAX(row->peak_bytes, 1) / (double)row->size};
        for (size_t k = 0; k < 4; k++)
            sums[k] += log(MAX(values[k], 1e-9));
        count++;
    }
    for (size_t k = 0; count && k < 4; k++)
        sums[k] = exp(sums[k] / (double)count);
    return (digest_t){count, {sums[0], sums[1], sums[2], 0}, sums[3]};
}

static bool leads_summary(const report_t *report, const row_t *row, const row_t *leader)
{
    return rows_agree(row, leader, SAME_JOB | SAME_ORIGIN) &&
           leads_group(&report->results, row, SAME_SWEEP & ~SAME_INPUT) &&
           digest_run(report, row).inputs > 0;
}

static void draw_memory(report_t *report, const row_t *leader, table_t *table)
{
    figure_t figure = {.style = SCATTER};
    SCOPED(chars_t) title = describe_run(report, leader);
    SCOPED(chars_t) name = format_text("%s-memory", leader->job);

    LABEL(figure.title, "%s", title);
    LABEL(figure.x_label, "peak bytes per item, input included");
    LABEL(figure.y_label, "ns per %s", leader->unit);
    FOR_EACH (row, report->results.rows) {
        if (!leads_summary(report, row, leader))
            continue;
        digest_t summary = digest_run(report, row);
        if (row->threads == leader->threads)
            add_point(&figure, row->backend, "", summary.bytes, summary.cost);
        credit_row(report, row, &figure);
        add_cell(table, "%s", title);
        add_cell(table, "%s", row->backend);
        add_cell(table, "%" PRIu64, row->threads);
        add_cell(table, "%.1f ns/%s", summary.cost.median, row->unit);
        add_cell(table, "%.2f", summary.bytes);
    }
    if (figure.labels.count < 2)
        figure.points.count = 0;
    add_figure(&report->pictures, &figure, name);
}

void report_memory(report_t *report)
{
    table_t table = start_table("run|back-end|>threads|>time|>peak bytes per item");
    bool started = false;

    FOR_EACH (row, report->results.rows) {
        if (!row->job[0] || row->metric != METRIC_TIME || is_swept(report, row) ||
            !leads_group(&report->results, row, SAME_JOB | SAME_ORIGIN))
            continue;
        start_section(&report->pictures, &started, "Time against memory",
                      "Geometric means over the inputs of each run. Memory is each job's own peak "
                      "resident size, with "
                      "its input and answer, for each symbol, value or node.");
        draw_memory(report, row, &table);
    }
    if (has_rows(&table))
        add_heading(&report->tables, 2, "Time and memory in numbers");
    add_table(&report->tables, &table);
    if (has_rows(&table) && !report->brief) {
        print_table(stdout, &table);
        putchar('\n');
    }
    free_words(&table.cells);
}

static void draw_threads(report_t *report, const row_t *leader, bool *started)
{
    figure_t figure = {.style = LINES, .x_label = "threads", .y_label = "speed against one thread"};
    SCOPED(chars_t) title = describe_run(report, leader);
    SCOPED(chars_t) name = format_text("%s-threads", leader->job);
    bool several = false;

    LABEL(figure.title, "%s", title);
    FOR_EACH (row, report->results.rows) {
        if (!leads_summary(report, row, leader))
            continue;
        ratio_t ratio = compare_rows(report, row, row->backend, 1);
        if (ratio.inputs == 0)
            continue;
        add_point(&figure, row->backend, "", (double)row->threads, ratio.speed);
        credit_row(report, row, &figure);
        several |= row->threads > 1;
    }
    if (several)
        start_section(&report->pictures, started, "Thread scaling",
                      "Geometric means over the inputs of each run.");
    else
        figure.points.count = 0;
    add_figure(&report->pictures, &figure, name);
}

void report_threads(report_t *report)
{
    bool started = false;

    FOR_EACH (row, report->results.rows)
        if (row->job[0] && row->metric == METRIC_TIME &&
            leads_group(&report->results, row, SAME_JOB | SAME_ORIGIN))
            draw_threads(report, row, &started);
}

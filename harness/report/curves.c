/* The sections that are drawn from rows one by one: sweeps, memory and threads. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "bench/source.h"
#include "report/report.h"

#define LABEL(field, ...) snprintf(field, sizeof(field), __VA_ARGS__)

const char *threads_detail(const row_t *row, char detail[32])
{
    snprintf(detail, 32, ", %" PRIu64 " threads", row->threads);
    return row->threads > 1 ? detail : "";
}

static void draw_sweep(report_t *report, const row_t *leader)
{
    figure_t figure = {.style = LOG_LINES};
    char *setting = swept_setting(leader->input);
    char *name = format_text("%s-%s-%s", leader->kind, leader->input, metric_name(leader->metric));
    bool over_sort = leader->metric == METRIC_IO && leader->disk.memory;
    char detail[32];

    LABEL(figure.title, "%.40s on %.200s", leader->kind, leader->input);
    LABEL(figure.x_label, "%s", strcmp(setting, "n") == 0 ? "input size n" : setting);
    LABEL(figure.y_label, "%s per %s", metric_unit(leader->metric), leader->unit);
    if (over_sort)
        LABEL(figure.y_label, "block transfers over Sort(n)");
    FOR_EACH_ROW (row, report) {
        if (row->state == ROW_DONE &&
            rows_agree(row, leader, SAME_KIND | SAME_INPUT | SAME_ORIGIN)) {
            double ratio = measure_of(row, OVER_SORT);
            add_point(&figure, row->backend, threads_detail(row, detail), (double)row->n,
                      over_sort ? (estimate_t){ratio, ratio, ratio, 1} : unit_cost_of(row));
            credit_row(report, row, &figure);
        }
    }
    add_figure(&report->page, &figure, name);
    free(setting);
    free(name);
}

void report_sweeps(report_t *report)
{
    bool started[2] = {false, false};

    for (int other_setting = 0; other_setting <= 1; other_setting++) {
        FOR_EACH_ROW (row, report) {
            if ((strstr(row->input, ":n=") != NULL) != other_setting || !is_swept(report, row) ||
                !leads_group(&report->results, row, SAME_KIND | SAME_INPUT | SAME_ORIGIN))
                continue;
            if (other_setting)
                start_section(report, &started[1], "Cost against other settings",
                              "The input's size is fixed, and the width of the ranges, the "
                              "alphabet or the pattern grows.");
            else
                start_section(report, &started[0], "Cost against input size",
                              "A level line is a linear algorithm, or a constant query. Time also "
                              "rises as the data outgrows "
                              "the caches; instruction counts do not. Bars are confidence "
                              "intervals of the median.");
            draw_sweep(report, row);
        }
    }
}

static bool is_single_time(const report_t *report, const row_t *row)
{
    return row->kind[0] && row->state == ROW_DONE && row->metric == METRIC_TIME && row->size > 0 &&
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

    FOR_EACH_ROW (row, report) {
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
    return rows_agree(row, leader, SAME_KIND | SAME_ORIGIN) &&
           leads_group(&report->results, row, SAME_SWEEP & ~SAME_INPUT) &&
           digest_run(report, row).inputs > 0;
}

char *describe_run(const report_t *report, const row_t *leader)
{
    size_t inputs = 0;
    size_t files = 0;
    uint64_t largest = 0;

    FOR_EACH_ROW (row, report) {
        if (rows_agree(row, leader, SAME_KIND | SAME_ORIGIN) &&
            leads_group(&report->results, row, SAME_ROUNDS)) {
            inputs++;
            files += row->from_file;
            largest = MAX(largest, row->size);
        }
    }
    if (inputs == 1)
        return format_text("%s on %s, n = %.3g M", leader->kind, leader->input,
                           (double)largest / 1e6);
    return format_text("%s on %zu %s, n up to %.3g M", leader->kind, inputs,
                       files == inputs ? "files" : (files ? "inputs" : "generated inputs"),
                       (double)largest / 1e6);
}

static void draw_memory(report_t *report, const row_t *leader, table_t *table)
{
    figure_t figure = {.style = SCATTER};
    char *title = describe_run(report, leader);
    char *name = format_text("%s-memory", leader->kind);

    LABEL(figure.title, "%s", title);
    LABEL(figure.x_label, "peak bytes per item, input included");
    LABEL(figure.y_label, "ns per %s", leader->unit);
    FOR_EACH_ROW (row, report) {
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
        figure.points.size = 0;
    add_figure(&report->page, &figure, name);
    free(title);
    free(name);
}

void report_memory(report_t *report)
{
    table_t table = start_table("run|back-end|>threads|>time|>peak bytes per item");
    bool started = false;

    FOR_EACH_ROW (row, report) {
        if (!row->kind[0] || row->metric != METRIC_TIME || is_swept(report, row) ||
            !leads_group(&report->results, row, SAME_KIND | SAME_ORIGIN))
            continue;
        start_section(report, &started, "Time against memory",
                      "Geometric means over the inputs of each run. Memory is each job's own peak "
                      "resident size, with "
                      "its input and answer, for each symbol, value or node.");
        draw_memory(report, row, &table);
    }
    add_table(&report->page, &table);
    if (has_rows(&table) && !report->brief) {
        print_table(stdout, &table);
        putchar('\n');
    }
    free_words(&table.cells);
}

static void draw_threads(report_t *report, const row_t *leader, bool *started)
{
    figure_t figure = {.style = LINES, .x_label = "threads", .y_label = "speed against one thread"};
    char *title = describe_run(report, leader);
    char *name = format_text("%s-threads", leader->kind);
    bool several = false;

    LABEL(figure.title, "%s", title);
    FOR_EACH_ROW (row, report) {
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
        start_section(report, started, "Thread scaling",
                      "Geometric means over the inputs of each run.");
    else
        figure.points.size = 0;
    add_figure(&report->page, &figure, name);
    free(title);
    free(name);
}

void report_threads(report_t *report)
{
    bool started = false;

    FOR_EACH_ROW (row, report)
        if (row->kind[0] && row->metric == METRIC_TIME &&
            leads_group(&report->results, row, SAME_KIND | SAME_ORIGIN))
            draw_threads(report, row, &started);
}

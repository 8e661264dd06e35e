/* The figures of cost against a swept number, with the claimed bounds as guide lines. */

#include <math.h>

#include "growth/claims.h"
#include "jobs/jobs.h"
#include "report/report.h"

bool shows_space(const row_t *row)
{
    const job_t *job = find_job(row->job);

    return job && job->flags & BENCH_ONLY && job->flags & ASKS_PAIRS &&
           row->metric != METRIC_TIME && row->work_bytes > 0;
}

/* From the table of claims, or the --bound of `worst`; else O_BEYOND. */
static growth_t claimed_bound(const report_t *report, const row_t *row, measure_t measure)
{
    growth_t bound = O_BEYOND;

    for (size_t i = 0; claim_at(i); i++) {
        const claim_t *claim = claim_at(i);
        if (claim->measure == measure && claim_metric(claim) == row->metric &&
            strcmp(claim->job, row->job) == 0 && strcmp(claim->backend, row->backend) == 0 &&
            strcmp(claim->input, row->input) == 0)
            bound = claim->most;
    }
    parse_growth_code(get_text(context_of_row(report, row), "bound"), &bound);
    return bound;
}

static estimate_t height_of(const row_t *row, measure_t measure)
{
    double height = measure_of(row, measure) / (measure == SPACE ? (double)MAX(row->size, 1) : 1);

    return measure == COST ? unit_cost_of(row) : (estimate_t){height, height, height, 1};
}

/* The bound is drawn through the middle of the curve, so that one which leaves it shows at the end.
 */
static void add_guide(const report_t *report, const row_t *leader, measure_t measure,
                      figure_t *figure)
{
    growth_t bound = claimed_bound(report, leader, measure);
    SCOPED_LIST LIST(const row_t *) rows = {0};

    FOR_EACH (row, report->results.rows)
        if (row->state == ROW_DONE && rows_agree(row, leader, SAME_SWEEP))
            ADD(&rows, row);
    size_t count = bound < O_BEYOND ? rows.count : 0;
    for (size_t k = 0; k < count; k++) {
        const row_t *row = rows.items[k];
        const row_t *anchor = rows.items[2 * count / 3];
        double units =
            measure <= SPACE ? (double)MAX(anchor->units, 1) / (double)MAX(row->units, 1) : 1;
        add_guide_point(figure, row->backend, growth_name(bound), (double)row->n,
                        height_of(anchor, measure).median * units *
                            growth_at(bound, (double)row->n) / growth_at(bound, (double)anchor->n));
    }
}

static void draw_sweep(report_t *report, const row_t *leader, measure_t measure)
{
    figure_t figure = {.style = LOG_LINES};
    const char *setting = swept_setting(leader->settings);
    SCOPED(chars_t) input = describe_input(leader);
    SCOPED(chars_t) name = format_text("%s-%s-%s", leader->job, leader->input,
                                       measure == SPACE ? "space" : metric_name(leader->metric));
    char detail[32];

    LABEL(figure.title, "%.40s on %.200s", title_of(leader->job), input);
    LABEL(figure.x_label, "%s", strcmp(setting, "n") == 0 ? "input size n" : setting);
    LABEL(figure.y_label, "%s per %s", measure == SPACE ? "bytes" : metric_unit(leader->metric),
          leader->unit);
    if (measure == OVER_SORT)
        LABEL(figure.y_label, "block transfers over Sort(n)");
    if (measure == OVER_DISKS)
        LABEL(figure.y_label, "parallel steps over Sort(n)/D");
    FOR_EACH (row, report->results.rows) {
        if (row->state != ROW_DONE || !rows_agree(row, leader, SAME_JOB | SAME_INPUT | SAME_ORIGIN))
            continue;
        add_point(&figure, row->backend, threads_detail(row, detail), (double)row->n,
                  height_of(row, measure));
        credit_row(report, row, &figure);
        if (row->threads == 1 && leads_group(&report->results, row, SAME_SWEEP))
            add_guide(report, row, measure, &figure);
    }
    /* The most telling picture has exact counts of many back-ends, whose curves part widely. */
    double low = INFINITY, high = 0;
    FOR_EACH (point, figure.points) {
        low = MIN(low, point->y.median);
        high = MAX(high, point->y.median);
    }
    const char *stem =
        add_telling_figure(report, &figure, name, GROWTH,
                           (double)figure.labels.count * log(2 + high / MAX(low, 1)) *
                               (leader->metric == METRIC_TIME ? 0.1 : 1));
    if (measure != SPACE)
        note_plot(report, leader, stem);
}

static measure_t measure_for(const row_t *row)
{
    if (row->metric != METRIC_IO || !row->disk.memory)
        return COST;
    return row->settings[SET_DISKS].swept ? OVER_DISKS : OVER_SORT;
}

void report_sweeps(report_t *report)
{
    bool started[2] = {false, false};

    for (int other_setting = 0; other_setting <= 1; other_setting++) {
        FOR_EACH (row, report->results.rows) {
            if (row->settings[SET_N].given != other_setting ||
                !leads_group(&report->results, row, SAME_JOB | SAME_INPUT | SAME_ORIGIN) ||
                !is_swept(report, row))
                continue;
            if (other_setting)
                start_section(
                    &report->pictures, &started[1], "Cost against other settings",
                    "The input's size is fixed, and the width of the ranges, the "
                    "alphabet, the pattern, the memory, the block or the number of disks grows.");
            else
                start_section(&report->pictures, &started[0], "Cost against input size",
                              "A level line is a linear algorithm, or a constant query. A dotted "
                              "line is the bound that is claimed for the curve of its colour. "
                              "Time also rises as the data outgrows the caches; instruction counts "
                              "do not. Bars are confidence intervals of the median.");
            draw_sweep(report, row, measure_for(row));
            if (shows_space(row))
                draw_sweep(report, row, SPACE);
        }
    }
}

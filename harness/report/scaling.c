/* The most that more cores could gain, by Amdahl's law, from counts of the work and its span. */
#include <inttypes.h>

#include "report/report.h"

enum {
    MOST_CORES = 64
};

static bool is_alike(const row_t *a, const row_t *b)
{
    return a->state == ROW_DONE && strcmp(a->job, b->job) == 0 &&
           rows_agree(a, b, SAME_INPUT | SAME_N);
}

static const row_t *find_alike(const report_t *report, const row_t *like, metric_t metric,
                               uint64_t threads)
{
    FOR_EACH (row, report->results.rows)
        if (is_alike(row, like) && rows_agree(row, like, SAME_BACKEND) && row->metric == metric &&
            row->threads == threads)
            return row;
    return NULL;
}

/* Of a back-end's rows with a span, the one on the largest input with the most threads. */
static bool is_best(const report_t *report, const row_t *row)
{
    FOR_EACH (other, report->results.rows)
        if (other->span && other->state == ROW_DONE &&
            rows_agree(other, row, SAME_JOB | SAME_BACKEND | SAME_INPUT) &&
            (other->n != row->n
                 ? other->n > row->n
                 : (other->threads != row->threads ? other->threads > row->threads : other < row)))
            return false;
    return row->span && row->threads > 1 && row->state == ROW_DONE;
}

/* The span on t threads is the serial work, and a t-th of the rest. */
static double serial_share(const row_t *row)
{
    double even = 1 / (double)row->threads;

    return MIN(MAX(((double)row->span / MAX(cost_of(row).median, 1) - even) / (1 - even), 0), 1);
}

/* Work that only the parallel form does is a loss, if the count for one thread shows it. */
static double most_gain(const report_t *report, const row_t *row, double cores)
{
    const row_t *alone = find_alike(report, row, METRIC_INSTRUCTIONS, 1);
    double serial = serial_share(row);

    return (alone ? cost_of(alone).median / MAX(cost_of(row).median, 1) : 1) /
           (serial + (1 - serial) / cores);
}

static void add_backend(report_t *report, const row_t *row, figure_t *figure, table_t *table)
{
    const row_t *alone = find_alike(report, row, METRIC_TIME, 1);

    add_cell(table, "%s", row->name);
    add_cell(table, "%.1f%%", 100 * serial_share(row));
    for (unsigned cores = 2; cores <= MOST_CORES; cores *= 2) {
        double gain = most_gain(report, row, cores);
        add_point(figure, row->backend, ", estimate", cores, (estimate_t){gain, gain, gain, 1});
        add_cell(table, "%.2fx", gain);
    }
    credit_row(report, row, figure);
    for (unsigned threads = 1; alone && threads <= MOST_CORES; threads++) {
        const row_t *timed = find_alike(report, row, METRIC_TIME, threads);
        if (!timed)
            continue;
        double one = cost_of(alone).median;
        estimate_t time = cost_of(timed);
        add_point(figure, row->backend, "", threads,
                  (estimate_t){one / MAX(time.median, 1e-9), one / MAX(time.high, 1e-9),
                               one / MAX(time.low, 1e-9), 0});
        credit_row(report, timed, figure);
    }
}

static bool leads_figure(const report_t *report, const row_t *leader)
{
    for (const row_t *row = report->results.rows.items; row < leader; row++)
        if (is_alike(row, leader) && is_best(report, row))
            return false;
    return is_best(report, leader);
}

void report_scaling(report_t *report)
{
    table_t table = start_table("counted row|>serial work|>2 cores|>4|>8|>16|>32|>64");
    bool started = false;

    FOR_EACH (leader, report->results.rows) {
        if (!leader->span || !leads_figure(report, leader))
            continue;
        figure_t figure = {
            .style = LOG_LINES, .x_label = "cores", .y_label = "speed against one thread"};
        SCOPED(chars_t) input = describe_input(leader);
        SCOPED(chars_t) name = format_text("%s-%s-cores", leader->job, leader->input);
        start_section(&report->pictures, &started, "The most that more cores could gain",
                      "Solid lines are measured. Dashed ones are an estimate, by Amdahl's law, "
                      "from counted instructions and the part of "
                      "them that cannot overlap. It leaves out waiting for memory and for other "
                      "threads, so real gains are lower.");
        LABEL(figure.title, "%.40s on %.200s, N = %" PRIu64, title_of(leader->job), input,
              leader->n);
        FOR_EACH (row, report->results.rows)
            if (is_alike(row, leader) && is_best(report, row))
                add_backend(report, row, &figure, &table);
        add_figure(&report->pictures, &figure, name);
    }
    if (has_rows(&table))
        add_heading(&report->tables, 2, "The most that more cores could gain (an estimate)");
    add_table(&report->tables, &table);
    if (has_rows(&table) && !report->brief) {
        puts("The most that more cores could gain (an estimate):");
        print_table(stdout, &table);
        putchar('\n');
    }
    free_words(&table.cells);
}

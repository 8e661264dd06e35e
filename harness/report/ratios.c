/* Speed against the peers. Only rows that were measured in the same rounds are compared. */
#include <inttypes.h>
#include <math.h>

#include "report/report.h"

/* Yardsticks: other people's libraries, and for LCA the textbook structure. */
static const char peers[] = "divsufsort libdivsufsort libsais sdsl-sparse euler-sparse";

static const row_t *find_rival(const report_t *report, const row_t *row, const char *backend,
                               uint64_t threads)
{
    FOR_EACH (other, report->results.rows)
        if (other->state == ROW_DONE && other->threads == threads &&
            rows_agree(other, row, SAME_ROUNDS) && strcmp(other->backend, backend) == 0)
            return other;
    return NULL;
}

/* Each round gives one ratio, the geometric mean over the inputs; the estimate is over the rounds.
 */
ratio_t compare_rows(const report_t *report, const row_t *leader, const char *backend,
                     uint64_t threads)
{
    enum {
        MOST_ROUNDS = 1000
    };
    double rounds[MOST_ROUNDS] = {0};
    size_t count = MOST_ROUNDS;
    ratio_t ratio = {.worst = INFINITY};

    FOR_EACH (row, report->results.rows) {
        if (row->state != ROW_DONE || !rows_agree(row, leader, SAME_SWEEP & ~SAME_INPUT))
            continue;
        const row_t *rival = find_rival(report, row, backend, threads);
        if (!rival)
            continue;
        count = MIN(count, MIN(repetitions_of(row), repetitions_of(rival)));
        for (size_t r = 0; r < count; r++)
            rounds[r] += log(MAX(rival->costs.items[r], 1) / MAX(row->costs.items[r], 1));
        double speed = cost_of(rival).median / MAX(cost_of(row).median, 1);
        if (speed < ratio.worst) {
            ratio.worst = speed;
            ratio.worst_row = row;
        }
        ratio.inputs++;
    }
    for (size_t r = 0; ratio.inputs && r < count; r++)
        rounds[r] = exp(rounds[r] / (double)ratio.inputs);
    ratio.speed = estimate_median(rounds, ratio.inputs ? count : 0);
    return ratio;
}

static void add_ratio(table_t *table, const char *run, const row_t *row, const char *peer,
                      ratio_t ratio)
{
    add_cell(table, "%s", run);
    add_cell(table, "%s", row->backend);
    add_cell(table, "%" PRIu64, row->threads);
    add_cell(table, "%s", peer);
    add_cell(table, "%.2f×", ratio.speed.median);
    add_cell(table, "%.2f to %.2f", ratio.speed.low, ratio.speed.high);
    SCOPED(chars_t) input = describe_input(ratio.worst_row);
    if (ratio.inputs > 1)
        add_cell(table, "%.2f× on %s", ratio.worst, input);
    else
        add_cell(table, "-");
}

/* A run says more the more inputs it has, if they are real, and if its peer is hard to beat. */
static double weight_of(const row_t *row, ratio_t ratio)
{
    return (double)ratio.inputs * (row->from_file ? 10 : 1) * log2((double)row->size + 2) /
           (1 + fabs(log(ratio.speed.median)));
}

static void state_ratio(report_t *report, const char *run, const row_t *row, const char *peer,
                        ratio_t ratio)
{
    bool slower = ratio.speed.median < 1;
    SCOPED(buffer_t) worst = {0};

    if (ratio.inputs > 1) {
        SCOPED(chars_t) input = describe_input(ratio.worst_row);
        append_format(&worst, " (at worst %.1f, on %s)", slower ? 1 / ratio.worst : ratio.worst,
                      input);
    }
    add_sentence(report, SPEEDS, weight_of(row, ratio), row->job,
                 "%s, %" PRIu64 " thread%s: %s %s %.1f times as %s as %s%s.", run, row->threads,
                 row->threads == 1 ? "" : "s", row->backend, slower ? "takes" : "is",
                 slower ? 1 / ratio.speed.median : ratio.speed.median, slower ? "long" : "fast",
                 peer, buffer_text(&worst));
}

/* One back-end on each input of its run. Returns how many there are, or 0 if their names repeat. */
static size_t add_inputs(const report_t *report, const row_t *best, const char *peer,
                         figure_t *figure)
{
    FOR_EACH (row, report->results.rows) {
        const row_t *rival =
            row->state == ROW_DONE && rows_agree(row, best, SAME_SWEEP & ~SAME_INPUT)
                ? find_rival(report, row, peer, row->threads)
                : NULL;
        if (!rival)
            continue;
        SCOPED(chars_t) input =
            format_text("%.*s", (int)MIN(strcspn(row->input, ":"), 24), row->input);
        double speed = cost_of(rival).median / MAX(cost_of(row).median, 1);
        if (has_word(&figure->labels, input))
            return 0;
        add_point(figure, "", input, 0, (estimate_t){speed, speed, speed, 0});
        credit_row(report, row, figure);
    }
    return figure->labels.count;
}

static void draw_inputs(report_t *report, const char *run, const row_t *best, const char *peer,
                        double weight)
{
    figure_t figure = {BARS, .is_ratio = true};
    SCOPED(chars_t) name = format_text("%s-%s-by-input", best->job, best->backend);

    LABEL(figure.title, "%.400s, %" PRIu64 " thread%s", run, best->threads,
          best->threads == 1 ? "" : "s");
    LABEL(figure.y_label, "speed of %.40s against %.40s", best->backend, peer);
    if (add_inputs(report, best, peer, &figure) < 3)
        figure.points.count = 0;
    add_telling_figure(report, &figure, name, SPEEDS, weight);
}

static void compare_with_peer(report_t *report, const row_t *peer, table_t *table)
{
    figure_t figure = {BARS, .is_ratio = true};
    SCOPED(chars_t) run = describe_run(report, peer);
    SCOPED(chars_t) name = format_text("%s-against-%s", peer->job, peer->backend);
    const row_t *best = NULL;
    ratio_t best_ratio = {0};

    snprintf(figure.title, sizeof figure.title, "%s", run);
    snprintf(figure.y_label, sizeof figure.y_label, "speed against %.40s", peer->backend);
    FOR_EACH (row, report->results.rows) {
        if (!rows_agree(row, peer, SAME_JOB | SAME_ORIGIN) || in_list(peers, row->backend) ||
            !leads_group(&report->results, row, SAME_SWEEP & ~SAME_INPUT))
            continue;
        ratio_t ratio = compare_rows(report, row, peer->backend, row->threads);
        char detail[32];
        if (ratio.inputs == 0)
            continue;
        add_ratio(table, run, row, peer->backend, ratio);
        add_point(&figure, row->backend, threads_detail(row, detail), 0, ratio.speed);
        credit_row(report, row, &figure);
        if (row->threads == peer->threads && ratio.speed.median > best_ratio.speed.median) {
            best = row;
            best_ratio = ratio;
        }
    }
    add_telling_figure(report, &figure, name, SPEEDS, best ? weight_of(best, best_ratio) / 2 : 0);
    if (!best)
        return;
    state_ratio(report, run, best, peer->backend, best_ratio);
    draw_inputs(report, run, best, peer->backend, weight_of(best, best_ratio));
}

void report_ratios(report_t *report)
{
    table_t table = start_table("run|back-end|>threads|peer|>speed|>interval|slowest input");
    bool started = false;

    FOR_EACH (row, report->results.rows) {
        if (row->metric != METRIC_TIME || !in_list(peers, row->backend) || is_swept(report, row) ||
            !leads_group(&report->results, row, SAME_JOB | SAME_ORIGIN | SAME_BACKEND))
            continue;
        start_section(&report->pictures, &started, "Against the peers",
                      "Back-ends take turns, round after round, and each round gives one ratio: "
                      "the geometric mean over the "
                      "inputs, with the peer asked for as many threads. The interval is for the "
                      "median round, at 95% confidence "
                      "from 6 rounds on; with fewer it is their whole range.");
        compare_with_peer(report, row, &table);
    }
    if (has_rows(&table))
        add_heading(&report->tables, 2, "Speed against the peers in numbers");
    add_table(&report->tables, &table);
    if (has_rows(&table) && !report->brief) {
        print_table(stdout, &table);
        putchar('\n');
    }
    free_words(&table.cells);
}

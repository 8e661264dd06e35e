/* The sections on what is right and what went wrong. */

#include "report/report.h"
#include "results/results.h"

static bool same_subject(const json_t *a, const json_t *b)
{
    return strcmp(get_text(a, "kind"), get_text(b, "kind")) == 0 &&
           strcmp(get_text(a, "backend"), get_text(b, "backend")) == 0;
}

static bool first_of_subject(const json_t *verdicts, size_t i)
{
    size_t first = 0;

    while (!same_subject(json_array_get(verdicts, first), json_array_get(verdicts, i)))
        first++;
    return first == i;
}

/* A row of the matrix: a cell for each input, then the cases and the note of the worst verdict. */
static void add_subject(report_t *report, const json_t *subject, const words_t *inputs,
                        table_t *table)
{
    const char *remark = "";
    standing_t worst = VERDICT_SKIPPED;
    double cases = 0;
    const json_t *verdict;
    size_t i;

    add_cell(table, "%s", get_text(subject, "kind"));
    add_cell(table, "%s", get_text(subject, "backend"));
    for (size_t column = 0; column < inputs->count; column++) {
        const char *word = "-";
        json_array_foreach (report->verdicts, i, verdict) {
            if (!same_subject(verdict, subject) ||
                strcmp(get_text(verdict, "input"), inputs->items[column]) != 0)
                continue;
            standing_t standing = standing_named(get_text(verdict, "verdict"));
            word = standing < standing_named(word) ? word : get_text(verdict, "verdict");
            cases += get_real(verdict, "cases");
            if (*get_text(verdict, "note") && (!*remark || standing > worst))
                remark = get_text(verdict, "note");
            worst = MAX(worst, standing);
        }
        add_cell(table, "%s", word);
    }
    SCOPED(chars_t) spelled = spell_number(cases);
    add_cell(table, "%s", spelled);
    add_cell(table, "%s", remark);
}

/* Returns how many there are. A file of release 1.0.0 has only the first, in its note. */
static size_t report_faults(report_t *report, const json_t *verdict)
{
    const json_t *faults = json_object_get(verdict, "faults");

    if (standing_named(get_text(verdict, "verdict")) != VERDICT_FAILED)
        return 0;
    tell_always(report, FAULTS, "%s back-end %s FAILED on %s: %s", get_text(verdict, "kind"),
                get_text(verdict, "backend"), get_text(verdict, "input"),
                get_text(verdict, "note"));
    for (size_t k = 1; k < json_array_size(faults); k++)
        tell_always(report, FAULTS, "%s has a further fault: %s: %s", get_text(verdict, "backend"),
                    get_text(json_array_get(faults, k), "fault"),
                    get_text(json_array_get(faults, k), "detail"));
    return MAX(json_array_size(faults), 1);
}

static void sum_up_verdicts(report_t *report, size_t subjects)
{
    size_t faults = 0, incomplete = 0;
    double cases = 0, skipped = 0, left_out = 0;
    const json_t *verdict;
    size_t i;

    json_array_foreach (report->verdicts, i, verdict) {
        faults += report_faults(report, verdict);
        incomplete += standing_named(get_text(verdict, "verdict")) == VERDICT_INCOMPLETE;
        cases += get_real(verdict, "cases");
        skipped += get_real(verdict, "skipped");
        left_out += get_real(verdict, "left_out");
    }
    SCOPED(chars_t) right = spell_number(cases);
    SCOPED(chars_t) late = spell_number(left_out);
    SCOPED(chars_t) outside = spell_number(MAX(skipped - left_out, 0));
    tell_always(report, CHECKS,
                "Checking found %zu faults, among %s right answers from %zu back-ends and their "
                "jobs. %s cases were left out to save time, and %s were outside a back-end's "
                "limits; %zu of %zu verdicts are incomplete%s.",
                faults, right, subjects, late, outside, incomplete,
                json_array_size(report->verdicts),
                incomplete ? ": their notes say what was not reached or not checked" : "");
}

/* A bar for each of the jobs that were checked most. */
static void draw_verdicts(report_t *report)
{
    enum {
        MOST_BARS = 8
    };
    figure_t figure = {BARS, "Answers that were checked and found right",
                       .y_label = "answers, over all back-ends"};
    json_auto_t *sums = json_object();
    json_t *verdict, *sum;
    const char *job;
    size_t i;

    json_array_foreach (report->verdicts, i, verdict) {
        job = title_of(get_text(verdict, "kind"));
        set_real(sums, job, get_real(sums, job) + get_real(verdict, "cases"));
    }
    while (json_object_size(sums) && figure.labels.count < MOST_BARS) {
        const char *most = json_object_iter_key(json_object_iter(sums));
        json_object_foreach (sums, job, sum)
            most = json_number_value(sum) > get_real(sums, most) ? job : most;
        double cases = get_real(sums, most);
        if (cases > 0)
            add_point(&figure, "", most, 0, (estimate_t){cases, cases, cases, 1});
        json_object_del(sums, most);
    }
    if (figure.points.count)
        add_heading(&report->pictures, 2, "What was checked");
    add_telling_figure(report, &figure, "answers-checked", CHECKS, 1);
}

void report_verdicts(report_t *report)
{
    table_t table = start_table("kind|back-end");
    SCOPED(words_t) inputs = {0};
    size_t subjects = 0;
    bool started = false;
    const json_t *verdict;
    size_t i;

    json_array_foreach (report->verdicts, i, verdict) {
        if (!has_word(&inputs, get_text(verdict, "input")) && inputs.count < 40) {
            add_word(&inputs, get_text(verdict, "input"));
            add_cell(&table, "%s", get_text(verdict, "input"));
        }
    }
    table.numeric = (uint64_t)1 << table.cells.count;
    add_cell(&table, "cases");
    add_cell(&table, "note");
    table.columns = table.cells.count;
    json_array_foreach (report->verdicts, i, verdict) {
        if (!first_of_subject(report->verdicts, i))
            continue;
        start_section(
            &report->tables, &started, "Verification",
            "Whole answers, each checked by code that shares nothing with the back-ends.");
        add_subject(report, verdict, &inputs, &table);
        subjects++;
    }
    if (subjects)
        sum_up_verdicts(report, subjects);
    draw_verdicts(report);
    add_table(&report->tables, &table);
    free_words(&table.cells);
}

/* Rows of other programs have no place in the figures, so they are listed too. */
void report_unfinished(report_t *report)
{
    table_t table = start_table("job|result|reason");
    bool started = false;

    FOR_EACH (row, report->results.rows) {
        if (row->state == ROW_DONE && row->job[0])
            continue;
        start_section(&report->tables, &started, "Other jobs",
                      "Jobs that were skipped or failed, and rows from other programs.");
        add_cell(&table, "%s", row->name);
        if (row->state == ROW_DONE)
            add_cell(&table, "%.4g ns", cost_of(row).median);
        else
            add_cell(&table, "%s", row->state == ROW_SKIPPED ? "skipped" : "FAILED");
        add_cell(&table, "%s", row->reason);
        if (row->state == ROW_FAILED)
            tell_always(report, FAULTS, "%s FAILED: %s", row->name, row->reason);
    }
    add_table(&report->tables, &table);
    free_words(&table.cells);
}

/* The sections on what is right and what went wrong. */
#include <stdlib.h>

#include "report/report.h"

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

/* A row of the matrix: a cell for each input, then the cases and the first note. */
static void add_subject(report_t *report, const json_t *subject, const words_t *inputs,
                        table_t *table)
{
    const char *remark = "";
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
            word = strcmp(word, "FAILED") == 0 ? word : get_text(verdict, "verdict");
            cases += get_real(verdict, "cases");
            remark = *remark ? remark : get_text(verdict, "note");
        }
        add_cell(table, "%s", word);
    }
    add_cell(table, "%.0f", cases);
    add_cell(table, "%s", remark);
}

void report_verdicts(report_t *report)
{
    table_t table = start_table("kind|back-end");
    words_t inputs = {0};
    size_t subjects = 0;
    size_t failures = 0;
    double cases = 0;
    bool started = false;
    const json_t *verdict;
    size_t i;

    json_array_foreach (report->verdicts, i, verdict) {
        if (!has_word(&inputs, get_text(verdict, "input")) && inputs.count < 40) {
            add_word(&inputs, get_text(verdict, "input"));
            add_cell(&table, "%s", get_text(verdict, "input"));
        }
        cases += get_real(verdict, "cases");
        if (strcmp(get_text(verdict, "verdict"), "FAILED") == 0) {
            failures++;
            add_finding(report, "%s back-end %s FAILED on %s: %s", get_text(verdict, "kind"),
                        get_text(verdict, "backend"), get_text(verdict, "input"),
                        get_text(verdict, "note"));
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
            report, &started, "Verification",
            "Whole answers, each checked by a judge that shares no code with the back-ends.");
        add_subject(report, verdict, &inputs, &table);
        subjects++;
    }
    if (subjects)
        add_finding(
            report,
            "Verification: %zu faults, and %.0f right answers from %zu pairs of job and back-end.",
            failures, cases, subjects);
    add_table(&report->page, &table);
    free_words(&table.cells);
    free_words(&inputs);
}

/* Rows of other programs have no place in the figures, so they are listed too. */
void report_unfinished(report_t *report)
{
    table_t table = start_table("job|result|reason");
    bool started = false;

    FOR_EACH_ROW (row, report) {
        if (row->state == ROW_DONE && row->kind[0])
            continue;
        start_section(report, &started, "Other jobs",
                      "Jobs that were skipped or failed, and rows from other programs.");
        add_cell(&table, "%s", row->name);
        if (row->state == ROW_DONE)
            add_cell(&table, "%.4g ns", cost_of(row).median);
        else
            add_cell(&table, "%s", row->state == ROW_SKIPPED ? "skipped" : "FAILED");
        add_cell(&table, "%s", row->reason);
        if (row->state == ROW_FAILED)
            add_finding(report, "%s FAILED: %s", row->name, row->reason);
    }
    add_table(&report->page, &table);
    free_words(&table.cells);
}

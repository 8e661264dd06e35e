/* The section on fuzzing. */
#include <math.h>

#include "report/report.h"

static void add_campaign(table_t *table, const json_t *campaign)
{
    const json_t *findings = json_object_get(campaign, "findings");
    const json_t *finding;
    double first = INFINITY;
    size_t i;

    json_array_foreach (findings, i, finding)
        first = MIN(first, get_real(finding, "seconds"));
    add_cell(table, "%s", get_text(campaign, "target"));
    add_cell(table, "%s", get_text(campaign, "backends"));
    add_cell(table, "%.0f s", get_real(campaign, "seconds"));
    SCOPED(chars_t) runs = spell_number(get_real(campaign, "executions"));
    add_cell(table, "%s", runs);
    add_cell(table, "%.0f", get_real(campaign, "edges"));
    add_cell(table, "%zu", json_array_size(findings));
    if (json_array_size(findings) == 0)
        add_cell(table, "-");
    else if (first == 0)
        add_cell(table, "at the start");
    else
        add_cell(table, "%.1f s", first);
    const char *gap = json_string_value(json_array_get(json_object_get(campaign, "unreached"), 0));
    const char *cause = *get_text(campaign, "failure")
                            ? get_text(campaign, "failure")
                            : get_text(json_array_get(findings, 0), "signature");
    const char *remark = get_text(campaign, "remark");
    add_cell(table, "%s%s%s%s%s", cause, *cause && gap ? "; " : "", gap ? gap : "",
             *remark && (*cause || gap) ? "; " : "", remark);
}

static void report_some(report_t *report, bool planted, bool *started)
{
    table_t table =
        start_table("target|back-ends|>time|>executions|>edges|>findings|>first after|note");
    size_t count = 0;
    size_t with_findings = 0;
    size_t failed = 0;
    size_t incomplete = 0;
    double executions = 0;
    const json_t *campaign;
    size_t i;

    json_array_foreach (report->campaigns, i, campaign) {
        if ((strncmp(get_text(campaign, "backends"), "planted-", 8) == 0) != planted)
            continue;
        start_section(&report->tables, started, "Fuzzing",
                      "AFL++ in persistent mode, under ASan and UBSan. \"At the start\" means that "
                      "a starting input showed the fault.");
        add_campaign(&table, campaign);
        if (json_object_get(campaign, "coverage") && !planted)
            tell_always(report, CHECKS, "In the campaign on %s, %s.", get_text(campaign, "target"),
                        get_text(json_object_get(campaign, "coverage"), "note"));
        count++;
        with_findings += json_array_size(json_object_get(campaign, "findings")) > 0;
        failed += *get_text(campaign, "failure") != '\0';
        incomplete += json_array_size(json_object_get(campaign, "unreached")) > 0;
        executions += get_real(campaign, "executions");
    }
    if (count && planted) {
        add_heading(&report->tables, 3, "Planted faults");
        tell_always(report, CHECKS, "Planted faults: the fuzzers found %zu of %zu.", with_findings,
                    count);
    } else if (count) {
        SCOPED(chars_t) runs = spell_number(executions);
        tell_always(
            report, with_findings || failed ? FAULTS : CHECKS,
            "Fuzzing: %zu of %zu campaigns had findings and %zu failed to run, in %s executions.%s",
            with_findings, count, failed, runs,
            incomplete ? " Some are incomplete: their notes say why." : "");
    }
    add_table(&report->tables, &table);
    free_words(&table.cells);
}

void report_campaigns(report_t *report)
{
    bool started = false;

    report_some(report, false, &started);
    report_some(report, true, &started);
}

#include "report/report.h"

#include <stdarg.h>
#include <stdlib.h>

#include "base/escape.h"
#include "input/json_file.h"

static void origin_key(size_t origin, char key[24])
{
    snprintf(key, 24, "%zu", origin);
}

static void read_file(report_t *report, const char *path)
{
    problem_t problem = {0};
    json_t *root = load_json(path, &problem);
    json_t *verdicts = json_object_get(root, "verdicts");
    json_t *context = json_object_get(root, "context");
    char key[24];

    insist(&problem);
    origin_key(row_count(&report->results), key);
    if (json_is_array(verdicts))
        json_array_extend(report->verdicts, verdicts);
    else if (json_is_array(json_object_get(root, "campaigns")))
        json_array_extend(report->campaigns, json_object_get(root, "campaigns"));
    else if (import_results(root, path, &report->results, &problem))
        json_object_set(report->contexts, key, context);
    if (!report->results.context)
        report->results.context = json_deep_copy(context);
    insist(&problem);
    json_decref(root);
}

void credit_row(const report_t *report, const row_t *row, figure_t *figure)
{
    char key[24];

    origin_key(row->origin, key);
    const char *command = get_text(json_object_get(report->contexts, key), "command");
    if (*command && !strpbrk(command, "\r\n") && !has_word(&figure->commands, command))
        add_word(&figure->commands, command);
}

void add_finding(report_t *report, const char *format, ...)
{
    char text[2048];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    add_word(&report->findings, text);
}

void start_section(report_t *report, bool *started, const char *heading, const char *introduction)
{
    if (*started)
        return;
    add_heading(&report->page, 2, "%s", heading);
    add_paragraph(&report->page, "%s", introduction);
    *started = true;
}

bool is_swept(const report_t *report, const row_t *row)
{
    return row->kind[0] && sweep_length(&report->results, row) >= LEAST_SWEEP;
}

static void report_machines(report_t *report)
{
    table_t table = start_table("processor|>cores|compiler|flags|commit");
    words_t seen = {0};
    const char *key;
    json_t *context;

    json_object_foreach (report->contexts, key, context) {
        char *identity =
            format_text("%s %s %s %s", get_text(context, "cpu"), get_text(context, "compiler"),
                        get_text(context, "flags"), get_text(context, "commit"));
        if (!has_word(&seen, identity)) {
            add_word(&seen, identity);
            add_cell(&table, "%s", get_text(context, "cpu"));
            add_cell(&table, "%.0f", get_real(context, "num_cpus"));
            add_cell(&table, "%s", get_text(context, "compiler"));
            add_cell(&table, "%s", get_text(context, "flags"));
            add_cell(&table, "%s", get_text(context, "commit"));
        }
        free(identity);
    }
    if (has_rows(&table))
        add_heading(&report->page, 2, "Measured on");
    add_table(&report->page, &table);
    free_words(&table.cells);
    free_words(&seen);
}

/* The findings come first on the page but are known last, so the sections are written aside. */
static void put_findings_first(report_t *report, const char *folder)
{
    page_t body = report->page;

    start_page(&report->page, folder, "suffixlab report");
    add_heading(&report->page, 2, "Findings");
    if (report->findings.count)
        add_list(&report->page, &report->findings);
    else
        add_paragraph(&report->page,
                      "These results hold no verdicts and no comparisons with a peer.");
    append_bytes(&report->page.html, body.html.data, body.html.size);
    append_bytes(&report->page.markdown, body.markdown.data, body.markdown.size);
    free_buffer(&body.html);
    free_buffer(&body.markdown);
    free_words(&body.figures);
}

void write_report(const words_t *paths, const layout_t *layout)
{
    const char *folder = layout->folder;
    report_t report = {.contexts = json_object(),
                       .verdicts = json_array(),
                       .campaigns = json_array(),
                       .page = {folder, .below = layout->below},
                       .brief = layout->sentences};

    for (size_t i = 0; i < paths->count; i++)
        read_file(&report, paths->items[i]);
    make_folder(folder);
    report_claims(&report);
    report_sweeps(&report);
    report_fits(&report);
    report_memory(&report);
    report_threads(&report);
    report_ratios(&report);
    report_disk(&report);
    report_verdicts(&report);
    report_campaigns(&report);
    report_unfinished(&report);
    report_machines(&report);
    if (layout->sentences)
        free_words(&report.findings);
    for (size_t i = 0; layout->sentences && i < layout->sentences->count; i++)
        add_word(&report.findings, layout->sentences->items[i]);
    put_findings_first(&report, folder);
    finish_page(&report.page);

    for (size_t i = 0; i < report.findings.count; i++) {
        fputs("- ", stdout);
        put_escaped(stdout, report.findings.items[i], strlen(report.findings.items[i]), 1, '\n');
    }
    printf("\n%s/index.html\n", folder);
    free_words(&report.findings);
    free_results(&report.results);
    json_decref(report.contexts);
    json_decref(report.verdicts);
    json_decref(report.campaigns);
}

#include "report/report.h"

#include "base/escape.h"
#include "input/reader.h"
#include "results/results.h"

static void origin_key(size_t origin, char key[24])
{
    snprintf(key, 24, "%zu", origin);
}

static void read_file(report_t *report, const char *path)
{
    problem_t problem = {0};
    json_auto_t *root = load_json(path, &problem);
    json_t *verdicts = json_object_get(root, "verdicts");
    json_t *context = json_object_get(root, "context");
    char key[24];

    insist(&problem);
    upgrade_verdicts(verdicts);
    origin_key(report->results.rows.count, key);
    if (json_is_array(verdicts))
        json_array_extend(report->verdicts, verdicts);
    else if (json_is_array(json_object_get(root, "campaigns")))
        json_array_extend(report->campaigns, json_object_get(root, "campaigns"));
    else if (import_results(root, path, &report->results, &problem))
        json_object_set(report->contexts, key, context);
    if (!report->results.context)
        report->results.context = json_deep_copy(context);
    insist(&problem);
}

const json_t *context_of_row(const report_t *report, const row_t *row)
{
    char key[24];

    origin_key(row->origin, key);
    return json_object_get(report->contexts, key);
}

void credit_row(const report_t *report, const row_t *row, figure_t *figure)
{
    const char *command = get_text(context_of_row(report, row), "command");

    if (*command && !strpbrk(command, "\r\n") && !has_word(&figure->commands, command))
        add_word(&figure->commands, command);
}

void start_section(page_t *part, bool *started, const char *heading, const char *introduction)
{
    if (*started)
        return;
    add_heading(part, 2, "%s", heading);
    add_paragraph(part, "%s", introduction);
    *started = true;
}

bool is_swept(const report_t *report, const row_t *row)
{
    return row->job[0] && sweep_length(&report->results, row) >= LEAST_SWEEP;
}

static void report_machines(report_t *report)
{
    table_t table = start_table("processor|>cores|compiler|flags|commit");
    SCOPED(words_t) seen = {0};
    const char *key;
    json_t *context;

    json_object_foreach (report->contexts, key, context) {
        SCOPED(chars_t) identity =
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
    }
    if (has_rows(&table))
        add_heading(&report->tables, 2, "Measured on");
    add_table(&report->tables, &table);
    free_words(&table.cells);
}

static words_t gather_findings(report_t *report, const words_t *sentences)
{
    words_t all = {0};

    for (size_t i = 0; sentences && i < sentences->count; i++)
        add_word(&all, sentences->items[i]);
    for (topic_t topic = 0; topic < TOPIC_COUNT; topic++) {
        for (size_t i = 0; !sentences && i < report->findings[topic].count; i++)
            add_word(&all, report->findings[topic].items[i]);
        free_words(&report->findings[topic]);
    }
    if (all.count == 0)
        add_word(&all,
                 "These are single measurements: no growth is swept, and no peer is compared.");
    return all;
}

/* The findings come first on the page but are known last, so the sections are written aside. */
static void write_page(report_t *report, const char *folder, const words_t *findings)
{
    page_t parts[] = {report->pictures, report->tables};
    page_t page;

    start_page(&page, folder, "suffixlab report");
    add_heading(&page, 2, "Findings");
    add_list(&page, findings);
    add_contents(&page, parts, COUNT_OF(parts));
    for (size_t k = 0; k < COUNT_OF(parts); k++)
        append_part(&page, &parts[k]);
    finish_page(&page);
}

void write_report(const words_t *paths, const layout_t *layout)
{
    const char *folder = layout->folder;
    report_t report = {.contexts = json_object(),
                       .verdicts = json_array(),
                       .campaigns = json_array(),
                       .pictures = {folder, .below = layout->below},
                       .brief = layout->brief};

    FOR_EACH (item, *paths)
        read_file(&report, *item);
    make_folder(folder);
    report_claims(&report);
    report_growth(&report);
    report_sweeps(&report);
    report_fits(&report);
    report_memory(&report);
    report_threads(&report);
    report_scaling(&report);
    report_ratios(&report);
    report_disk(&report);
    report_verdicts(&report);
    report_campaigns(&report);
    report_unfinished(&report);
    report_machines(&report);
    SCOPED(words_t) findings = gather_findings(&report, layout->sentences);
    write_page(&report, folder, &findings);

    FOR_EACH (finding, findings) {
        fputs("- ", stdout);
        put_escaped(stdout, *finding, strlen(*finding), 1, '\n');
    }
    printf("\n%s/index.html\n", folder);
    free_results(&report.results);
    json_decref(report.contexts);
    json_decref(report.verdicts);
    json_decref(report.campaigns);
}

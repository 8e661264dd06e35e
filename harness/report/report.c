#include "report/report.h"

#include <stdarg.h>

#include "base/escape.h"
#include "base/files.h"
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
    json_object_set_new(report->runs, key,
                        json_stringn_nocheck(base_name(path), strcspn(base_name(path), ".")));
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

    char key[24];

    origin_key(row->origin, key);
    figure->run = get_text(report->runs, key);
    if (*command && !strpbrk(command, "\r\n") && !has_word(&figure->commands, command))
        add_word(&figure->commands, command);
}

void add_sentence(report_t *report, topic_t topic, double weight, const char *job,
                  const char *format, ...)
{
    FORMATTED(text, format);
    opening_t *opening = &report->openings[topic];
    size_t place = opening->sentences.count;

    ADD(&opening->sentences, (sentence_t){0});
    for (; place > 0 && opening->sentences.items[place - 1].weight < weight; place--)
        opening->sentences.items[place] = opening->sentences.items[place - 1];
    opening->sentences.items[place] = (sentence_t){format_text("%s", text), weight, job};
}

const char *add_telling_figure(report_t *report, figure_t *figure, const char *name, topic_t topic,
                               double weight)
{
    opening_t *opening = &report->openings[topic];
    const char *stem = add_figure(&report->pictures, figure, name);

    if (stem && (!opening->picture || weight > opening->weight)) {
        opening->picture = stem;
        opening->weight = weight;
        LABEL(opening->title, "%s", figure->title);
    }
    return stem;
}

static char *plot_key(const row_t *row)
{
    return format_text("%zu/%d/%s/%s", row->origin, row->metric, row->job, row->input);
}

const char *plot_of(const report_t *report, const row_t *row)
{
    SCOPED(chars_t) key = plot_key(row);

    return json_string_value(json_object_get(report->plots, key));
}

void note_plot(report_t *report, const row_t *row, const char *stem)
{
    SCOPED(chars_t) key = plot_key(row);

    if (stem)
        json_object_set_new_nocheck(report->plots, key, json_string(stem));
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

static words_t gather_findings(const report_t *report, const words_t *sentences)
{
    words_t all = {0};

    for (size_t i = 0; sentences && i < sentences->count; i++)
        add_word(&all, sentences->items[i]);
    for (topic_t topic = 0; !sentences && topic < TOPIC_COUNT; topic++)
        FOR_EACH (sentence, report->openings[topic].sentences)
            add_word(&all, sentence->text);
    if (all.count == 0)
        add_word(&all,
                 "These are single measurements: no growth is swept, and no peer is compared.");
    return all;
}

/* A question, a few sentences and a picture. The other sentences go to `further`. */
static void open_with(const report_t *report, topic_t topic, page_t *page, words_t *further)
{
    enum {
        FEW = 4
    };
    const char *headings[] = {
        "Faults", report->has_claims ? "Do the papers' bounds hold?" : "How does the cost grow?",
        "Is it right?", "How fast is it?"};
    const opening_t *opening = &report->openings[topic];
    SCOPED(words_t) first = {0};
    SCOPED(words_t) jobs = {0};

    FOR_EACH (sentence, opening->sentences) {
        bool stays = !sentence->job || (first.count < FEW && !has_word(&jobs, sentence->job));
        add_word(stays ? &first : further, sentence->text);
        if (sentence->job)
            add_word(&jobs, sentence->job);
    }
    if (!first.count)
        return;
    add_heading(page, 2, "%s", headings[topic]);
    add_list_and_image(page, &first, opening->picture, opening->title);
}

/* The opening is known last, so the sections are written aside. */
static void write_page(report_t *report, const layout_t *layout, const words_t *findings)
{
    SCOPED(words_t) further = {0};
    page_t page;

    start_page(&page, layout->folder, REPORT_TITLE);
    page.below = layout->below;
    for (topic_t topic = 0; !layout->sentences && topic < TOPIC_COUNT; topic++)
        open_with(report, topic, &page, &further);
    if (page.sections.count == 0) {
        add_heading(&page, 2, "Findings");
        add_list(&page, findings);
    } else if (further.count) {
        add_heading(&report->tables, 2, "Further findings");
        add_list(&report->tables, &further);
    }
    report_machines(report);
    append_part(&page, &report->theorems);
    add_contents(&page, (page_t[]){report->pictures, report->tables}, 2);
    append_part(&page, &report->pictures);
    append_part(&page, &report->tables);
    finish_page(&page);
}

void write_report(const words_t *paths, const layout_t *layout)
{
    const char *folder = layout->folder;
    report_t report = {.contexts = json_object(),
                       .verdicts = json_array(),
                       .campaigns = json_array(),
                       .runs = json_object(),
                       .plots = json_object(),
                       .pictures = {folder, layout->below, .svg_only = layout->svg_only},
                       .brief = layout->brief};

    check_page_folder(folder, layout->below, REPORT_TITLE);
    FOR_EACH (item, *paths)
        read_file(&report, *item);
    make_folder(folder);
    report_claims(&report);
    report_growth(&report);
    report_sweeps(&report);
    report_theorems(&report);
    report_fits(&report);
    report_memory(&report);
    report_threads(&report);
    report_scaling(&report);
    report_ratios(&report);
    report_disk(&report);
    report_verdicts(&report);
    report_campaigns(&report);
    report_unfinished(&report);
    SCOPED(words_t) findings = gather_findings(&report, layout->sentences);
    write_page(&report, layout, &findings);

    FOR_EACH (finding, findings) {
        fputs("- ", stdout);
        put_escaped(stdout, *finding, strlen(*finding), 1, '\n');
    }
    printf("\n%s/index.html\n", folder);
    free_results(&report.results);
    for (topic_t topic = 0; topic < TOPIC_COUNT; topic++) {
        FOR_EACH (sentence, report.openings[topic].sentences)
            free(sentence->text);
        FREE_LIST(&report.openings[topic].sentences);
    }
    json_decref(report.runs);
    json_decref(report.plots);
    json_decref(report.contexts);
    json_decref(report.verdicts);
    json_decref(report.campaigns);
}

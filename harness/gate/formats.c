/* A comparison for scripts, for a pull request, and for github-action-benchmark. */
#include <math.h>

#include "base/escape.h"
#include "base/page.h"
#include "gate/gate.h"

static const char *percent(const change_t *change, char text[32])
{
    double rise = 100 * (change->ratio - 1);

    snprintf(text, 32, rise < 1e7 ? "%+.1f%%" : "%+.2e%%", rise);
    return isfinite(rise) ? text : "-";
}

void print_comparison(FILE *file, const comparison_t *comparison)
{
    FOR_EACH (change, comparison->changes) {
        char text[32];
        put_escaped(file, change->name, strlen(change->name), 1, '\t');
        fprintf(file, "%s\t%s\t%s\t%s\t%s\n", change->what, change->old, change->new,
                percent(change, text), change->verdict);
    }
}

char *count_changes(const comparison_t *comparison)
{
    return format_text(comparison->unsure ? "%zu regression%s and %zu unsure" : "%zu regression%s",
                       comparison->regressions, comparison->regressions == 1 ? "" : "s",
                       comparison->unsure);
}

static void add_changes(table_t *table, const comparison_t *comparison, bool regressed)
{
    FOR_EACH (change, comparison->changes) {
        char text[32];
        const char *cells[] = {change->name, change->what,          change->old,
                               change->new,  percent(change, text), change->verdict};
        for (size_t c = 0; change->regressed == regressed && c < COUNT_OF(cells); c++)
            add_cell(table, "%s", cells[c]);
    }
}

void write_markdown(const char *path, const comparison_t *comparison)
{
    table_t table = start_table("benchmark|of|>old|>new|>change|verdict");
    page_t page = {0};
    SCOPED(chars_t) totals = count_changes(comparison);

    add_heading(&page, 2, "%s", totals);
    FOR_EACH (warning, comparison->warnings)
        add_paragraph(&page, "Warning: %s", *warning);
    add_changes(&table, comparison, true);
    add_changes(&table, comparison, false);
    add_table(&page, &table);
    write_file(path, page.markdown.data, page.markdown.size);
    free_buffer(&page.markdown);
    free_buffer(&page.html);
    free_words(&table.cells);
}

void write_action_file(const char *path, const results_t *results)
{
    json_t *entries = json_array();

    FOR_EACH (row, results->rows) {
        if (row->state != ROW_DONE)
            continue;
        estimate_t cost = cost_of(row);
        json_t *entry = json_object();
        SCOPED(chars_t) range = format_text("± %.0f", (cost.high - cost.low) / 2);
        set_text(entry, "name", row->name);
        set_text(entry, "unit", metric_unit(row->metric));
        set_real(entry, "value", cost.median);
        set_text(entry, "range", range);
        json_array_append_new(entries, entry);
    }
    save_json(path, entries);
}

/* A comparison for scripts, for a pull request, and for github-action-benchmark. */
#include <ctype.h>
#include <math.h>
#include <strings.h>

#include "base/escape.h"
#include "base/page.h"
#include "gate/compare.h"

/* A comment on GitHub holds 65,536 characters. What starts before one of these bytes is finished: a
 * warning or a row may take 6,000 more once it is escaped, and the functions of a row 8,000. */
enum {
    WARNINGS_END = 30000,
    TABLE_END = 56000,
    MOST_EXPLAINED = 10
};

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
        FOR_EACH (function, change->blame)
            fprintf(file, "\tfunction\t%s\n", *function);
    }
}

char *count_changes(const comparison_t *comparison)
{
    return format_text(comparison->unsure ? "%zu regression%s and %zu unsure" : "%zu regression%s",
                       comparison->regressions, comparison->regressions == 1 ? "" : "s",
                       comparison->unsure);
}

/* A word joiner is not seen. */
char *defused(const char *text)
{
    SCOPED(buffer_t) out = {0};

    for (const char *at = text; *at; at++) {
        bool links = *at == '@' || (*at == '#' && isdigit((unsigned char)at[1])) ||
                     strncmp(at, "://", 3) == 0 || strncasecmp(at, "www.", 4) == 0;
        append_format(&out, links ? "%c\u2060" : "%c", *at);
    }
    return format_text("%s", buffer_text(&out));
}

/* Regressions lead: those without numbers, and then the steepest. */
static int by_harm(const void *left, const void *right)
{
    const change_t *a = *(const change_t *const *)left, *b = *(const change_t *const *)right;
    double harms[2];

    for (size_t k = 0; k < 2; k++) {
        const change_t *change = k ? b : a;
        harms[k] = isnan(change->ratio) ? (change->regressed ? INFINITY : 1) : change->ratio;
    }
    if (a->regressed != b->regressed)
        return b->regressed - a->regressed;
    return harms[0] != harms[1] ? (harms[0] < harms[1]) - (harms[0] > harms[1]) : (a > b) - (a < b);
}

static void add_change_row(table_t *table, const change_t *change)
{
    SCOPED(chars_t) name = defused(change->name);
    char text[32];
    const char *cells[] = {name,        change->what,          change->old,
                           change->new, percent(change, text), change->verdict};

    for (size_t c = 0; c < COUNT_OF(cells); c++)
        add_cell(table, "%s", cells[c]);
}

/* A row is set alone, and then loses the headings, so that the page's length is known after each.
 */
static size_t add_rows(page_t *page, const change_t **changes, size_t count)
{
    size_t shown = 0, headings = 0;

    for (; shown < count && page->markdown.size < TABLE_END; shown++) {
        table_t table = start_table("benchmark|of|>old|>new|>change|verdict");
        SCOPED(buffer_t) text = {0};
        add_change_row(&table, changes[shown]);
        append_markdown_table(&text, &table);
        append_bytes(&page->markdown, text.data + headings, text.size - headings - 1);
        headings =
            (size_t)(strchr(strchr(buffer_text(&text), '\n') + 1, '\n') + 1 - buffer_text(&text));
        free_words(&table.cells);
    }
    append_text(&page->markdown, shown ? "\n" : "");
    return shown;
}

static void add_blame(page_t *page, const change_t *change)
{
    SCOPED(chars_t) name = defused(change->name);
    SCOPED(words_t) lines = {0};

    FOR_EACH (function, change->blame) {
        SCOPED(chars_t) line = defused(*function);
        add_word(&lines, line);
    }
    add_paragraph(page, "Functions behind the %s of %.300s:", change->what, name);
    add_list(page, &lines);
}

void add_comparison(page_t *page, const comparison_t *comparison)
{
    size_t count = comparison->changes.count, warned = 0;
    SCOPED_ARRAY const change_t **changes = new_array(count, sizeof(void *));

    for (size_t k = 0; k < count; k++)
        changes[k] = comparison->changes.items + k;
    qsort(changes, count, sizeof(void *), by_harm);
    for (; warned < comparison->warnings.count && page->markdown.size < WARNINGS_END; warned++) {
        SCOPED(chars_t) warning = defused(comparison->warnings.items[warned]);
        add_paragraph(page, "Warning: %.1000s", warning);
    }
    size_t shown = add_rows(page, changes, count);
    if (shown < count || warned < comparison->warnings.count)
        add_paragraph(page,
                      "For lack of room, %zu rows and %zu warnings are left out; the log has all.",
                      count - shown, comparison->warnings.count - warned);
    for (size_t k = 0; k < MIN(shown, MOST_EXPLAINED) && page->markdown.size < TABLE_END; k++)
        if (changes[k]->blame.count)
            add_blame(page, changes[k]);
}

void write_markdown(const char *path, const comparison_t *comparison)
{
    SCOPED(chars_t) totals = count_changes(comparison);
    page_t page = {0};

    add_heading(&page, 2, "%s", totals);
    add_comparison(&page, comparison);
    write_file(path, page.markdown.data, page.markdown.size);
    free_page(&page);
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

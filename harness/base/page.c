#include "base/page.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>

#include "base/files.h"
#include "base/inputs.h"

static const char style[] =
    "body{font:16px/1.5 system-ui,sans-serif;color:#1a1a1a;background:#fff;max-width:72rem;"
    "margin:0 auto;padding:1rem}"
    "h2{margin-top:2.5rem;border-bottom:1px solid #ccc}"
    "p,li{max-width:48rem;overflow-wrap:anywhere}"
    ".table{overflow-x:auto;margin:1rem 0}"
    "table{border-collapse:collapse;font-variant-numeric:tabular-nums;font-size:.9rem}"
    "th,td{padding:.25rem .6rem;text-align:left;border-bottom:1px solid #e4e4e4;white-space:nowrap;"
    "vertical-align:top}"
    "th{border-bottom:2px solid "
    "#999}.n{text-align:right}.long{white-space:normal;min-width:13rem;overflow-wrap:anywhere}"
    ".good{color:#005a8d;font-weight:600}.bad{color:#b34700;font-weight:700}"
    "figure{display:inline-block;vertical-align:top;margin:.5rem .5rem 1rem "
    "0;width:35rem;max-width:100%}"
    "img{width:100%}figcaption{font-size:.85rem;color:#444}"
    ".drawing{overflow-x:auto;margin:1rem 0}"
    ".answer{display:flex;flex-wrap:wrap;gap:0 2rem}.answer>ul{flex:1 1 "
    "18rem;padding-left:1.2rem}.answer li{margin-bottom:.5rem}"
    "nav ul{columns:20rem;padding-left:1.2rem}"
    "pre{white-space:pre-wrap;overflow-wrap:anywhere;background:#f4f4f4;padding:.5rem}";

static void append_html(buffer_t *out, const char *text)
{
    for (; *text; text++) {
        if (strchr("<>&\"'", *text))
            append_format(out, "&#%d;", *text);
        else
            APPEND(out, char, *text);
    }
}

static void append_markdown(buffer_t *out, const char *text)
{
    for (; *text; text++) {
        if (strchr("<>&", *text))
            append_format(out, "&#%d;", *text);
        else
            append_format(out, strchr("\\`*_[]|#~$", *text) ? "\\%c" : "%c",
                          iscntrl((unsigned char)*text) ? ' ' : *text);
    }
}

/* Adds text between marks, which come as two pairs: for HTML and for Markdown. */
static void add_marked(page_t *page, const char *text, const char *const marks[4])
{
    append_text(&page->html, marks[0]);
    append_html(&page->html, text);
    append_text(&page->html, marks[1]);
    append_text(&page->markdown, marks[2]);
    append_markdown(&page->markdown, text);
    append_text(&page->markdown, marks[3]);
}

void check_page_folder(const char *folder, const char *below, const char *title)
{
    SCOPED(chars_t) html = format_text("%s/index.html", folder);
    SCOPED(chars_t) markdown = format_text("%s/README.md", folder);
    SCOPED(chars_t) tag = format_text("<title>%s</title>", title);
    SCOPED(chars_t) heading = format_text("# %s", title);
    SCOPED(chars_t) first = has_mark(markdown, heading) ? line_with(markdown, "") : NULL;

    check_own_file(html, has_mark(html, tag));
    check_own_file(markdown, first && strcmp(first, heading) == 0);
    check_own_folder(folder, below);
}

void start_page(page_t *page, const char *folder, const char *title)
{
    *page = (page_t){folder, .below = ""};
    append_format(&page->html,
                  "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                  "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                  "<title>%s</title>\n<style>%s</style>\n",
                  title, style);
    add_heading(page, 1, "%s", title);
}

void save_in_page(const page_t *page, const char *name, buffer_t *content)
{
    SCOPED(chars_t) path = format_text("%s/%s", page->folder, name);

    write_file(path, content->data, content->size);
    free_buffer(content);
}

void finish_page(page_t *page)
{
    append_text(&page->html, "</html>\n");
    page->markdown.size--; /* the blank line after the last block */
    save_in_page(page, "index.html", &page->html);
    save_in_page(page, "README.md", &page->markdown);
    free_page(page);
}

void free_page(page_t *page)
{
    free_buffer(&page->html), free_buffer(&page->markdown);
    free_words(&page->figures), free_words(&page->sections);
}

/* As Markdown's renderers make it from a heading; for free(). */
static char *anchor_of(const char *heading)
{
    char *anchor = format_text("%s", heading);
    size_t length = 0;

    for (; *heading; heading++)
        if (isalnum((unsigned char)*heading) || strchr(" -", *heading))
            anchor[length++] = (char)(*heading == ' ' ? '-' : tolower((unsigned char)*heading));
    anchor[length] = '\0';
    return anchor;
}

void append_part(page_t *page, page_t *part)
{
    append_bytes(&page->html, part->html.data, part->html.size);
    append_bytes(&page->markdown, part->markdown.data, part->markdown.size);
    free_page(part);
}

void add_contents(page_t *page, const page_t *parts, size_t count)
{
    add_heading(page, 2, "Contents");
    append_text(&page->html, "<nav><ul>\n");
    for (const page_t *part = parts; part < parts + count; part++) {
        FOR_EACH (section, part->sections) {
            SCOPED(chars_t) anchor = anchor_of(*section);
            append_format(&page->html, "<li><a href=\"#%s\">", anchor);
            add_marked(page, *section, (const char *[]){"", "</a></li>\n", "- [", "]"});
            append_format(&page->markdown, "(#%s)\n", anchor);
        }
    }
    append_text(&page->html, "</ul></nav>\n");
    append_text(&page->markdown, "\n");
}

void add_heading(page_t *page, int level, const char *format, ...)
{
    FORMATTED(text, format);
    SCOPED(chars_t) anchor = anchor_of(text);
    SCOPED(chars_t) opening = format_text("<h%d id=\"%s\">", level, anchor);
    SCOPED(chars_t) closing = format_text("</h%d>\n", level);

    if (level == 2)
        add_word(&page->sections, text);
    add_marked(page, text, (const char *[]){opening, closing, &"### "[3 - level], "\n\n"});
}

void add_paragraph(page_t *page, const char *format, ...)
{
    FORMATTED(text, format);

    add_marked(page, text, (const char *[]){"<p>", "</p>\n", "", "\n\n"});
}

void add_verbatim(page_t *page, const char *text)
{
    append_text(&page->html, "<pre>");
    append_html(&page->html, text);
    append_text(&page->html, "</pre>\n");
}

void add_list(page_t *page, const words_t *items)
{
    append_text(&page->html, "<ul>\n");
    FOR_EACH (item, *items)
        add_marked(page, *item, (const char *[]){"<li>", "</li>\n", "- ", "\n"});
    append_text(&page->html, "</ul>\n");
    append_text(&page->markdown, "\n");
}

static void add_caption(page_t *page, const char *path, const words_t *commands)
{
    append_format(&page->html, "<figcaption><details><summary>%s</summary>",
                  page->svg_only ? "Commands" : "Data and commands");
    if (!page->svg_only) {
        append_format(&page->html,
                      "<a href=\"%s.csv\">CSV</a>, <a href=\"%s.gp\">gnuplot script</a>", path,
                      path);
        append_format(&page->markdown, "[CSV](%s.csv), [gnuplot script](%s.gp). ", path, path);
    }
    append_text(&page->html, "<pre>");
    append_text(&page->markdown, "To reproduce:\n\n");
    FOR_EACH (command, *commands) {
        append_html(&page->html, *command);
        append_text(&page->html, "\n");
        append_format(&page->markdown, "    %s\n", *command);
    }
    if (!page->svg_only) {
        append_format(&page->html, "gnuplot %s.gp", base_name(path));
        append_format(&page->markdown, "    gnuplot %s.gp\n", base_name(path));
    }
    append_text(&page->html, "</pre></details></figcaption>");
    append_text(&page->markdown, "\n");
}

void add_image(page_t *page, const char *stem, const char *title, const words_t *commands)
{
    SCOPED(chars_t) path = format_text("%s%s", page->below, stem);

    append_format(&page->html, "<figure><img src=\"%s.svg\" ", path);
    add_marked(page, title, (const char *[]){"alt=\"", "\">\n", "![", "]"});
    append_format(&page->markdown, "(%s.svg)\n\n", path);
    if (commands && (commands->count || !page->svg_only))
        add_caption(page, path, commands);
    append_text(&page->html, "</figure>\n");
}

void add_list_and_image(page_t *page, const words_t *items, const char *stem, const char *title)
{
    append_text(&page->html, "<div class=\"answer\">\n");
    add_list(page, items);
    if (stem)
        add_image(page, stem, title, NULL);
    append_text(&page->html, "</div>\n");
}

table_t start_table(const char *headings)
{
    table_t table = {0};

    split_words(&table.cells, headings, '|');
    table.columns = table.cells.count;
    for (size_t c = 0; c < table.columns; c++) {
        char *heading = table.cells.items[c];
        if (heading[0] == '>') {
            table.numeric |= (uint64_t)1 << c;
            memmove(heading, heading + 1, strlen(heading));
        }
    }
    return table;
}

void add_cell(table_t *table, const char *format, ...)
{
    FORMATTED(text, format);

    add_word(&table->cells, text);
}

bool has_rows(const table_t *table)
{
    return table->cells.count > table->columns;
}

static const char *class_of(const table_t *table, size_t i)
{
    const char *text = table->cells.items[i];

    if (table->numeric >> (i % table->columns) & 1)
        return " class=\"n\"";
    if (in_list("ok holds", text))
        return " class=\"good\"";
    if (in_list("FAILED fails incomplete inconclusive", text))
        return " class=\"bad\"";
    return strlen(text) > 30 ? " class=\"long\"" : "";
}

static const char *link_of(const table_t *table, size_t i)
{
    bool linked = table->links && i >= table->columns && (i + 1) % table->columns == 0;

    return linked ? table->links->items[i / table->columns - 1] : NULL;
}

void append_markdown_table(buffer_t *out, const table_t *table)
{
    for (size_t i = 0; i < table->cells.count; i++) {
        append_text(out, link_of(table, i) ? "| [" : "| ");
        append_markdown(out, table->cells.items[i]);
        if (link_of(table, i))
            append_format(out, "](%s)", link_of(table, i));
        append_text(out, (i + 1) % table->columns ? " " : " |\n");
        for (size_t c = 0; i + 1 == table->columns && c < table->columns; c++)
            append_format(out, "|---%s%s", table->numeric >> c & 1 ? ":" : "", c == i ? "|\n" : "");
    }
    append_text(out, "\n");
}

void add_table(page_t *page, const table_t *table)
{
    if (table->columns == 0 || !has_rows(table))
        return;
    append_text(&page->html, "<div class=\"table\"><table>\n");
    for (size_t i = 0; i < table->cells.count; i++) {
        const char *tag = i < table->columns ? "th" : "td";
        append_format(&page->html, "%s<%s%s>", i % table->columns ? "" : "<tr>", tag,
                      class_of(table, i));
        if (link_of(table, i))
            append_format(&page->html, "<a href=\"%s\">", link_of(table, i));
        append_html(&page->html, table->cells.items[i]);
        append_format(&page->html, "%s</%s>%s", link_of(table, i) ? "</a>" : "", tag,
                      (i + 1) % table->columns ? "" : "</tr>\n");
    }
    append_text(&page->html, "</table></div>\n");
    append_markdown_table(&page->markdown, table);
}

static int columns_taken(const char *text)
{
    int count = 0;

    for (; *text; text++)
        count += (*text & 0xc0) != 0x80;
    return count;
}

void print_table(FILE *file, const table_t *table)
{
    int widths[64] = {0};

    for (size_t i = 0, c = 0; i < table->cells.count; i++, c = c + 1 < table->columns ? c + 1 : 0)
        widths[c] = MAX(widths[c], columns_taken(table->cells.items[i]));
    for (size_t i = 0, c = 0; has_rows(table) && i < table->cells.count;
         i++, c = c + 1 < table->columns ? c + 1 : 0) {
        bool last = c + 1 == table->columns;
        bool right = table->numeric >> c & 1;
        int padding = widths[c] - columns_taken(table->cells.items[i]);
        fprintf(file, "%*s%s%*s%s", right ? padding : 0, "", table->cells.items[i],
                right || last ? 0 : padding, "", last ? "\n" : "  ");
    }
}

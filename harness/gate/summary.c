/* The gate's verdict in Markdown, for a pull request. */
#include <errno.h>

#include "base/output.h"
#include "gate/stages.h"

enum {
    VERDICTS_END = 15000, /* bytes of the page, so that the table has room */
    LONGEST_LINE = 2000
};

/* An indented block shows any text as it is. */
static void add_verdicts(page_t *page, const words_t *lines)
{
    size_t shown = 0;

    for (; shown < lines->count && page->markdown.size < VERDICTS_END; shown++)
        if (*lines->items[shown])
            append_format(&page->markdown, "    %.*s\n", LONGEST_LINE, lines->items[shown]);
    append_text(&page->markdown, shown ? "\n" : "");
    if (shown < lines->count)
        add_paragraph(page, "For lack of room, %zu lines are left out; the log has all.",
                      lines->count - shown);
}

void write_summary(const gate_options_t *options, const char *headline, const words_t *verdicts,
                   const words_t *origins, const comparison_t *comparison, const char *culprit)
{
    SCOPED(chars_t) title = defused(headline);
    SCOPED(chars_t) blamed = defused(culprit ? culprit : "");
    page_t page = {0};

    add_heading(&page, 2, "suffixlab gate: %.400s", title);
    if (culprit)
        add_paragraph(&page, "Bisected: %.400s", blamed);
    add_verdicts(&page, origins);
    add_verdicts(&page, verdicts);
    add_comparison(&page, comparison);
    if (options->markdown)
        write_file(options->markdown, page.markdown.data, page.markdown.size);
    FILE *file = options->summary ? fopen(options->summary, "ae") : NULL;
    bool written = file && fprintf(file, "\n%s", buffer_text(&page.markdown)) > 0;
    if (options->summary && (!file || fclose(file) != 0 || !written))
        note("gate: warning: cannot append to %s: %s", options->summary, strerror(errno));
    free_page(&page);
}

#include "explain/board.h"

#include <stdarg.h>
enum {
    LINE_WIDTH = 80,
    WIDEST_ARRAY = 16 /* longer ones go on in a further table */
};

static struct {
    page_t page;
    FILE *plain; /* NULL for a page; it writes to `text` */
    char *text;
    size_t size;
} board;

void open_board(const char *title, bool as_page)
{
    if (as_page) {
        start_page(&board.page, NULL, title);
        return;
    }
    board.plain = open_memstream(&board.text, &board.size);
    if (!board.plain)
        die(EXIT_RESOURCE, "out of memory");
    fprintf(board.plain, "# %s\n", title);
}

void close_board(FILE *out)
{
    if (board.plain && fclose(board.plain) != 0)
        die(EXIT_RESOURCE, "out of memory");
    if (out && board_is_page())
        fprintf(out, "%s</html>\n", buffer_text(&board.page.html));
    else if (out)
        fwrite(board.text, 1, board.size, out);
    free(board.text);
    free_page(&board.page);
}

bool board_is_page(void)
{
    return board.page.html.size > 0;
}

void put_heading(int level, const char *format, ...)
{
    FORMATTED(text, format);

    if (board_is_page())
        add_heading(&board.page, level, "%s", text);
    else
        fprintf(board.plain, "\n%.*s %s\n", level, "###", text);
}

void say(const char *format, ...)
{
    FORMATTED(text, format);

    if (board_is_page()) {
        add_paragraph(&board.page, "%s", text);
        return;
    }
    fputc('\n', board.plain);
    print_wrapped(board.plain, text, 0, 0, LINE_WIDTH);
}

void put_table(table_t *table)
{
    if (board_is_page()) {
        add_table(&board.page, table);
    } else if (has_rows(table)) {
        fputc('\n', board.plain);
        print_table(board.plain, table);
    }
    free_words(&table->cells);
}

void put_sideways(table_t *table)
{
    size_t items = table->cells.count / table->columns - 1;

    for (size_t from = 0; from < items; from += WIDEST_ARRAY) {
        table_t turned = {1 + MIN(items - from, WIDEST_ARRAY), .numeric = ~(uint64_t)1};
        for (size_t row = 0; row < table->columns; row++)
            for (size_t k = 0; k < turned.columns; k++)
                add_word(&turned.cells,
                         table->cells.items[(k ? from + k : 0) * table->columns + row]);
        put_table(&turned);
    }
    free_words(&table->cells);
}

void put_diagram(diagram_t *diagram)
{
    if (board_is_page()) {
        append_text(&board.page.html, "<div class=\"drawing\">");
        append_svg(&board.page.html, diagram);
        append_text(&board.page.html, "</div>\n");
    } else {
        fputc('\n', board.plain);
        print_diagram(board.plain, diagram);
    }
    free_buffer(&diagram->dots);
}

#include "input/table.h"

#include <inttypes.h>

static void ask_for_column(reader_t *reader, size_t width)
{
    reject_line(reader, 1,
                "this is a table of %zu columns; choose one with --column NAME or --column NUMBER, "
                "or read every cell with --column all",
                width);
}

static bool is_title(const char *cell)
{
    token_t token = token_of(cell);
    int64_t value;
    bool overflows;

    return is_word(&token) && token.length && !parse_token(&token, &value, &overflows);
}

static size_t count_titles(const words_t *row)
{
    size_t count = 0;

    FOR_EACH (cell, *row)
        count += is_title(*cell);
    return count;
}

/* pandas and R write their index under an empty title, and pandas numbers columns without names. */
static bool has_unnamed_index(const words_t *row)
{
    return row->count > 1 && !*row->items[0] &&
           (count_titles(row) || strcmp(row->items[1], "0") == 0);
}

void open_column(column_reader_t *column, reader_t *reader, table_choice_t choice)
{
    sheet_t *sheet = &column->sheet;

    if (choice.column && !has_column(choice))
        return;
    open_sheet(sheet, reader, choice.separator);
    column->by_title = choice.column && skip_to_title(sheet, choice.column);
    const words_t *first =
        sheet->sample.count ? &sheet->sample.items[sheet->captions] : &sheet->cells;
    size_t rows = sheet->sample.count - sheet->captions;

    /* A title of several words may stand above a plain list. */
    column->single =
        sheet->separator == ' ' && rows > 1 && first[1].count == 1 && count_titles(first);
    if (choice.column)
        return;
    if (first->count == 2 && has_unnamed_index(first)) {
        column->chosen = 2;
        return;
    }
    if (sheet->separator != ' ' && rows > 2 && first[1].count == first->count && first->count > 1 &&
        count_titles(first) && (*first[1].items[1] || first->count > 2))
        ask_for_column(reader, first->count);
    close_sheet(sheet);
}

/* Between blanks, brackets and a comment are no cells. */
static void tidy_loose_row(words_t *cells)
{
    words_t kept = {0};

    FOR_EACH (cell, *cells) {
        if (**cell == '#' && !is_error_cell(*cell, strlen(*cell)))
            break;
        if (!**cell || (*cell)[strspn(*cell, "[]")])
            add_word(&kept, *cell);
    }
    free_words(cells);
    *cells = kept;
}

static void join_cells(words_t *cells)
{
    SCOPED(buffer_t) line = {0};

    FOR_EACH (cell, *cells)
        append_format(&line, "%s%s", line.size ? " " : "", *cell);
    free_words(cells);
    add_word(cells, buffer_text(&line));
}

/* Finds the column in the first row, and returns whether that row holds titles. */
static bool start_column(column_reader_t *column, table_choice_t choice)
{
    sheet_t *sheet = &column->sheet;
    words_t *first = &sheet->cells;

    if (column->single)
        join_cells(first);
    if (!column->chosen)
        column->chosen = find_column(sheet, first, choice.column, &column->by_title);
    if (!column->chosen || column->by_title) {
        column->width = first->count;
        return true;
    }
    if (column->chosen > first->count || has_unnamed_index(first) ||
        is_title(first->items[column->chosen - 1]))
        return true;
    if (count_titles(first))
        note("%s:%" PRIu64 " is taken for a row; if it holds titles, start it with #",
             sheet->reader->name, sheet->line);
    return false;
}

bool next_in_column(column_reader_t *column, table_choice_t choice, token_t *token)
{
    sheet_t *sheet = &column->sheet;

    while (next_cells(sheet)) {
        if (sheet->separator == ' ')
            tidy_loose_row(&sheet->cells);
        if (sheet->cells.count == 0 ||
            (sheet->rows <= sheet->captions && (column->by_title || count_titles(&sheet->cells))) ||
            (sheet->rows == sheet->captions + 1 && !column->width && start_column(column, choice)))
            continue;
        size_t cells = sheet->cells.count;
        column->width = column->width ? column->width : cells;
        if (cells != column->width || !column->chosen || cells < column->chosen) {
            reject_line(sheet->reader, sheet->line,
                        "this row has %zu cells, which does not fit the table; is a cell or a "
                        "title missing, or does one need quotes?",
                        cells);
            break;
        }
        *token = token_of(sheet->cells.items[column->chosen - 1]);
        if (token->length)
            return true;
        reject_line(sheet->reader, sheet->line, "column %zu has an empty cell here",
                    column->chosen);
    }
    return false;
}

void note_first_number(grid_t *grid, int64_t value)
{
    grid->first = grid->rows ? grid->first : value;
    grid->not_counted |=
        (uint64_t)grid->first > 1 || (uint64_t)value != (uint64_t)grid->first + grid->rows;
}

void end_row(grid_t *grid, size_t tokens)
{
    grid->width = grid->rows++ ? grid->width : tokens;
    grid->ragged |= tokens != grid->width;
}

void refuse_table(const grid_t *grid, reader_t *reader)
{
    bool titled = grid->titles == grid->width && grid->rows >= 2;
    bool indexed = !grid->not_counted && grid->rows >= (grid->titles ? 2U : 3U);

    if (!grid->ragged && grid->width > 1 && (titled || indexed))
        ask_for_column(reader, grid->width);
}

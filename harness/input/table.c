/* Telling a table from a plain list of numbers, and choosing its column. */
#include "input/tokens.h"

#include "base/words.h"

static bool reads_all(const grid_t *table)
{
    return !table->possible || (table->column && strcmp(table->column, "all") == 0);
}

void note_title(grid_t *table, size_t cell, const token_t *token)
{
    table->titles = cell;
    if (table->column && !reads_all(table) && strcmp(token->text, table->column) == 0)
        table->chosen = cell;
}

/* pandas and R write their index under an empty title. */
void choose_column(grid_t *table, reader_t *reader, bool unnamed_first)
{
    uint64_t number;

    if (reads_all(table))
        return;
    if (table->column && parse_size(table->column, &number) && number > 0)
        table->chosen = number;
    else if (table->column && !table->chosen)
        reject_line(reader, 1,
                    "no column is named '%s'; --column also takes a number from 1, or all",
                    table->column);
    else if (!table->column && unnamed_first && table->titles == 2)
        table->chosen = 2;
}

void note_first_number(grid_t *table, int64_t value)
{
    table->first = table->rows ? table->first : value;
    table->not_counted |=
        (uint64_t)table->first > 1 || (uint64_t)value != (uint64_t)table->first + table->rows;
}

void end_row(grid_t *table, reader_t *reader, uint64_t line, size_t cells)
{
    bool by_name = table->titles && !(table->column && parse_size(table->column, &(uint64_t){0}));

    table->width = table->rows++ ? table->width : cells;
    table->ragged |= cells != table->width;
    if (table->chosen &&
        (table->ragged || cells < table->chosen || (by_name && cells != table->titles)))
        reject_line(reader, line,
                    "this row has %zu cells, which does not fit column %zu of this table; is a "
                    "cell empty, or a title missing?",
                    cells, table->chosen);
}

void end_table(const grid_t *table, reader_t *reader)
{
    bool titled = table->titles == table->width && table->rows >= 2;
    bool indexed = !table->not_counted && table->rows >= (table->titles ? 2U : 3U);

    if (!reads_all(table) && !table->chosen && !table->ragged && table->width > 1 &&
        (titled || indexed))
        reject_line(reader, 1,
                    "this is a table of %zu columns; choose one with --column NAME or --column "
                    "NUMBER, or read every cell with --column all",
                    table->width);
}

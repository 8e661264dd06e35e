/* The numbers in one column of a table, and telling a table from a loose list of numbers. */
#ifndef INPUT_TABLE_H
#define INPUT_TABLE_H

#include "input/sheet.h"
#include "input/tokens.h"

typedef struct {
    sheet_t sheet; /* open only if the file is read as a table */
    size_t chosen; /* from 1 */
    size_t width;  /* of the first row, or of titles that the column was found by */
    bool by_title, single;
} column_reader_t;

/* Opens the sheet if a column is chosen, or if the file has titles and a separator. Without a
 * choice that is a problem, but for a single column beside the unnamed index of pandas or R. */
void open_column(column_reader_t *column, reader_t *reader, table_choice_t choice);

/* The chosen cell of the next row. False at the end, or on a problem. */
bool next_in_column(column_reader_t *column, table_choice_t choice, token_t *token);

/* The lines of a loose list, which may yet turn out to be a table. It starts as {0}. */
typedef struct {
    size_t titles; /* tokens in the last line of titles */
    size_t width;  /* tokens in the first row */
    uint64_t rows;
    int64_t first;    /* number in the first row */
    bool ragged;      /* the rows differ in width */
    bool not_counted; /* the first column does not count up from 0 or 1 */
} grid_t;

void note_first_number(grid_t *grid, int64_t value);
void end_row(grid_t *grid, size_t tokens);

/* After the last row. It is a problem if they make a table. */
void refuse_table(const grid_t *grid, reader_t *reader);

#endif

/*
 * A table, row by row. The file's one separator is found from its first rows, and the cells are
 * then read as RFC 4180 has it, but for quotes that enclose no whole cell, which are text. Blank
 * lines and those that start with '#' are no rows.
 */
#ifndef INPUT_SHEET_H
#define INPUT_SHEET_H

#include <csv.h>

#include "base/words.h"
#include "input/reader.h"

/* What the command line says about a table. */
typedef struct {
    const char *column; /* a title, a number from 1, "all", or NULL */
    char separator;     /* 0: it is found from the file */
} table_choice_t;

/* What the quotes of a row did to its lines. */
typedef struct {
    size_t lines;
    size_t first, last; /* cells of its first and last line, if quotes meant nothing */
    bool unquoted;      /* some cell has no quotes around it */
    bool loose;         /* a quote is part of a cell's text, and is not doubled */
    bool broken;        /* that cell has several lines */
} quoting_t;

typedef struct {
    reader_t *reader;
    char separator;       /* a tab, comma or semicolon; or a space, for runs of blanks */
    char rival;           /* a second separator that fits the file as well, or 0 */
    LIST(words_t) sample; /* the first rows, which next_cells will give too */
    size_t captions;      /* of them, those above the table */
    words_t cells;        /* of the last row */
    uint64_t line;        /* where that starts */
    quoting_t quoting;    /* of that row */
    size_t width;         /* the most cells of a row before it */
    bool in_row, told_of_comment, told_of_lines;
    uint64_t rows; /* read so far */
    struct csv_parser parser;
} sheet_t;

/* Looks at the reader's next lines, and takes none but a first one that names the separator, as
 * Excel's "sep=;" does. */
void open_sheet(sheet_t *sheet, reader_t *reader, char separator);
void close_sheet(sheet_t *sheet);

/* Fills sheet->cells. False at the end, or on a problem, which a rival separator is. */
bool next_cells(sheet_t *sheet);

/* Whether one column is chosen. */
static inline bool has_column(table_choice_t choice)
{
    return choice.column && strcmp(choice.column, "all") != 0;
}

/* If one of the first rows has this title, makes those above it captions and returns true. */
bool skip_to_title(sheet_t *sheet, const char *column);

/* The column, from 1, that a title or a number stands for in a table with this first row; 0 after a
 * problem. Sets *by_title. */
size_t find_column(const sheet_t *sheet, const words_t *first, const char *column, bool *by_title);

/* Whether a cell is what a spreadsheet shows for an error, which only looks like a comment. */
bool is_error_cell(const char *cell, size_t length);

#endif

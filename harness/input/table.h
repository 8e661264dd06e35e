/* Telling a table from a plain list of numbers, and choosing its column. */
#ifndef INPUT_TABLE_H
#define INPUT_TABLE_H

#include "input/tokens.h"

/* It starts with the first two set. Columns count from 1. */
typedef struct {
    bool possible;      /* the numbers are one list, so a table would need a choice */
    const char *column; /* a name, a number, "all", or NULL */
    size_t chosen;      /* 0: every cell is read */
    size_t titles;      /* cells in the last line of titles */
    size_t width;       /* cells in the first row */
    uint64_t rows;
    int64_t first;    /* number in the first row */
    bool ragged;      /* the rows differ in width */
    bool not_counted; /* the first column does not count up from 0 or 1 */
} grid_t;

/* Notes a title, a row's first number, and a row's end. */
void note_title(grid_t *table, size_t cell, const token_t *token);
void note_first_number(grid_t *table, int64_t value);
void end_row(grid_t *table, reader_t *reader, uint64_t line, size_t cells);

/* Before the first row; and after the last, where a table without a chosen column is a problem. */
void choose_column(grid_t *table, reader_t *reader, bool unnamed_first);
void end_table(const grid_t *table, reader_t *reader);

#endif

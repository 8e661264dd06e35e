/* The cells of a typed line, and which of them are numbers. */
#ifndef INPUT_TOKENS_H
#define INPUT_TOKENS_H

#include "input/reader.h"

typedef struct {
    char text[48]; /* its start, without quotes */
    size_t length;
    bool after_comma;
    size_t commas;  /* and semicolons before it, since the last token or the line's start */
    bool after_tab; /* with nothing else before it */
    bool bracketed; /* as in [1] */
} token_t;

/* Takes the next token of this line. At the line's end, takes that and returns false. */
bool next_token(reader_t *reader, token_t *token);

/* Whether it is a whole number, also as 5.0 or 1e+05. */
bool parse_token(const token_t *token, int64_t *value, bool *overflows);

/* Whether it could start a title. What stands for a missing number cannot. */
bool is_word(const token_t *token);

/* Telling a table from a plain list of numbers, and choosing its column. It starts with the first
 * two set. Columns count from 1. */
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

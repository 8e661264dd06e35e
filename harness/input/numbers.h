/*
 * Typed whole numbers, parted by spaces, tabs, commas, semicolons or line ends. They may be quoted.
 * '#' starts a comment, and lines of words above the first number are titles. Or one column of a
 * table. A NumPy file reads the same, with a line for each row.
 */
#ifndef INPUT_NUMBERS_H
#define INPUT_NUMBERS_H

#include "input/table.h"

/* NumPy's files of integers, of any size and byte order, in one or two dimensions. */

typedef struct {
    unsigned size; /* of a number; 0 until the header is read */
    bool is_signed, big_endian;
    uint64_t count, columns, taken;
} npy_t;

/* False on a problem. The reader is at the start of a file that it has found to be NumPy's. */
bool read_npy_header(reader_t *reader, npy_t *npy);

/* Row by row. False at the end, or on a problem. */
bool next_in_npy(reader_t *reader, npy_t *npy, int64_t *value);

/* Whether a plain file starts as NumPy's do. */
bool is_npy_file(const char *path);

typedef struct {
    reader_t *reader;
    int64_t least, most;   /* the numbers allowed */
    uint64_t line;         /* of the last number; 0 before the first */
    uint64_t gap;          /* the line of an empty cell below the last title, or 0 */
    size_t cell;           /* of the last token in its line, from 1 */
    bool dashes;           /* a lone "-" is allowed, and reads as -1 */
    bool after_comma;      /* the last number was followed at once by a comma */
    bool started;          /* past the titles */
    bool opened;           /* it is known whether the file is a table */
    bool one_list;         /* so that a table would need a choice */
    table_choice_t choice; /* which then is this */
    column_reader_t column;
    grid_t grid;
    npy_t npy;
} numbers_t;

/* False at the end, or on a problem. */
bool next_number(numbers_t *numbers, int64_t *value);

/* Frees what reading `one_list` holds. The reader stays open. */
void end_numbers(numbers_t *numbers);

/* Whole files. `memory` is as for open_reader. */

/* Appends int64_t values. */
bool read_values(const char *path, table_choice_t choice, int64_t least, uint64_t memory,
                 buffer_t *values, problem_t *problem);

/* Appends an sxl_pair for each line. Both numbers are below `size`; if `ordered`, the first is not
 * above the second. */
bool read_pairs(const char *path, uint64_t size, bool ordered, uint64_t memory, pair_list_t *pairs,
                problem_t *problem);

#endif

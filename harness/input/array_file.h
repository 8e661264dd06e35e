/*
 * A suffix array as other programs write it: in decimal, as NumPy's array, or as little-endian
 * numbers of 1 to 8 bytes; with or without a row for a terminator, which is first or last and holds
 * n.
 */
#ifndef INPUT_ARRAY_FILE_H
#define INPUT_ARRAY_FILE_H

#include "base/buffer.h"

typedef struct array_file array_file_t;

/* `n` is the text's length, which tells the forms apart. Returns NULL on a problem. A file with
 * the wrong number of rows is a problem with status EXIT_FINDING. */
/* What cannot be read twice is copied into the folder `scratch`, or if that is NULL the usual one.
 */
array_file_t *open_array_file(const char *path, const char *scratch, uint64_t n,
                              problem_t *problem);

/* Gives the n rows in turn. False after the last, or on a problem. */
bool next_row(array_file_t *file, uint64_t *position);
void close_array_file(array_file_t *file);

/* All rows at once, as entries of `size` bytes. One that is too large for that becomes the
 * largest that fits. */
bool read_array_file(const char *path, const char *scratch, uint64_t n, size_t size, buffer_t *rows,
                     problem_t *problem);

/* The same where positions count from `base`. They are given as they stand. */
bool read_array_from(uint64_t base, const char *path, uint64_t n, size_t size, buffer_t *rows,
                     problem_t *problem);

#endif

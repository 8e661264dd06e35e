/* NumPy's files of integers, of any size and byte order, in one or two dimensions. */
#ifndef INPUT_NPY_H
#define INPUT_NPY_H

#include "input/reader.h"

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

#endif

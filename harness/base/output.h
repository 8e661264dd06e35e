/* Standard output, or a file that is written whole or not at all. */
#ifndef BASE_OUTPUT_H
#define BASE_OUTPUT_H

#include <stdio.h>

#include "base/buffer.h"
#include "base/problem.h"

typedef struct {
    FILE *file;
    const char *name; /* for messages */
    const char
        *packing; /* as libarchive names the filter that the file's ending asks for, or NULL */
    char *target; /* the path to rename to; NULL if `file` is written in place */
} output_t;

/* path NULL or "-": standard output. Until it is closed, a file has no name, so no failure and no
 * signal can leave a part of it behind or harm an earlier one. A file with a compression ending is
 * packed. No input of base/inputs.h is changed. Errors end the program. */
output_t open_output(const char *path);
void close_output(output_t *output);

/* Ends the program if a write has failed; long outputs call it as they go. */
void check_output(const output_t *output);

/* Ends the program now if the file could not be written later. */
void check_writable(const char *path);

/* Where a chain of links ends, for free(): at a file, which need not exist, or at a descriptor,
 * such as /dev/fd/3. */
char *follow_links(const char *path);
bool names_descriptor(const char *path);

void write_file(const char *path, const void *bytes, size_t count);

/* Like mkdir -p. The first is false, with errno, unless it can then be written. */
bool try_making_folder(const char *path);
void make_folder(const char *path);

/* A decimal number, and then the character `after`. */
void put_number(FILE *file, uint64_t number, char after);

/* Compression endings, and packing a file. The length of a path without its compression ending. */
size_t without_packing(const char *path);

/* "gzip", "xz", "zstd" or "bzip2" for a path with that ending, else NULL. */
const char *packing_for(const char *path);

/* Writes all of one file, packed, to another. On a failure, errno says why. */
bool pack_file(int from, const char *packing, int to);

#endif

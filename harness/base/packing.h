/* Compression endings, and packing a file. */
#ifndef BASE_PACKING_H
#define BASE_PACKING_H

#include "base/problem.h"

/* The length of a path without its compression ending. */
size_t without_packing(const char *path);

/* "gzip", "xz", "zstd" or "bzip2" for a path with that ending, else NULL. */
const char *packing_for(const char *path);

/* Writes all of one file, packed, to another. On a failure, errno says why. */
bool pack_file(int from, const char *packing, int to);

#endif

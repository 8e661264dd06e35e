/* The saved index. docs/index-format.md describes the file. */
#ifndef INPUT_INDEX_FILE_H
#define INPUT_INDEX_FILE_H

#include "input/corpus.h"

/* The arrays and the corpus point into the mapping, and are read-only. */
typedef struct {
    const char *path;
    void *mapping;
    size_t size;
    sxl_arrays arrays;
    corpus_t corpus;
} index_file_t;

/* By its ending, or its first bytes. */
bool is_index_file(const char *path);

/* By the letters of its signature alone, which a change of line ends leaves as they are. */
bool starts_like_index(const uint8_t *bytes, size_t count);

/* Errors stay in the stream. */
void write_index_file(FILE *file, const corpus_t *corpus, const sxl_arrays *arrays);

/* Checks the header only, so it takes the same time at any size. Damage is a problem with status
 * EXIT_FINDING. */
bool open_index_file(const char *path, index_file_t *file, problem_t *problem);

/* Reads all of it, and names the first part that is damaged. */
bool verify_index_file(const index_file_t *file, problem_t *problem);
void close_index_file(index_file_t *file);

#endif

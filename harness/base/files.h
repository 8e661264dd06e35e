/* Small files, such as logs, taken whole. */
#ifndef BASE_FILES_H
#define BASE_FILES_H

#include "base/buffer.h"
#include "base/words.h"

/* They end the program on an error. */
buffer_t read_whole_file(const char *path);
void copy_file(const char *from, const char *to);

/* Copies a log to stderr, if it is there. */
void show_log(const char *path);

/* What a shell script prints, for free(), without its last line end; NULL if it fails. The
 * arguments are $1 and so on, and end with NULL. */
char *output_of(const char *folder, const char *script, const char *const *arguments);

/* A log's first line that holds `words`, or NULL; and its last that is not blank, or "". Without
 * colours, and for free(). */
char *line_with(const char *path, const char *words);
char *last_line_of(const char *path);

/* Adds the paths of the plain files below a folder, in their byte order. Links to folders are not
 * followed. False if a folder cannot be read. */
bool list_files_below(const char *folder, words_t *paths, problem_t *problem);

/* The same, without the files and folders below it that `is_unwanted` picks. These go to `left`. */
bool list_files_except(const char *folder, bool (*is_unwanted)(const char *path, bool is_folder),
                       words_t *paths, words_t *left, problem_t *problem);

#endif

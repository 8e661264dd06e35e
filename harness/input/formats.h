/* The formats of texts, and how a file's is told. */
#ifndef INPUT_FORMATS_H
#define INPUT_FORMATS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
    FORMAT_BY_ENDING,
    FORMAT_RAW,
    FORMAT_FASTA,
    FORMAT_FASTQ,
    FORMAT_LINES,
    FORMAT_U16,
    FORMAT_U32,
    FORMAT_INTS,
    FORMAT_NPY,
    FORMAT_JSON_LINES,
} format_t;

/* FORMAT_BY_ENDING for an unknown name. */
format_t format_named(const char *name);
format_t format_of_path(const char *path);

/* In bytes; 0 where the file tells. */
unsigned symbol_size_of(format_t format);

/* Says so if the first bytes of a file that is read raw look like another format. */
void note_appearance(const char *path, const uint8_t *bytes, size_t count);

/* Whether macOS or Windows left this in a folder for its own use. A file must have both the name
 * and the first bytes of such a one. */
bool is_clutter(const char *path, bool is_folder);

#endif

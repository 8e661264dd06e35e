/* A project file: sections of keys and values, as inih reads them. */
#ifndef INPUT_PROJECT_H
#define INPUT_PROJECT_H

#include "base/list.h"
#include "base/words.h"

#define PROJECT_FILE "suffixlab.ini"

typedef struct {
    char *name; /* NULL for the keys above the first section */
    words_t keys, values;
    number_list_t lines; /* of the keys */
} section_t;

/* The first is the one without a name. */
typedef LIST(section_t) section_list_t;

/* Ends the program on a mistake, such as a key that is not `known`. The values of `commands`, which
 * are parted by spaces, are for a shell: they keep their lines, and all that looks like a comment.
 */
section_list_t read_project(const char *path, const words_t *known, const char *commands);
void free_project(section_list_t *sections);

#endif

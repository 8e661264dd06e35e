/* Other people's code as back-ends. */
#ifndef FOREIGN_FOREIGN_H
#define FOREIGN_FOREIGN_H

#include "base/words.h"
#include "suffixlab_plugin.h"

/* Told of a fault that the guards have found; it may be called from a signal handler, on any
 * thread, and does not return. */
typedef void convict_t(const char *name, const char *detail);

typedef struct {
    words_t plugins; /* LIB.so or LIB.so:FUNCTION */
    words_t commands;
    const char *scratch; /* a folder for the commands' files */
    convict_t *convict;  /* NULL: no guards, so that time can be measured */
} foreign_t;

/* Appends descriptors if an opened library is a known one. */
typedef void recognize_t(void *library, buffer_t *found);

/* An sxl_backend for each piece of code. They last as long as the process. Ends the program if
 * something cannot be loaded. */
buffer_t load_foreign(const foreign_t *foreign, recognize_t *recognize);

/* Whether one of these has that kind and name. */
bool is_taken(const sxl_backend *backends, size_t count, sxl_kind kind, const char *name);

/* The loaders append sxl_backend items to `found`. */

void adopt_command(const char *command, const char *scratch, buffer_t *found);

/* The command with {text} and {out} replaced by references to the shell's $1 and $2, for free().
 * Where one is missing, standard input or output takes its place. */
char *command_script(const char *command);

/* What follows this in a failure's message is the user's mistake, and no fault of the back-end. */
#define CANNOT_RUN "the command cannot be run"

/* Makes a descriptor call the code that it had through guard pages, with read-only input and
 * poisoned output. */
void guard_backend(sxl_backend *backend, convict_t *convict);

#endif

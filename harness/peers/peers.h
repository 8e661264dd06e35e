/* Other people's code as back-ends. */
#ifndef PEERS_PEERS_H
#define PEERS_PEERS_H

#include "base/words.h"
#include "suffixlab_plugin.h"

/* The peers that are linked in, ended by NULL. */
const sxl_backend *const *linked_peers(void);

/* Told of a fault that the guards have found; it may be called from a signal handler, on any
 * thread, and does not return. */
typedef void convict_t(const char *name, const char *detail);

typedef struct {
    words_t plugins; /* LIB.so or LIB.so:FUNCTION */
    words_t commands;
    const char *scratch; /* a folder for the commands' files */
    convict_t *convict;  /* NULL: no guards, so that time can be measured */
} foreign_t;

typedef struct {
    const sxl_backend **all; /* the foreign ones, then the linked peers, then NULL */
    size_t foreign;
} plugins_t;

/* The result lasts as long as the process. Ends the program if something cannot be loaded. */
plugins_t load_plugins(const foreign_t *foreign);

/* The loaders append sxl_backend items to `found`. */

/* The descriptors for libdivsufsort or libsais, if the opened library has their symbols. */
void recognize_library(void *library, buffer_t *found);

/* `function` is int (const uint8_t *text, int32_t *sa, int32_t n). */
void adopt_function(const char *name, void *function, buffer_t *found);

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

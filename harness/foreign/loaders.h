/* The parts that load_foreign is made of. */
#ifndef FOREIGN_LOADERS_H
#define FOREIGN_LOADERS_H

#include "foreign/foreign.h"

/* Ends the program if it cannot. The library's own symbols go before any of ours or the C
 * library's. */
void *open_library(const char *path);

/* These append sxl_backend items to `found`. */
void adopt_command(const char *command, const char *scratch, buffer_t *found);
void adopt_built(const foreign_t *foreign, const char *path, const char *name, buffer_t *found);
void adopt_script(const foreign_t *foreign, const char *adapter, const char *path,
                  const char *function, buffer_t *found);

/* A descriptor without functions for a function of that kind. */
sxl_backend describe_function(const char *kind, const char *name, unsigned width);

/* Makes a descriptor call the code that it had through guard pages, with read-only input and
 * poisoned output. */
void guard_backend(sxl_backend *backend, convict_t *report);

/* Makes it translate between our conventions and those of the contract in force. */
void translate_backend(sxl_backend *backend);

/* In such a descriptor, `user` is the one that it wraps. The code finds its own in the job. */
static inline const sxl_backend *enter(sxl_job *job)
{
    job->backend = job->backend->user;
    return job->backend;
}

#endif

/* The parts that load_foreign is made of. */
#ifndef FOREIGN_LOADERS_H
#define FOREIGN_LOADERS_H

#include "foreign/foreign.h"

/* Ends the program if it cannot. The library's own symbols go before any of ours or the C
 * library's. */
void *open_library(const char *path);

/* End the process with a fault. The first marks it by `subject`, as mark_fault does. */
_Noreturn void convict(cause_t cause, const char *subject, const char *format, ...) PRINTF(3);
_Noreturn void convict_of(const fault_t *fault);

/* Where a back-end has a function that `fills` an array. */
typedef struct {
    const char *backend;
    void *function;                  /* in C */
    void *peer;                      /* or the library that it is in */
    struct interpreter *interpreter; /* or the script */
} origin_t;

void add_origin(origin_t origin, bool guarded);

/* These append sxl_backend items to `found`. */
void adopt_command(const char *command, const char *scratch, backend_list_t *found);
origin_t adopt_built(const job_t *job, const char *path, const char *name, backend_list_t *found);
origin_t adopt_script(const foreign_t *foreign, const char *adapter, const char *path,
                      const char *function, backend_list_t *found);

/* A descriptor for a function of that job, without the means to call it. */
sxl_backend describe_function(const job_t *job, const char *name, unsigned width);

/* Makes a descriptor call the code that it had through guard pages, with read-only input and
 * poisoned output. */
void guard_backend(sxl_backend *backend);

/* Makes it translate between our conventions and those of the contract in force. */
void translate_backend(sxl_backend *backend);

/* In such a descriptor, `user` is the one that it wraps. The code finds its own in the job. */
static inline const sxl_backend *enter(sxl_job *job)
{
    job->backend = job->backend->user;
    return job->backend;
}

#endif

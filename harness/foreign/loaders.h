/* The parts that load_foreign is made of. */
#ifndef FOREIGN_LOADERS_H
#define FOREIGN_LOADERS_H

#include "foreign/foreign.h"
#include "suffixlab_plugin.h"
#include <sys/types.h>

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

void adopt_command(const char *command, const char *scratch, backend_list_t *found);
origin_t adopt_built(const job_t *job, const char *path, const char *name, backend_list_t *found);
origin_t adopt_script(const foreign_t *foreign, const char *adapter, const char *path,
                      const char *function, backend_list_t *found);

/* A descriptor for a function of that job, without the means to call it. */
sxl_backend describe_function(const job_t *job, const char *name, unsigned width);

/* Makes a descriptor call the code that it had by the contract in force. With `fences` the code
 * gets read-only input and poisoned output, between guard pages. */
void guard_backend(sxl_backend *backend, bool fences);

/* Calling code that says "0 on success", as a back-end. SXL_OK for 0; else a failure that names the
 * result. */
sxl_status status_from_result(sxl_job *job, int64_t result);

/* The sort() of a descriptor whose `user` is int (const uint8_t *text, INDEX *sa, INDEX n), with
 * signed indexes of its width. */
sxl_status call_sorter(sxl_job *job, const sxl_string *string, void *sa, void *lcp);

/* Arrays between inaccessible pages. A stray access is reported with the array's name. */

typedef struct fence fence_t;

/* Installs the signal handler, which also knows a stack overflow. */
void start_fences(void);

/*
 * An array can touch only one of its two guard pages: the seed picks which, mostly the one after
 * it. Writes into the gap on the other side are found when the fence is closed.
 */
fence_t *fence_input(const char *name, const void *content, size_t bytes, size_t zeros,
                     uint64_t seed);
fence_t *fence_output(const char *name, size_t bytes, uint64_t seed);

void *fenced(const fence_t *fence);

/* Checks that each cell of an output was written, and copies them out. */
void take_output(const fence_t *fence, size_t cell_size, void *destination);
void close_fence(fence_t *fence);

/* A process that serves a script's function, by the protocol in docs/adapters.md. */

typedef struct interpreter {
    words_t command;
    pid_t pid; /* 0 until it is started */
    int socket;
    uint64_t idle_bytes;
} interpreter_t;

typedef enum {
    CALL = 1,
    ASK = 2
} operation_t;

typedef struct {
    const void *data;
    size_t size;
} bytes_t;

/* Ends the program if the function cannot be loaded. */
void start_interpreter(interpreter_t *interpreter);

/* Returns the answer's numbers. Whatever else comes of it is a fault, and does not return.
 */
number_list_t ask_interpreter(interpreter_t *interpreter, operation_t operation, bytes_t first,
                              bytes_t second);

#endif

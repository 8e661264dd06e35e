/*
 * A host: the small program that foreign code runs in. The user's compiler links it to a source,
 * and alone it opens a plugin. It needs only the C library, so all else in the process is the
 * user's.
 */
#ifndef FOREIGN_HOST_HOST_H
#define FOREIGN_HOST_HOST_H

#include "base/buffer.h"
#include "foreign/host/wire.h"

/* For the few symbols that other code must find. */
#define EXPORTED __attribute__((weak, visibility("default")))

/* These are NULL unless their sanitizer is in the process. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
#define IF_LINKED __attribute__((weak, visibility("default")))
IF_LINKED void __asan_init(void);
IF_LINKED void __tsan_write4(void *address);
IF_LINKED void __ubsan_handle_builtin_unreachable(void *place);
IF_LINKED void __sanitizer_set_report_fd(void *file);
/* NOLINTEND(bugprone-reserved-identifier) */

/* These reply, and end the process. The first may be called from a signal handler. */
_Noreturn void convict(cause_t cause, const char *subject, const char *format, ...) PRINTF(3);
_Noreturn void refuse_code(const char *format, ...) PRINTF(1);

/* Zeroed memory, which is never NULL. */
void *need_memory(size_t count, size_t size);

/* Around calls of the code; the reply gets their mean time. */
void start_clock(void);
void stop_clock(uint64_t calls);

/* Within a call: takes the time since `since`, which is from read_clock, off the clock. */
uint64_t read_clock(void);
void excuse_time(uint64_t since);

/* The code that is served. */
typedef struct {
    void *library;     /* for dlsym */
    void *function;    /* that a plugin is named with, or NULL */
    buffer_t backends; /* described_t, whose pointers are real here */
    greeting_t greeting;
} code_t;

/* `path` is "" for the program itself, whose function is behind the exports of an adapter. */
void load_code(const char *path, const char *function, code_t *code);
void add_descriptor(code_t *code, const sxl_backend *backend);

void *open_library(const char *path);
void adopt_exports(code_t *code);
void adopt_libsais(code_t *code);

/* Calls a job's function on these arrays, and sets the call's number to its result. Rows are added
 * to `rows`, and a structure is left in *state. */
sxl_status call_function(const code_t *code, sxl_job *job, call_t *call, void *const *arrays,
                         buffer_t *rows, void **state);

/* Adds the rows that a function has left in its fields. */
void gather_rows(const call_t *call, void *const *arrays, buffer_t *rows);

/* SXL_OK for 0; else a failure that names the result. */
sxl_status status_from_result(sxl_job *job, int64_t result);

/* Does a call whose arrays lie in `shared`. What has no fixed length is added to `payload`. */
void perform(const code_t *code, operation_t operation, call_t *call, uint8_t *shared,
             buffer_t *payload);

/* Has threads answer the queries from 0 to `count`, in parts of at most `chunk`. */
typedef void part_answerer_t(void *user, size_t from, size_t count);
void share_batch(const call_t *call, size_t chunk, part_answerer_t *answer, void *user);

/* Whether the code has shown that it can use threads. */
bool is_threaded(const code_t *code);

/* Commits a fault of that kind, so that a tool can show that it sees one. */
void commit_canary(const char *kind);

/* Under AFL++, the code's edges are counted in its map from now on. */
void attach_coverage(void);

/* Makes a call's first edge independent of the call before it. */
void restart_coverage(void);

/* Arrays between inaccessible pages. A stray access is reported with the array's name. */
typedef struct fence fence_t;

/* Installs the signal handler, which also knows a stack overflow. */
void start_fences(void);

/*
 * A copy of an input, or a poisoned output. A guarded array can touch only one of its two guard
 * pages: the call's seed picks which, mostly the one after it. Writes into the gap on the other
 * side are found when the fence is closed. For a call that is not guarded, it is plain memory.
 */
fence_t *open_fence(const call_t *call, const array_t *array, const void *content);
void *fenced(const fence_t *fence);

/* Checks that the cells of an output were written; of one that is COUNTED, the first `count`. */
void check_written(const fence_t *fence, uint64_t count);
void close_fence(fence_t *fence);

#endif

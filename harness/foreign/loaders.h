/* The parts that load_plugins is made of. */
#ifndef FOREIGN_LOADERS_H
#define FOREIGN_LOADERS_H

#include <sys/types.h>

#include "foreign/foreign.h"
#include "foreign/host/wire.h"

/* End the process with a fault. The first marks it by `subject`, as mark_fault does. */
_Noreturn void convict(cause_t cause, const char *subject, const char *format, ...) PRINTF(3);
_Noreturn void convict_of(const fault_t *fault);

/* The threads that code is told to use, and the most that OpenMP grants it; 0 leaves either open.
 */
typedef struct {
    unsigned threads, granted;
} team_t;

/* Adds the environment variables that tell a program its team. */
void add_team(words_t *environment, team_t team);

/* A process has one team for all its life, since code may size its tables by it just once. */
typedef struct {
    pid_t pid;
    int socket;
    team_t team;
    uint64_t idle_bytes, calls;
    bool spent;        /* the function has been called in it */
    size_t structures; /* that it holds */
} process_t;

/* Foreign code in a program of its own: a host, or a script's adapter. */
typedef struct {
    const foreign_t *foreign;
    words_t command, environment;
    const char *path, *function; /* for messages */
    unsigned traits;
    bool threaded; /* it has shown that it can use threads */
    bool warms;    /* its adapter warms the code up when it is told to */
    int log;       /* if not 0, its own, in which the reports of known faults are looked for */
    LIST(process_t) processes;
    process_t *current; /* for the case in force, or NULL */
} remote_t;

remote_t *new_remote(const foreign_t *foreign, const char *path, const char *function);

/* Starts it, and returns its first reply. Ends the program if the code cannot be loaded. */
buffer_t greet_remote(remote_t *remote);

typedef struct {
    const void *data;
    size_t size;
} bytes_t;

/* Between these, a thread has all remote code to itself, and its own work is not measured.
 * `anew`: what follows needs nothing from earlier calls, so calls=1 gives it a new process. */
void enter_remote(remote_t *remote, bool anew);
void leave_remote(void);

/* Returns the reply's payload. Whatever else comes of it is a fault, and does not return. */
buffer_t ask_remote(remote_t *remote, operation_t operation, bytes_t first, bytes_t second);

/* How often a call that can be repeated is to be; 0: just once. */
uint64_t take_repeats(void);

/* The three in one, for a script. */
number_list_t ask_script(remote_t *remote, operation_t operation, bytes_t first, bytes_t second);

/* The memory that all hosts share with this process, with room for that many bytes. It may move. */
uint8_t *shared_memory(size_t bytes);
size_t shared_bytes(void);

/* Where a back-end comes from, and whether it has a function that `fills` an array. */
typedef struct {
    const char *backend;
    size_t code;
    remote_t *remote;                      /* NULL for a command or a linked peer */
    const struct command_backend *command; /* or NULL */
    unsigned position;                     /* among the back-ends of its code */
    const char *overload;                  /* or NULL */
    bool fills;
    bool is_peer; /* then its library may have the job's function */
} origin_t;

void add_origin(origin_t origin);

origin_t adopt_command(const foreign_t *foreign, const char *command, backend_list_t *found);
void list_by_command(const struct command_backend *command, const case_t *c, buffer_t *numbers);
origin_t adopt_script(const foreign_t *foreign, const char *adapter, const char *path,
                      const char *function, backend_list_t *found);

/* A library, or a host that sources.h has built. `is_source`: its function is behind an adapter. */
origin_t adopt_hosted(const foreign_t *foreign, const char *path, const char *function,
                      bool is_source, backend_list_t *found);

/* A descriptor for a function of that job, or with NULL a sorter, without the means to call it. */
sxl_backend describe_function(const job_t *job, const char *name, unsigned width);

/* The flags that follow from what an adapter has said. */
unsigned flags_from_adapter(uint64_t said, sxl_kind kind);

/* Makes each function that a descriptor has call the host's descriptor at that position. With
 * `serial`, no two threads call it at once. */
void make_proxy(sxl_backend *backend, remote_t *remote, unsigned position, bool serial);

/* Asks a host for the job's own function: whether it has one, or with `c` to call it. */
int64_t fill_in_host(remote_t *remote, const job_t *job, const case_t *c, void *out);

void list_in_host(remote_t *remote, unsigned position, const case_t *c, buffer_t *numbers);

/* For an operation without arguments. Returns its number. */
int64_t tell_host(remote_t *remote, operation_t operation);

/* Makes a descriptor call the code that it had by the contract in force. */
void translate_backend(sxl_backend *backend);

/* The LD_PRELOAD that a library needs if it is built with ASan, for free(); else NULL. */
char *preload_for(const char *library);

#endif

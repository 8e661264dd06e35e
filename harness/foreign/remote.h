/* The processes that serve foreign code, in any language. */
#ifndef FOREIGN_REMOTE_H
#define FOREIGN_REMOTE_H

#include "foreign/foreign.h"
#include "foreign/host/wire.h"

/* Ends the process with a fault, and marks that by `subject` as mark_fault does. */
_Noreturn void convict(const foreign_t *foreign, cause_t cause, const char *subject,
                       const char *format, ...) PRINTF(4);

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
struct remote {
    foreign_t *foreign;
    words_t command, environment;
    const char *path, *function; /* for messages */
    bool is_host, has_own_asan;
    bool threaded; /* it has shown that it can use threads */
    bool warms;    /* its adapter warms the code up when it is told to */
    bool watches;  /* its adapter says when the code has started a thread */
    int log;       /* if not 0, its own, in which the reports of known faults are looked for */
    LIST(process_t) processes;
    process_t *current; /* for the case that is being run, or NULL */
    const case_t *c;    /* while it is entered */
    double entered_wall, entered_cpu;
};

remote_t *new_remote(foreign_t *foreign, const char *path, const char *function);

/* Starts it, and returns its first reply. Ends the program if the code cannot be loaded. */
buffer_t greet_remote(remote_t *remote);

typedef struct {
    const void *data;
    size_t size;
} bytes_t;

/* Between these, a thread has all remote code to itself, and its own work is not measured.
 * `anew`: what follows needs nothing from earlier calls, so calls=1 gives it a new process. */
void enter_remote(remote_t *remote, const case_t *c, bool anew);
void leave_remote(remote_t *remote);

/* Returns the reply's payload. Whatever else comes of it is a fault, and does not return. */
buffer_t ask_remote(remote_t *remote, operation_t operation, unsigned flags, bytes_t first,
                    bytes_t second);

/* The memory that all hosts share with this process, with room for that many bytes. It may move. */
uint8_t *shared_memory(foreign_t *foreign, size_t bytes);

#endif

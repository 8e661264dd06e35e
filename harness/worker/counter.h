/* Counting a worker's instructions with Valgrind's callgrind. Only the measured region is
 * instrumented, so one process serves a whole sweep at little cost in between. */
#ifndef WORKER_COUNTER_H
#define WORKER_COUNTER_H

#include "foreign/foreign.h"
#include "worker/profile.h"

enum {
    SMALL_INPUT = 4096
};

typedef struct {
    const char *dumps; /* an empty folder; after each measured run it holds callgrind's files */
    const char
        *profile; /* unless NULL, such a run leaves its counts by site there, and reports none */
    bool caches;  /* are simulated */
} counter_t;

/* The parent's side: the command that starts a worker, made to run it under callgrind. The user's
 * own Valgrind settings are left out. */
words_t under_callgrind(const words_t *command, counter_t counter);

/* The worker's side, which takes in the back-end's host. Outside callgrind they do nothing. The
 * second is false if a child process is still running, whose work is then missing. */
void start_counting(const foreign_backend_t *backend);
bool stop_counting(const foreign_backend_t *backend, const case_t *c, effort_t *effort);

/* Lets what is not measured run faster, unless the input is small: instrumenting the code anew
 * would then cost more. */
void rest_counter(size_t n);

#endif

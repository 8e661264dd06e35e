/*
 * Back-ends run in a child process, so a crash or a hang is a result and not the end, and each has
 * its own peak memory. The child is this program started anew, as OpenMP does not survive a fork.
 */
#ifndef WORKER_WORKER_H
#define WORKER_WORKER_H

#include <sys/types.h>

#include "case/log.h"
#include "worker/launch.h"

/* It starts as {&launch}. The process is started on demand, and again after it has died. */
typedef struct {
    const launch_t *launch;
    pid_t pid;
    int socket, log;
    uint64_t runs;         /* of cases, in this process */
    const build_t *build;  /* that the process has; NULL: the launch's own */
    bool unsanitized;      /* the code is run without the sanitizers, which made it hang */
    bool never_starts;     /* or which died at each start */
    bool tries_tools;      /* on a known fault each, the first time that they are used */
    unsigned tried, blind; /* a bit for each watcher_t that was, and for each that missed it */
} worker_t;

typedef struct {
    outcome_t outcome;
    fault_t fault; /* why it was refused, or failed */
    sample_t sample;
    uint64_t resident; /* the most bytes that the process and its children were seen to hold */
    bool unsanitized;  /* it could not finish under the sanitizers, and ran without */
} result_t;

#define OUTSIDE_CONTRACT                                                                           \
    ((result_t){.outcome = REFUSED,                                                                \
                .fault = {OUTSIDE_LIMITS, .detail = "the size is outside the contract"}})

typedef struct {
    unsigned actions;
    const case_t *c; /* for LOAD */
    const char *backend;
    uint64_t iterations;
    answer_t *answer; /* for FETCH */
    double patience;  /* if not 0, in place of the launch's seconds */
    uint64_t memory;  /* and of its memory */
} order_t;

result_t ask_worker(worker_t *worker, order_t order);
void stop_worker(worker_t *worker);

/* An entry_t for each back-end that a worker has. False if one cannot be started. */
bool list_backends(const launch_t *launch, entry_list_t *entries, fault_t *fault);

#endif

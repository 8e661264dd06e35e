/*
 * Back-ends run in a child process, so a crash or a hang is a result and not the end, and each has
 * its own peak memory. The child is this program started anew, as OpenMP does not survive a fork.
 */
#ifndef WORKER_WORKER_H
#define WORKER_WORKER_H

#include <sys/types.h>

#include "base/words.h"
#include "jobs/judge.h"
#include "worker/protocol.h"

/* The sanitizers make each call take many times its room on the stack. So where the stack overflows
 * under them, the code is built without them, and only an overflow there counts. */
typedef struct second_build second_build_t;
struct second_build {
    words_t command; /* that starts a worker with it; empty until it is needed */
    void (*build)(second_build_t *second);
    const void *call;
    const job_t *job;
};

typedef struct {
    words_t command;        /* that starts a worker */
    words_t typed;          /* the options that it came from, to repeat in a command */
    double seconds;         /* that a request may take */
    uint64_t memory;        /* that the worker and its children may have resident */
    bool logs;              /* its output goes to a log, and not to our stderr */
    bool sanitized;         /* it has code that was built with ASan */
    contract_t contract;    /* that the user has declared for foreign code */
    second_build_t *second; /* may be NULL */
} launch_t;

void free_launch(launch_t *launch);

/* It starts as {&launch}. The process is started on demand, and again after it has died. */
typedef struct {
    const launch_t *launch;
    pid_t pid;
    int socket, log;
    uint64_t runs; /* of cases, in this process */
} worker_t;

typedef enum {
    ANSWERED,
    REFUSED, /* the job is outside the back-end's limits, which is no fault */
    FAILED,
} outcome_t;

typedef struct {
    outcome_t outcome;
    fault_t fault; /* why it was refused, or failed */
    sample_t sample;
    uint64_t resident; /* the most bytes that the process and its children were seen to hold */
} result_t;

#define OUTSIDE_CONTRACT                                                                           \
    ((result_t){.outcome = REFUSED, .fault.detail = "the size is outside the contract"})

typedef struct {
    unsigned actions;
    const case_t *c; /* for LOAD */
    const char *backend;
    uint64_t iterations;
    answer_t *answer; /* for FETCH */
    double patience;  /* if not 0, in place of the launch's seconds */
} order_t;

result_t ask_worker(worker_t *worker, order_t order);
void stop_worker(worker_t *worker);

/* An entry_t for each back-end that a worker has. Ends the program if one cannot be started. */
buffer_t list_backends(const launch_t *launch);
const entry_t *find_entry(const buffer_t *entries, sxl_kind kind, const char *name);

#endif

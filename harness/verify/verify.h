/* Trying back-ends on cases, and keeping a verdict on each. */
#ifndef VERIFY_VERIFY_H
#define VERIFY_VERIFY_H

#include <stdio.h>

#include "trial/kind.h"
#include "trial/worker.h"

typedef struct {
    const kind_t *kind;
    char backend[NAME_SIZE];
    size_t passed;
    size_t refused;                               /* cases outside the back-end's limits */
    size_t left_out;                              /* cases that there was no time for */
    char refusal[sizeof(((fault_t *)0)->detail)]; /* the reason for the first refusal */
    double seconds;
    bool failed;
    fault_t fault;
    case_t witness; /* the case that shows the fault */
} verdict_t;

typedef struct {
    launch_t launch;
    size_t top;          /* the ladder's largest case */
    double rung_seconds; /* that a back-end may spend on one rung of the ladder */
    uint64_t seed;
    unsigned threads, width; /* if not 0, every case uses these */
} trial_t;

/* Tries back-ends of one kind, whose verdicts hold just their names so far: on the ladder if
 * `given` is NULL, else on that case. */
void verify_kind(const trial_t *trial, const case_t *given, verdict_t *verdicts, size_t count);

/* Runs a case on a worker, and judges the answer unless it equals `proved`, which then becomes any
 * answer that was judged right. `proved` may be NULL, and has size 0 until it is set. */
result_t try_backend(worker_t *worker, const case_t *c, const char *backend, unsigned calls,
                     answer_t *proved);

/* "ok", "FAILED", or "skipped" if it answered no case. */
const char *verdict_word(const verdict_t *verdict);

/* KIND BACKEND VERDICT CASES NOTE */
void print_verdict(FILE *file, const verdict_t *verdict);

/* For `report`. */
void write_verdicts(const char *path, const verdict_t *verdicts, size_t count, const char *input);

#endif

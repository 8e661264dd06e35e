/* A benchmark: every back-end, at every thread count, on every input at every size. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "base/shard.h"
#include "results/results.h"
#include "worker/worker.h"

typedef struct {
    subjects_t subjects;
    const job_t *job;
    words_t inputs; /* as in case/input.h */
    reading_t reading;
    number_list_t sizes; /* 0 is the input's own */
    number_list_t threads;
    unsigned width; /* 0: by size */
    uint64_t seed, block;
    shard_t shard; /* takes whole groups: all rows on one input at one size */
    metric_t metric;
    unsigned repetitions;
    bool processes; /* time whole commands */
    bool no_peer;
    bool in_depth;    /* counts come with estimated cycles, and with the cost of each function */
    const char *path; /* of the result file, or NULL */
} bench_options_t;

void free_bench_options(bench_options_t *options);

/* Adds the rows to results that have their context, and prints each to `out` unless that is NULL.
 * Ends the program on a mistake in the options. */
exit_t bench(const bench_options_t *options, results_t *results, FILE *out);

/* The rest is for commands that choose their sizes as they go. A plan starts with its options and a
 * launch, and may be changed between groups. */
typedef struct {
    bench_options_t options;
    launch_t launch;
    words_t backends;
    words_t underneath;  /* those of them that are noted as doing only a part of the job */
    const char *rmq;     /* the back-end underneath, or NULL */
    contract_t contract; /* that every input is mapped into, so that all rows get the same */
    launch_t counted;    /* `launch` under callgrind, once that is needed */
    char *dumps;         /* its folder */
    json_t *codes;       /* what describe_code has said, by back-end */
    worker_t counter;    /* the one process that counts instructions for all rows */
    results_t earlier;   /* what an interrupted run left in the file */
} plan_t;

/* Takes up the result file, if the same run was interrupted in it. */
void start_plan(plan_t *plan, results_t *results);

/* Measures all back-ends on one input at one size, unless the results have that already, and keeps
 * the result file up to date. Returns the first of those rows. */
const row_t *measure_group(plan_t *plan, const input_t *input, uint64_t swept, results_t *results);

/* Marks the result file as complete. */
void finish_plan(plan_t *plan, results_t *results);
void free_plan(plan_t *plan);

#endif

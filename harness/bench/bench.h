/* A benchmark: every back-end, at every thread count, on every input at every size. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "base/shard.h"
#include "bench/input.h"
#include "bench/measure.h"

typedef struct {
    const job_t *job;
    words_t backends;
    input_t *inputs;
    size_t input_count;
    buffer_t sizes, threads; /* uint64_t; a size of 0 is the input's own */
    unsigned width;          /* 0: by size */
    uint64_t seed, memory, block;
    const char *rmq;     /* the back-end underneath, or NULL */
    shard_t shard;       /* takes whole groups: all rows on one input at one size */
    contract_t contract; /* that every input is mapped into, so that all rows get the same */
    meter_t meter;
    const char *path;  /* of the result file, or NULL */
    bool quiet;        /* print no rows */
    results_t earlier; /* what an interrupted run left in the file */
} plan_t;

/* Takes up the result file, if the same run was interrupted in it. */
void start_plan(plan_t *plan, results_t *results);

/* Prints each row as it is finished, and keeps the result file up to date. A plan may be changed
 * and run again; what the results already have is not measured twice. */
void run_plan(plan_t *plan, results_t *results);

/* Marks the result file as complete. */
void finish_plan(plan_t *plan, results_t *results);

/* The class of each sweep, as rows of the table. */
void print_classes(const results_t *results);

/* What the columns of a printed row are. */
extern const char row_columns[];

#endif

/* Measuring several back-ends on one case, in turn, so that drift in the machine hits all alike. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "jobs/job.h"
#include "results/results.h"
#include "worker/worker.h"

typedef struct {
    launch_t launch;
    metric_t metric;
    unsigned repetitions;
    bool processes;   /* time whole commands */
    words_t scratch;  /* for whole commands */
    words_t commands; /* those of --command */
    buffer_t entries; /* entry_t: if it has a row's back-end, that runs at a width that it has */
    launch_t counted; /* `launch` under callgrind, once that is needed */
    worker_t counter; /* the one process that counts instructions for all rows */
} meter_t;

void free_meter(meter_t *meter);

/* The rows name their back-ends and thread counts, and get their samples or the reason for having
 * none. Every answer is checked, outside the measured time. */
void measure_rows(meter_t *meter, const case_t *c, row_t *rows, size_t count);

/* The case as a row's back-end gets it; it shares the original's parts. False if its size is
 * outside that back-end's contract. */
bool case_for_row(const meter_t *meter, const case_t *original, const row_t *row, case_t *c);

/* Sets the state and reason of a row from a result that is not an answer. */
void give_up(row_t *row, const result_t *result);

#endif

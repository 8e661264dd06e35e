/* Measuring several back-ends on one case, in turn, so that drift in the machine hits all alike. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "bench/bench.h"
#include "jobs/jobs.h"

/* The rows name their back-ends and thread counts, and get their samples or the reason for having
 * none. Every answer is checked, outside the measured time. */
void measure_rows(plan_t *plan, const case_t *c, row_t *rows, size_t count);

/* The same for whole commands, through hyperfine: start, reading, sorting and writing. A row named
 * like one of the user's commands runs that; any other runs `suffixlab sa` with its back-end. */
void measure_processes(const plan_t *plan, const case_t *c, row_t *rows, size_t count);

/* The case as a row's back-end gets it; it shares the original's parts. False if its size is
 * outside that back-end's contract. */
bool case_for_row(const plan_t *plan, const case_t *original, const row_t *row, case_t *c);

/* Sets the state and reason of a row from a result that is not an answer. */
void give_up(row_t *row, const result_t *result);

#endif

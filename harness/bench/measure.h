/* Measuring several back-ends on one case, in turn, so that drift in the machine hits all alike. */
#ifndef BENCH_MEASURE_H
#define BENCH_MEASURE_H

#include "base/words.h"
#include "bench/bench.h"
#include "jobs/jobs.h"
#include "results/results.h"

/* The rows name their back-ends and thread counts, and get their samples or the reason for having
 * none. Every answer is checked, outside the measured time. */
void measure_rows(plan_t *plan, const case_t *c, row_t *rows, size_t count);

/* The same for whole commands, through hyperfine: start, reading, sorting and writing. A row of one
 * of the user's commands runs that; any other runs `suffixlab sa` with its back-end. */
void measure_processes(const plan_t *plan, const case_t *c, row_t *rows, size_t count);

/* The case as a row's back-end gets it; it shares the original's parts. False if its size is
 * outside that back-end's contract. */
bool case_for_row(const plan_t *plan, const case_t *original, const row_t *row, case_t *c);

/* Sets the state and reason of a row from a result that is not an answer. */
void give_up(row_t *row, const result_t *result);

/* How fast the machine is right now. A shared machine drifts by more than a regression is large, so
 * each timed sample is stored with the time of one fixed job, taken just before it. Nanoseconds for
 * the fixed job. Stored results are compared through it, so it never changes. */
double time_yardstick(void);

/* Going on with a benchmark that was interrupted. Identifies the running program and the plugins
 * and sources (FILE or FILE:FUNCTION) by their bytes. */
void stamp_build(json_t *context, const words_t *plugins);

/* The rows in a file that the same command and build left unfinished on this kind of processor;
 * otherwise none. */
results_t unfinished_results(const char *path, const json_t *context);

/* Moves the earlier measurements into `rows`, if there are some for all, on the same input. */
bool resume_rows(results_t *earlier, row_t *rows, size_t count);

#endif

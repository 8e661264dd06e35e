/* Going on with a benchmark that was interrupted. */
#ifndef BENCH_RESUME_H
#define BENCH_RESUME_H

#include "base/words.h"
#include "results/results.h"

/* Identifies the running program and the plugins and sources (FILE or FILE:FUNCTION) by their
 * bytes. */
void stamp_build(json_t *context, const words_t *plugins);

/* The rows in a file that the same command and build left unfinished on this kind of processor;
 * otherwise none. */
results_t unfinished_results(const char *path, const json_t *context);

/* Moves the earlier measurements into `rows`, if there are some for all, on the same input. */
bool resume_rows(results_t *earlier, row_t *rows, size_t count);

#endif

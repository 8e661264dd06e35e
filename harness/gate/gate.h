/* The regression gate: what changed between two sets of results, and whether that is bad. */
#ifndef GATE_GATE_H
#define GATE_GATE_H

#include "base/words.h"
#include "results/results.h"

/* Rises that do not count, as shares of the old value. */
typedef struct {
    double time, count, memory;
} thresholds_t;

typedef struct {
    const char *name; /* of a row or a sweep, owned by the results */
    const char *what; /* a metric, "memory", "class" or "row" */
    char old[48], new[48];
    double ratio; /* new over old; not finite where there are no numbers, or the old one is 0 */
    const char *verdict;
    bool regressed;
} change_t;

typedef struct {
    LIST(change_t) changes;
    words_t warnings;
    size_t regressions;
    size_t unsure;   /* rises that the files cannot settle */
    size_t compared; /* rows that both sides have numbers for */
} comparison_t;

/* A file; or a folder of them, whose rows of the same name pool their repetitions. Ends the program
 * on bad input. */
results_t load_side(const char *path);

comparison_t compare_results(const results_t *old, const results_t *new, thresholds_t thresholds);
void free_comparison(comparison_t *comparison);

/* "1 regression and 2 unsure", for free(). */
char *count_changes(const comparison_t *comparison);

void print_comparison(FILE *file, const comparison_t *comparison);
void write_markdown(const char *path, const comparison_t *comparison);

/* The rows in the format that github-action-benchmark calls customSmallerIsBetter. */
void write_action_file(const char *path, const results_t *results);

#endif

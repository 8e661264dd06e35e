/* What changed between two sets of results, and whether that is bad. */
#ifndef GATE_COMPARE_H
#define GATE_COMPARE_H

#include "base/page.h"
#include "base/words.h"
#include "results/results.h"
#include "worker/profile.h"

/* Rises that do not count, as shares of the old value. */
typedef struct {
    double time, count, memory;
    double estimate; /* of cycles, and the span */
} thresholds_t;

typedef struct {
    const char *name; /* of a row or a sweep, owned by the results */
    const char *what; /* a metric, "cycles", "span", "class", "row" or "back-end" */
    char old[48], new[48];
    double ratio; /* new over old; not finite where there are no numbers, or the old one is 0 */
    const char *verdict;
    bool regressed;
    bool failed;         /* by a crash or a wrong answer */
    const char *backend; /* or NULL */
    words_t blame;       /* for a regression, the functions whose cost rose most */
} change_t;

typedef struct {
    LIST(change_t) changes;
    words_t warnings;
    words_t remarks; /* which code has changed, and which has not */
    size_t regressions;
    size_t unsure;   /* rises that the files cannot settle */
    size_t compared; /* rows that both sides have numbers for */
} comparison_t;

/* A file; or a folder of them, whose rows of the same name pool their repetitions. Ends the program
 * on bad input. */
results_t load_side(const char *path);

comparison_t compare_results(const results_t *old, const results_t *new, thresholds_t thresholds);
void free_comparison(comparison_t *comparison);

/* Names the functions whose own cost of that sort rose most between two rows. */
words_t blame_functions(const row_t *old, const row_t *new, own_cost_t cost);

/* "1 regression and 2 unsure", for free(). */
char *count_changes(const comparison_t *comparison);

void print_comparison(FILE *file, const comparison_t *comparison);

/* Goes on with a page: the warnings, and the table with its worst rows first. Rows that would take
 * the Markdown past what a pull request's comment may hold are counted and left out. */
void add_comparison(page_t *page, const comparison_t *comparison);
void write_markdown(const char *path, const comparison_t *comparison);

/* The text, for free(), so changed that no forge makes a mention or a link of it. */
char *defused(const char *text);

/* The rows in the format that github-action-benchmark calls customSmallerIsBetter. */
void write_action_file(const char *path, const results_t *results);

#endif

/* What the jobs that take exact patterns share: the library's search, and a judge's own. That tries
 * every position or, where this would take too long, goes by a proved suffix array. */
#ifndef JOBS_FINDER_H
#define JOBS_FINDER_H

#include "jobs/proof.h"

/* Set run->search, from the run's index or from a new one. */
step_t build_searcher, prepare_search;

typedef struct {
    const case_t *c;
    proof_t proof;       /* for brute force, just the text */
    number_list_t found; /* the positions of one pattern, rising */
} finder_t;

finder_t open_finder(const case_t *c);
void close_finder(finder_t *finder);

/* The rows that start with pattern q; {0, 0} if there are none. */
sxl_pair rows_of(const finder_t *finder, size_t q);

/* Fills in `found`. */
void find_all(finder_t *finder, size_t q);

#endif

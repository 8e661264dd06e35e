/* The steps that the table of kinds is made of. */
#ifndef JOBS_STEPS_H
#define JOBS_STEPS_H

#include "jobs/job.h"

/* Makes the answer `count` numbers of `size` bytes, with its memory touched, and returns them. */
void *size_answer(run_t *run, size_t count, unsigned size);

static inline size_t batch_size(const case_t *c, size_t count)
{
    return c->settings.batch ? c->settings.batch : MAX(count, 1);
}

/* structures.c */
step_t prepare_sa, execute_sa, prepare_lcp, execute_lcp, prepare_sa_lcp, execute_sa_lcp;
step_t execute_tree, collect_tree, prepare_convert, execute_convert, collect_convert;
step_t build_rmq, query_rmq, build_lca, query_lca, prepare_lce, query_lce;

/* streams.c */
step_t execute_stream, prepare_check, execute_check;

/* applications.c */
step_t prepare_index, build_searcher, prepare_search, execute_search, execute_count, prepare_locate,
    execute_locate, collect_locate, execute_near, execute_match, execute_sites, collect_sites;
step_t prepare_listing, execute_listing, prepare_counting, execute_counting;
step_t execute_repeats, execute_maximal, execute_substrings, execute_common, execute_prefixes,
    execute_palindromes, execute_lz77, collect_lz77, execute_intervals;

/* locator.c: a back-end that has locate() is run without the library. */
const sxl_backend *find_locator(const run_t *run);
sxl_status open_locator(run_t *run, const sxl_backend *backend);
sxl_status run_locator(run_t *run, sxl_hit_visitor *visit);
void close_locator(locator_t *locator);

#endif

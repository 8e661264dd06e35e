/* The kinds of job: how each is run through the library, and who judges its answer. */
#ifndef JOBS_JOB_H
#define JOBS_JOB_H

#include "core/scratch.h"
#include "jobs/judge.h"

typedef struct locator locator_t;

/* One back-end at work on one case. */
struct run {
    const case_t *c;
    const char *backend;
    sxl_text text;
    sxl_options options;
    sxl_error error;
    sxl_usage usage;
    sxl_disk disk;
    const char *folders[MOST_FOLDERS + 1];
    answer_t answer;
    buffer_t sa; /* a suffix array made beforehand */
    sxl_index *index;
    sxl_index *viewed; /* if not NULL, `index` is a view of its arrays */
    sxl_tree *tree;
    sxl_rmq *rmq;
    sxl_lca *lca;
    sxl_lce *lce;
    sxl_search *search;
    sxl_documents *documents;
    locator_t *locator;
    buffer_t patterns; /* sxl_pattern */
};

/* The kinds in order; NULL past the last. */
const job_t *job_at(size_t position);
const job_t *find_job(const char *name);

/* For a command line: ends the program if there is no such kind. */
const job_t *require_job(const char *name);

/* Whether a back-end with these flags has what the kind checks. */
bool offers_job(unsigned flags, const job_t *job);

/* Whether such a back-end is for one document of bytes. The library would refuse it any other text,
 * or hand it over as one more string of bytes. */
bool takes_bytes_only(unsigned flags, const job_t *job);

/* Sets the field of the options that names a back-end of this kind. */
void name_backend(sxl_options *options, sxl_kind kind, const char *name);

/* The steps of a run. It ends with end_run, whatever they returned. `base` may be NULL, or give
 * plugins, an allocator and scratch folders. */
sxl_status start_run(run_t *run, const case_t *c, const char *backend, const sxl_options *base);
sxl_status collect_run(run_t *run);
void end_run(run_t *run);

/* Every back-end takes a document of bytes, and ours take any text. To refuse one, or an array of
 * unit steps for not being one, is a failure. */
sxl_status vet_refusal(const run_t *run, sxl_status status);

#endif

/* The kinds of job: how each is run through the library, and who judges its answer. */
#ifndef TRIAL_KIND_H
#define TRIAL_KIND_H

#include "judge/judge.h"

/* One back-end at work on one case. */
typedef struct {
    const case_t *c;
    const char *backend;
    sxl_text text;
    sxl_options options;
    sxl_error error;
    sxl_usage usage;
    sxl_disk disk;
    answer_t answer;
    buffer_t sa; /* a suffix array made beforehand */
    sxl_index *index;
    sxl_tree *tree;
    sxl_rmq *rmq;
    sxl_lca *lca;
    sxl_lce *lce;
    sxl_search *search;
    sxl_documents *documents;
    buffer_t patterns; /* sxl_pattern */
} run_t;

typedef sxl_status step_t(run_t *run);

enum {
    ASKS_PAIRS = 1 << 0,
    PER_QUERY = 1 << 1,  /* its cost is given for each query, not for each item of the input */
    BENCH_ONLY = 1 << 2, /* another kind verifies the same code */
    HAS_PEER = 1 << 3,   /* `bench` always adds libdivsufsort */
    ASKS_PATTERNS = 1 << 4,
    LISTS_HITS = 1 << 5, /* its answer grows with the occurrences, so it gets fewer patterns */
    MISMATCHES = 1 << 6,
    WILDCARDS = 1 << 7,
    ON_DOCUMENTS = 1 << 8, /* `bench` cuts a single text into several */
    APPLICATION = 1 << 9,  /* built on other kinds: without --backend, it runs once, as `auto` */
    ON_BASES = 1 << 10,    /* `verify` also gives it the text spelled in A, C, G and T */
};

struct kind {
    const char *name;
    sxl_kind varies; /* what --backend picks */
    shape_t shape;
    unsigned flags;
    step_t *prepare; /* once, not measured; may be NULL */
    step_t *execute; /* measured, and may be repeated */
    step_t *collect; /* completes the answer, not measured; may be NULL */
    judge_t *judge;
};

/* The kinds in order; NULL past the last. */
const kind_t *kind_at(size_t position);
const kind_t *find_kind(const char *name);

/* For a command line: ends the program if there is no such kind. */
const kind_t *require_kind(const char *name);

/* Sets the field of the options that names a back-end of this kind. */
void name_backend(sxl_options *options, sxl_kind kind, const char *name);

/* The steps of a run. It ends with end_run, whatever they returned. `base` may be NULL, or give
 * plugins, an allocator and scratch folders. */
sxl_status start_run(run_t *run, const case_t *c, const char *backend, const sxl_options *base);
sxl_status collect_run(run_t *run);
void end_run(run_t *run);

/* What the cost of a case is divided by: its queries or its size. */
size_t cost_units(const case_t *c);

#endif

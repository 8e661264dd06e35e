/* One back-end at work on one case, and what the steps of jobs share. */
#ifndef JOBS_RUN_H
#define JOBS_RUN_H

#include "core/scratch.h"
#include "foreign/foreign.h"
#include "jobs/jobs.h"

struct run {
    const case_t *c;
    const char *backend;
    const foreign_backend_t *foreign; /* NULL if it is one of ours */
    const job_t *steps; /* those of the case's job, unless a function does that by itself */
    bool is_all_theirs; /* foreign code does all of a job that is else built on others */
    sxl_text text;
    pattern_list_t patterns;
    sxl_options options; /* they name the back-end, and point at the next three */
    sxl_error error;
    sxl_usage usage;
    sxl_disk disk;
    const char *folders[MOST_FOLDERS + 1];
    size_t batch; /* queries in one call; 0: all. A host cuts them into batches itself. */
    answer_t answer;
    struct company *company; /* the run that keeps a second structure alive, or NULL */
    void *state;             /* the job's own */

    /* What the library has built for the job. It is freed with the run. */
    buffer_t sa;
    sxl_index *index;
    sxl_index *viewed; /* if not NULL, `index` is a view of its arrays */
    sxl_search *search;
    sxl_documents *documents;
    sxl_tree *tree;
    sxl_rmq *rmq;
    sxl_lca *lca;
    sxl_lce *lce;
};

/* Sets the field of the options that names a back-end of this kind. */
void name_backend(sxl_options *options, sxl_kind kind, const char *name);

/* Prepares a run, which ends with end_run whatever is returned. `foreign` may be NULL. So may
 * `base`, or it gives an allocator and scratch folders. */
sxl_status start_run(run_t *run, const case_t *c, const char *backend, foreign_t *foreign,
                     const sxl_options *base);
sxl_status execute_run(run_t *run);
sxl_status collect_run(run_t *run);
void end_run(run_t *run);

/* Records why a step of the run returned `status`, and returns whether that is just a refusal. */
bool explain_status(const run_t *run, sxl_status status, fault_t *fault);

/* Sets the steps and the state, if the run's foreign code does the job by itself. */
bool take_function_steps(run_t *run);

/* The rest is for the steps. */
sxl_status fail_run(run_t *run, sxl_status status, const char *format, ...) PRINTF(3);

/* Sets run->index. */
step_t prepare_index;

static inline unsigned index_size(const run_t *run)
{
    return run->c->settings.width / 8;
}

/* Makes the answer `count` numbers of `size` bytes, with its memory touched, and returns them. */
void *size_answer(run_t *run, size_t count, unsigned size);

/* For a call that reports to a visitor: listed(run, call(..., visitor, emptied(run))). The visitor
 * adds a record of uint64_t to the answer by KEEP, which stops the call once that is too long. */
run_t *emptied(run_t *run);
sxl_status listed(run_t *run, sxl_status status);
int keep_record(run_t *run, const void *record, size_t bytes);
#define KEEP(run, record) keep_record(run, &(record), sizeof(record))
int keep_hit(void *run, size_t pattern, uint64_t hit);
int keep_pair(void *run, uint64_t first, uint64_t second);

/* Asks `count` queries in batches of the case's size, and gives the status. `many` asks `batch` of
 * them from `q` on; where the size is 1, `one` asks query `q` in its place. It is a macro, so that
 * no call through a pointer is timed with a single query. */
#define IN_BATCHES(run, count, one, many)                                                          \
    __extension__({                                                                                \
        size_t all = (count), most = (run)->batch, q = 0;                                          \
        sxl_status status = SXL_OK;                                                                \
        for (; most == 1 && q < all; q++)                                                          \
            (one);                                                                                 \
        for (size_t batch; q < all && !status; q += batch) {                                       \
            batch = most ? MIN(most, all - q) : all;                                               \
            status = (many);                                                                       \
        }                                                                                          \
        status;                                                                                    \
    })

#endif

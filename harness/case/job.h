/* What the harness knows of a job, such as sorting suffixes. The jobs themselves are in jobs/. */
#ifndef CASE_JOB_H
#define CASE_JOB_H

#include "base/list.h"
#include "case/fault.h"
#include "case/form.h"
#include "input/families.h"
#include "suffixlab_plugin.h"

typedef struct case_t case_t; /* a question, in case/case.h */
typedef struct run run_t;     /* one back-end at work on one case, in jobs/run.h */

struct diagram;

/* An answer leaves the process that made it as a row of unsigned numbers. */
typedef struct {
    buffer_t numbers;
    unsigned size; /* of each: 4 or 8 bytes */
} answer_t;

typedef sxl_status step_t(run_t *run);

/* Whether the answer is right. It may hold any numbers, and any number of them. */
typedef bool judge_t(const case_t *c, const answer_t *answer, fault_t *fault);

/* The one right answer, for free_buffer. */
typedef answer_t solver_t(const case_t *c);

/* What a job's question holds besides its input. */
enum {
    ASKS_PAIRS = 1 << 0,
    ASKS_PATTERNS = 1 << 1,
    LISTS_HITS = 1 << 2, /* the answer grows with the occurrences, so there are fewer patterns */
    MISMATCHES = 1 << 3,
    WILDCARDS = 1 << 4,
    ON_DOCUMENTS = 1 << 5, /* `bench` cuts a single text into several */
    ON_BASES = 1 << 6,     /* `verify` also spells the text in A, C, G and T */
    ON_STRANDS = 1 << 7,   /* strands and ambiguity codes, for back-ends with SXL_CODES */
    BREAKS = 1 << 8,       /* symbols that match nothing */
    BYTES_ONLY = 1 << 9,   /* the text is one document of bytes */
};

/* Who takes part in a job, and how it is measured. */
enum {
    PER_QUERY = 1 << 10,    /* its cost is given for each query, not for each item of the input */
    BENCH_ONLY = 1 << 11,   /* another job verifies the same code */
    HAS_PEER = 1 << 12,     /* `bench` adds libdivsufsort */
    APPLICATION = 1 << 13,  /* built on other jobs: unless back-ends are named, `auto` runs it */
    ALL_IF_NAMED = 1 << 14, /* but all of them do, where the job is asked for by name */
    OWN_LCP = 1 << 15,      /* for sorters with SXL_NATIVE_LCP */
    STREAMS = 1 << 16,      /* for sorters with SXL_ON_DISK */
    COSTLY = 1 << 17,       /* the fuzzers keep its cases short */
};

typedef enum {
    NO_TARGET,
    FUZZ_CONSTRUCTION,
    FUZZ_RMQ,
    FUZZ_LCA,
    FUZZ_SEARCH,
    FUZZ_PARSERS,
} target_t;

typedef struct job job_t;
struct job {
    const char *name;
    sxl_kind kind; /* of the back-ends that it compares */
    shape_t shape; /* of its input */
    unsigned flags;
    const char *title; /* in a report; NULL: the name */

    step_t *prepare;              /* once, not measured; may be NULL */
    step_t *execute;              /* measured, and may be repeated */
    step_t *collect;              /* completes the answer, not measured; may be NULL */
    size_t state_size;            /* of run->state, which starts as zeros */
    void (*release)(void *state); /* frees what that holds; may be NULL */

    /* A job has a judge, or else a solver whose records the answer must equal. */
    judge_t *judge;
    solver_t *solve;
    solver_t *brute_force; /* if not NULL, it solves the short cases */
    const char *fields;    /* of a record, parted by commas */

    /* For a function that gives rows. Pictures of the right answer and of this one; false if they
     * would be too large. */
    bool (*draw)(const case_t *c, const answer_t *answer, struct diagram *expected,
                 struct diagram *actual);
    /* If no answer of a back-end has the part that it may leave out, the verdict has this remark.
     */
    bool (*has_optional_part)(const answer_t *answer);
    const char *without_optional_part;

    const form_t *form;    /* NULL: no function in foreign code can do the job */
    const job_t *prepares; /* unless NULL, it measures the building of what that job asks */

    /* The first byte of a saved fuzzer input picks among the jobs of its target, so their number
     * must stay. A further job is the guest of one of them, and runs on its inputs. */
    target_t target;
    const job_t *guest_of;
};

typedef LIST(const job_t *) job_list_t;

/* Defines a job from its first four fields, and then any others by name. */
#define DEFINE_JOB(symbol, ...) const job_t symbol##_job = {__VA_ARGS__}

#endif

/*
 * One input for one kind of job. `verify`, `bench` and the fuzzers all work in cases: they hand a
 * case to a back-end, get an answer, and give both to the kind's judge.
 */
#ifndef CASE_CASE_H
#define CASE_CASE_H

#include "base/buffer.h"
#include "case/contract.h"
#include "case/fault.h"
#include "input/families.h"
#include "suffixlab_plugin.h"

typedef enum {
    SYMBOLS,
    ENDS,         /* uint64_t; empty for one document */
    VALUES,       /* an array, or a tree's parents */
    PAIRS,        /* sxl_pair */
    PATTERNS,     /* symbols, end to end */
    PATTERN_ENDS, /* uint64_t */
    PART_COUNT,
} part_t;

/* The numbers that an application takes; each kind reads those that it needs. */
typedef struct {
    uint64_t mismatches;
    uint64_t wildcard;  /* the symbol plus one, or 0 */
    uint64_t min_count; /* of occurrences or documents; at least 1 */
    uint64_t length;    /* exact or least; for `near`, the distance */
    uint64_t complement;
    uint64_t strands; /* as for sxl_sites */
    uint64_t iupac;
    uint64_t breaks; /* the memory of up to two symbols that match nothing */
    uint64_t break_count;
} question_t;

typedef struct {
    unsigned symbol_size; /* 1, 2 or 4 */
    unsigned value_size;  /* 4: uint32_t, 8: int64_t */
    unsigned width;       /* 32 or 64 */
    unsigned threads;
    uint64_t seed;
    uint64_t memory; /* the library's limit, or 0 */
    uint64_t mix;    /* if not 0, picks the back-ends underneath */
    uint64_t block;  /* on disk, or 0 */
    uint64_t disks;  /* scratch folders, of which several may be the same; or 0 */
    uint64_t batch;  /* queries in one call; 0: all */
    bool measured;   /* if not, short texts are made to take the real disk paths */
    question_t question;
    contract_t contract; /* of the foreign code that gets the case */
    char rmq[16];        /* unless empty, the RMQ back-end underneath */
} settings_t;

typedef struct job job_t;

typedef struct {
    const job_t *job;
    settings_t settings;
    buffer_t parts[PART_COUNT];
    char label[160];    /* where it came from, for people */
    const char *family; /* a constant name for the inputs that cost about the same at one size */
} case_t;

/* Whatever a job gives, flattened to unsigned numbers. */
typedef struct {
    buffer_t numbers;
    unsigned size; /* of each: 4 or 8 bytes */
} answer_t;

static inline size_t answer_count(const answer_t *answer)
{
    return answer->size ? answer->numbers.size / answer->size : 0;
}

static inline uint64_t answer_at(const answer_t *answer, size_t i)
{
    return get_number(answer->numbers.data, answer->size, i);
}

/* Whether the answer is right. It may hold any numbers, and any number of them. */
typedef bool judge_t(const case_t *c, const answer_t *answer, fault_t *fault);

/* One back-end at work on one case, and a step of that work (trial/kind.h). */
typedef struct run run_t;
typedef sxl_status step_t(run_t *run);

/* A kind of job. The table of them is in trial/kind.c. */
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
    OWN_LCP = 1 << 11,     /* checks what a sorter offers with SXL_NATIVE_LCP */
    STREAMS = 1 << 12,     /* and with SXL_ON_DISK */
    ON_STRANDS = 1 << 13,  /* it is asked about strands and ambiguity codes, and needs SXL_CODES */
    BREAKS = 1 << 14,      /* `verify` also names symbols that match nothing */
};

struct job {
    const char *name;
    sxl_kind kind; /* what --backend picks */
    shape_t shape;
    unsigned flags;
    step_t *prepare; /* once, not measured; may be NULL */
    step_t *execute; /* measured, and may be repeated */
    step_t *collect; /* completes the answer, not measured; may be NULL */
    judge_t *judge;
};

/* Empties a case and gives it default settings, keeping its buffers for reuse. */
void reset_case(case_t *c, const job_t *job);
void copy_case(case_t *to, const case_t *from);
void free_case(case_t *c);

/* Of its parts. */
uint64_t case_checksum(const case_t *c);

/* Symbols, values or nodes. */
size_t case_size(const case_t *c);
sxl_text case_text(const case_t *c);
sxl_values case_values(const case_t *c);
int64_t case_value(const case_t *c, size_t i);

static inline size_t pair_count(const case_t *c)
{
    return ITEM_COUNT(c->parts[PAIRS], sxl_pair);
}

static inline size_t pattern_count(const case_t *c)
{
    return ITEM_COUNT(c->parts[PATTERN_ENDS], uint64_t);
}

sxl_pattern case_pattern(const case_t *c, size_t q);

static inline bool wants_complement(const case_t *c)
{
    return c->settings.question.complement && c->settings.symbol_size == 1;
}

/* What the cost of a case is divided by: its queries or its size. */
size_t cost_units(const case_t *c);

/* Fills a case from a family of its kind's shape. */
void generate_case(case_t *c, const family_t *family, recipe_t recipe);

/* Stores an array as uint32_t if all its values allow; or as int64_t. */
void narrow_values(case_t *c);
void widen_values(case_t *c);

/* Fills a case from a text: with the text itself, its LCP array or its suffix tree, as the kind's
 * shape asks. The text is cut to `most` symbols and, unless `documents` is 0, into that many. */
void derive_case(case_t *c, const sxl_text *text, size_t most, size_t documents);

#endif

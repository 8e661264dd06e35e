/* A case is one question for one job. `verify`, `bench` and the fuzzers hand it to a back-end, get
 * an answer, and give both to the job's judge. */
#ifndef CASE_CASE_H
#define CASE_CASE_H

#include "case/contract.h"
#include "case/job.h"

/* The numbers that an application takes; each job reads those that it needs. */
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

/* The build of foreign code that gets a case, and the tool that it is run under. NO_TOOL is the
 * build with sanitizers and assertions. Findings store these numbers, and those of the next two
 * types. */
typedef enum {
    NO_TOOL,
    RACE_DETECTOR,
    MEMCHECK,
    RELEASE_BUILD, /* the one that `bench` measures */
    TOOL_COUNT
} tool_t;

/* What foreign code finds in the memory that it gets. */
typedef enum {
    POISONED,    /* outputs hold what no answer does; where an adapter makes them, zeros */
    ZEROED,      /* outputs hold zeros */
    USED_BEFORE, /* outputs hold an earlier answer, and what malloc() gives is not zero */
    MEMORY_STATE_COUNT
} memory_state_t;

typedef enum {
    ALONE,
    WITH_ANOTHER, /* a second structure is built before the first is asked, and stays alive */
    THE_OTHER,    /* the case of that second one, which is never stored */
} company_t;

typedef struct {
    unsigned symbol_size; /* 1, 2 or 4 */
    unsigned value_size;  /* 4: uint32_t, 8: int64_t */
    unsigned width;       /* 32 or 64 */
    unsigned threads;
    unsigned granted; /* if not 0, the most threads that OpenMP gives foreign code */
    tool_t tool;
    memory_state_t memory_state;
    company_t company;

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

struct case_t {
    const job_t *job;
    settings_t settings;
    buffer_t symbols;   /* of a text, each of settings.symbol_size */
    number_list_t ends; /* of its documents; none for just one */
    buffer_t values;    /* an array or a tree's parents, each of settings.value_size */
    pair_list_t pairs;  /* queries */
    buffer_t patterns;  /* their symbols, end to end */
    number_list_t pattern_ends;
    const char *family; /* a constant name for the inputs that cost about the same at one size */
};

/* One of a case's six arrays, for code that treats all alike. */
typedef struct {
    const char *name; /* in a saved finding */
    void *items;
    size_t count, item_size;
} part_t;

enum {
    PART_COUNT = 6
};

part_t case_part(const case_t *c, size_t which);

/* Adds that many items to a part, and returns them. */
void *extend_part(case_t *c, size_t which, size_t count);

static inline size_t answer_count(const answer_t *answer)
{
    return answer->size ? answer->numbers.size / answer->size : 0;
}

static inline uint64_t answer_at(const answer_t *answer, size_t i)
{
    return get_number(answer->numbers.data, answer->size, i);
}

/* Empties a case and gives it default settings, keeping its buffers for reuse. */
void reset_case(case_t *c, const job_t *job);
void copy_case(case_t *to, const case_t *from);
void free_case(case_t *c);

/* Of its six arrays. */
uint64_t case_checksum(const case_t *c);

/* Symbols, values or nodes. */
size_t case_size(const case_t *c);

/* Whether its text is one document of bytes, or it has no text. */
static inline bool is_plain_text(const case_t *c)
{
    return c->settings.symbol_size == 1 && c->ends.count == 0;
}

sxl_text case_text(const case_t *c);
sxl_values case_values(const case_t *c);
int64_t case_value(const case_t *c, size_t i);

sxl_pattern case_pattern(const case_t *c, size_t q);

static inline bool wants_complement(const case_t *c)
{
    return c->settings.question.complement && c->settings.symbol_size == 1;
}

/* What the cost of a case is divided by: its queries or its size. */
size_t cost_units(const case_t *c);

/* Fills a case from a family of its job's shape. */
void generate_case(case_t *c, const family_t *family, recipe_t recipe);

/* Stores an array as uint32_t if all its values allow; or as int64_t. */
void narrow_values(case_t *c);
void widen_values(case_t *c);

/* Fills a case from a text: with the text itself, its LCP array or its suffix tree, as the job's
 * shape asks. The text is cut to `most` symbols and, unless `documents` is 0, into that many. */
void derive_case(case_t *c, const sxl_text *text, size_t most, size_t documents);

/* Making up the queries of a case that has its input. For verification: all queries on a small
 * input, and a mix of hard ones on a large one. */
void ask_thoroughly(case_t *c, uint64_t seed);

/* Adds a few patterns that are longer than any of those, if the job has patterns and the text is
 * long enough. Some are absent, but differ from the text only near their end. */
void add_long_patterns(case_t *c, uint64_t seed);

typedef struct {
    size_t count;
    size_t width;   /* a pair is at most this far apart; 0: any two positions */
    size_t pattern; /* symbols in a pattern, which is taken from the text */
    size_t errors;  /* mismatches or wildcards in it */
} workload_t;

/* For measurement: independent queries of one sort. */
void ask_uniformly(case_t *c, workload_t workload, uint64_t seed);

/* Cuts a case that was made from an expression into documents, and gives it `count` queries, where
 * the expression says how. Returns whether it said how to ask. */
bool ask_as_written(case_t *c, const expression_t *expression, size_t count, uint64_t seed);

#endif

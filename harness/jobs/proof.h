/*
 * What judges build on. They share no code with the library's algorithms: where one needs a suffix
 * array, it lets the library make one, and proves that right in linear time first.
 */
#ifndef JOBS_PROOF_H
#define JOBS_PROOF_H

#include "jobs/run.h"

/* Numbers of 4 or 8 bytes, as many as the text has symbols. */
typedef struct {
    const void *data;
    unsigned size;
} column_t;

static inline uint64_t cell(column_t column, size_t i)
{
    return get_number(column.data, column.size, i);
}

static inline uint64_t symbol_of(const sxl_text *text, size_t i)
{
    return get_number(text->symbols, text->symbol_size, i);
}

static inline bool breaks_text(const sxl_text *text, uint64_t symbol)
{
    bool found = false;

    for (size_t k = 0; k < text->break_count; k++)
        found |= get_number(text->breaks, text->symbol_size, k) == symbol;
    return found;
}

/* Whether both substrings lie within a document, are equal, and hold no break. */
bool same_substring(const sxl_text *text, size_t i, size_t j, size_t length);

/* The document that holds a position, and where it starts and ends. O(log documents). */
size_t document_holding(const sxl_text *text, size_t position);
size_t start_of_document(const sxl_text *text, size_t position);
size_t end_of_suffix(const sxl_text *text, size_t position);

/* If `sa` is the text's suffix array, also sets *ranks to its inverse, with entries of the same
 * size, for free_buffer. If not, the fault names the first row that is wrong, and its right value.
 */
bool check_suffix_array(const sxl_text *text, column_t sa, buffer_t *ranks, fault_t *fault);

/* Fills `lcp` with the LCP array, given a checked suffix array and its inverse. */
void expected_lcp(const sxl_text *text, column_t sa, const buffer_t *ranks, buffer_t *lcp);

/* Whether the LCP array is right, given a checked suffix array and its inverse, which it frees. */
bool check_lcp(const sxl_text *text, column_t sa, buffer_t *ranks, column_t lcp, fault_t *fault);

/* Whether both arrays are right. */
bool check_both_arrays(const sxl_text *text, column_t sa, column_t lcp, fault_t *fault);

/* These two judge foreign code too: if the case's contract has a separator, no length counts it. */
bool check_case_lcp(const case_t *c, column_t sa, buffer_t *ranks, column_t lcp, fault_t *fault);
bool check_case_arrays(const case_t *c, column_t sa, column_t lcp, fault_t *fault);

/* Fills `sa` with the text's suffix array, proved right, and returns it. */
column_t proved_suffix_array(const sxl_text *text, buffer_t *sa, buffer_t *ranks);

typedef struct {
    sxl_text text;
    column_t sa, ranks, lcp;
    size_t *unbroken; /* for each position, how far it is to a break or the document's end */
    buffer_t memory[3];
} proof_t;

/* The first leaves out `lcp` and `unbroken`. */
proof_t prove_suffix_array(sxl_text text);
proof_t prove_both_arrays(sxl_text text);
void free_proof(proof_t *proof);

/* How far the suffix of a row goes before a break or its document's end. */
static inline size_t length_in(const proof_t *proof, size_t row)
{
    return proof->unbroken[cell(proof->sa, row)];
}

/* What a row shares with the one above, up to a break; 0 above the first row and below the last. */
static inline size_t shared_above(const proof_t *proof, size_t row)
{
    if (row >= proof->text.length)
        return 0;
    return proof->text.break_count ? MIN(cell(proof->lcp, row), length_in(proof, row))
                                   : cell(proof->lcp, row);
}

/* The least value of any range in O(log n). The caller puts n values into entries n to 2n, and
 * entry k becomes the least of 2k and 2k + 1. */
void hold_tournament(size_t n, int64_t *least);

/* The least of the values from `from` to before `to`, and of `bound`. */
int64_t least_between(const int64_t *least, size_t n, size_t from, size_t to, int64_t bound);

/* For the jobs on disk, which give the same answers. A tree is followed by the LCP array. */
judge_t judge_sa, judge_tree_and_lcp;

enum {
    NODE_FIELDS = 6
};

/* What the jobs that take exact patterns share: the library's search, and a judge's own. That tries
 * every position or, where this would take too long, goes by a proved suffix array. Set
 * run->search, from the run's index or from a new one. */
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

/*
 * Farach's odd/even construction (Farach-Colton, Ferragina and Muthukrishnan, JACM 47(6),
 * section 3). The paper counts from 1 and recurses on the odd suffixes; counted from 0, the same
 * suffixes are the even ones.
 */
#ifndef SA_FARACH_H
#define SA_FARACH_H

#include "core/minima.h"
#include "core/shown.h"
#include "core/symbols.h"

/* Some suffixes in order. With its LCP array, this is their compacted trie in another form. */
typedef struct sorted {
    index_t *sa, *lcp;
    index_t count;
} sorted_t;

enum {
    EVEN,
    ODD
};

/* Merges the even and the odd suffixes into `out`, whose arrays exist. */
typedef sxl_status merge_function(context_t *context, const string_t *string,
                                  const sorted_t halves[2], sorted_t *out);

/* The whole construction; the two back-ends differ only in `merge`. */
sxl_status farach(context_t *context, const string_t *string, merge_function *merge, sorted_t *out)
    WIDE(farach);

/* The same, with the parameters of a back-end's sort(). */
sxl_status run_farach(sxl_job *job, const sxl_string *input, merge_function *merge, void *sa,
                      void *lcp) WIDE(run_farach);

/* Its steps. Each allocates its result. */
sxl_status rank_pairs(context_t *context, const string_t *string, string_t *pairs) WIDE(rank_pairs);
sxl_status sort_even_suffixes(context_t *context, const string_t *string, merge_function *merge,
                              sorted_t *even) WIDE(sort_even_suffixes);
sxl_status induce_odd_suffixes(context_t *context, const string_t *string, const sorted_t *even,
                               sorted_t *odd) WIDE(induce_odd_suffixes);

/* The merge in Demaine's notes, with Karp-Rabin fingerprints to the given base. When it finds that
 * two different labels had one fingerprint, it sets *collided and leaves `out` alone. */
sxl_status try_fingerprint_merge(context_t *context, const string_t *string,
                                 const sorted_t halves[2], uint64_t base, sorted_t *out,
                                 bool *collided) WIDE(try_fingerprint_merge);

#endif

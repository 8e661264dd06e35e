/*
 * Judges say whether an answer is right. They share no code with the library's algorithms: where
 * one needs a suffix array, it lets the library make one and then proves that right first.
 */
#ifndef JOBS_JUDGE_H
#define JOBS_JUDGE_H

#include "case/case.h"

judge_t judge_sa, judge_lcp, judge_sa_lcp, judge_tree, judge_tree_and_lcp, judge_rmq, judge_lca,
    judge_lce;
judge_t judge_search, judge_count, judge_locate, judge_near, judge_match, judge_sites,
    judge_listing, judge_counting;
judge_t judge_repeats, judge_maximal, judge_substrings, judge_common, judge_prefixes,
    judge_palindromes, judge_lz77, judge_check, judge_intervals;

/* Whether the answer has this many numbers. */
bool has_count(const answer_t *answer, size_t count, fault_t *fault);

/* Whether the answer equals these uint64_t, which it frees. They form records, whose fields are
 * named with commas in between. */
bool same_records(buffer_t *expected, const char *fields, const answer_t *answer, fault_t *fault);

enum {
    NODE_FIELDS = 6
};

#endif

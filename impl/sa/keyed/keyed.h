/*
 * Back-end `keyed`: induced sorting (sa/sais/level.h) with another way to order the LMS suffixes.
 *
 * SA-IS orders them by two scans and a recursion, which miss the cache several times for each
 * symbol and are hard to share among threads. Here, a string that has few different LMS substrings
 * gets their names from a hash table, and goes straight to the recursion. In any other, each LMS
 * suffix gets a packed key in one pass over the text, and is sorted by it in a bucket that fits a
 * cache. Ties go through three stages, each of which leaves what it cannot do cheaply to the next:
 * comparing the text to a bounded depth, a sweep that resolves long repeats from their ends, and
 * SA-IS's recursion. Each is O(n). Where a sample shows that too many keys would tie, the two scans
 * take the place of the keys.
 */
#ifndef SA_KEYED_KEYED_H
#define SA_KEYED_KEYED_H

#include "core/code.h"
#include "core/records.h"
#include "sa/sais/level.h"

/* The LMS suffixes, parted by the first bits of their keys. */
typedef struct {
    code_t code;         /* for bytes */
    uint64_t *codewords; /* for ranks, each with its length in the lowest bits; NULL: all have one
                            length */
    unsigned bits;
    unsigned parts;
    index_t *counts;    /* for each part of the text and each bucket */
    index_t *starts;    /* the first row of each bucket, and the end of the last */
    record_t **records; /* of each bucket */
    size_t largest;
    uint8_t *tallies; /* by hash, how often each key of a sample occurs */
    unsigned tally_bits;
    size_t crowded; /* an estimate of the suffixes that share their key with many others */
} buckets_t;

/* Sorts the LMS suffixes into sa[0..lms_count) by the names of their substrings, unless there are
 * too many different ones. Then it has changed nothing but the array. */
sxl_status sort_by_phrases(level_t *level, bool *sorted) WIDE(sort_by_phrases);

/* Up to this length all suffixes get keys: tables for 256 buckets would cost more than the sort. */
enum {
    FEW_SUFFIXES = TUNED(384, 7)
};

/* The suffix array of such a string. It allocates nothing. */
void sort_few_suffixes(const string_t *string, index_t *sa) WIDE(sort_few_suffixes);

/* Chooses the code, sizes the buckets, and samples the keys. A short string gets one bucket. */
sxl_status plan_buckets(const level_t *level, buckets_t *buckets) WIDE(plan_buckets);

/* Writes the records. They lie in the suffix array, in order, as far as it has room. */
sxl_status fill_buckets(const level_t *level, buckets_t *buckets) WIDE(fill_buckets);

/* Leaves the LMS suffixes in sa[0..lms_count), as break_ties takes them. Sets *tied if some are. */
sxl_status sort_buckets(const level_t *level, const buckets_t *buckets, bool *tied)
    WIDE(sort_buckets);

/* What a thread needs to sort a piece of a bucket. */
typedef struct {
    record_t *spare;
    index_t *order;         /* the piece's positions, with MARK on ties */
    index_t *rows, *depths; /* of each tied record: its place in `order`, and what its tie shares */
    index_t *starts;        /* of each tie */
} workspace_t;

/* Splits the ties among sorted records by comparing the text, into space->order. Returns whether
 * some stay; those start with the same LMS substring. */
bool refine_ties(const string_t *string, record_t *records, size_t count, const workspace_t *space)
    WIDE(refine_ties);

/* Breaks ties in sa[0..lms_count), which are as break_ties takes them. Sets *left if some stay. */
sxl_status sweep_ties(level_t *level, bool *left) WIDE(sweep_ties);

#endif

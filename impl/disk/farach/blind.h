/* Blind search, many at once. Going down a trie by one suffix's symbols at the branching depths
 * only, and taking any leaf when no edge fits, ends at a leaf that shares most with that suffix. */
#ifndef DISK_FARACH_BLIND_H
#define DISK_FARACH_BLIND_H

#include "disk/tools.h"

/* How the records of a trie start. */
typedef struct {
    index_t lcp, position, branch;
} candidate_t;

typedef struct {
    index_t position; /* of the suffix */
    index_t from, to; /* the candidates */
} search_t;

/* For each search, in order, an entry_t: the candidate found, and its position. It takes over the
 * searches. O(Sort(k)) for k candidates in all searches together. */
tape_t search_blindly(const tape_t *string, const tape_t *candidates, tape_t *searches)
    WIDE(search_blindly);

#endif

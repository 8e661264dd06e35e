/* Making up the queries of a case that has its input. */
#ifndef CASE_QUERIES_H
#define CASE_QUERIES_H

#include "case/case.h"

/* For verification: all queries on a small input, and a mix of hard ones on a large one. */
void ask_thoroughly(case_t *c, uint64_t seed);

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

/* The bounds that the papers and the manual state, each with the sweep that puts it to the test. */
#ifndef GROWTH_CLAIMS_H
#define GROWTH_CLAIMS_H

#include "results/results.h"

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): in the order that a claim is read */
typedef struct {
    const char *job, *backend;
    const char *input; /* as for `bench`: a family that is hard for the algorithm */
    measure_t measure;
    growth_t least, most; /* what the bound allows; `least` is above O_1 where it is tight */
    const char *statement;
    uint64_t first, last; /* the values that a swept setting can have; 0 for the input's size */
    /* Its counts are too uneven to tell a logarithm, so it is judged as times are: it can fail by a
     * power of N, and is weak at best. */
    bool coarse;
    bool longer;    /* its curve settles late, so the sweep goes four times as far */
    bool fibonacci; /* the sizes are every other Fibonacci number, in step with that word */
} claim_t;

typedef enum {
    CLAIM_HOLDS,
    CLAIM_WEAK, /* the bound fits, but the counts would not show a further logarithm */
    CLAIM_INCONCLUSIVE,
    CLAIM_FAILS,
    RULING_COUNT
} ruling_t;

typedef struct {
    ruling_t ruling;
    fit_t fit;
    /* The least share that a further factor of log N would have to add to the last cost, for the
     * claim to hold no longer. 0 unless it holds; INFINITY if doubling that cost would not do. */
    double caught;
} judgement_t;

/* The claims in order; NULL past the last. */
const claim_t *claim_at(size_t position);
metric_t claim_metric(const claim_t *claim);

/* The first N of a claim's sweep; and the next after a row, or 0 if that was the last. `further`
 * multiplies the limits. */
uint64_t first_size(const claim_t *claim);
uint64_t next_size(const claim_t *claim, const row_t *row, unsigned further);

/* The first row of the claim's longest sweep, or NULL. */
const row_t *find_evidence(const results_t *results, const claim_t *claim);

/* A wrong answer in the sweep of `evidence` fails the claim. */
judgement_t rule_on(const results_t *results, const claim_t *claim, const row_t *evidence);
const char *ruling_name(ruling_t ruling);

/* "12%", or "-" where there is no such share; for free(). */
char *describe_caught(judgement_t judgement);

#endif

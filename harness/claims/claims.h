/* The bounds that the papers state, each with the sweep that puts it to the test. */
#ifndef CLAIMS_CLAIMS_H
#define CLAIMS_CLAIMS_H

#include "results/results.h"

typedef struct {
    const char *kind, *backend;
    const char *input; /* as for `bench`: the algorithm's worst family */
    unsigned from, to; /* N runs from 2^from to 2^to; a full run goes further */
    measure_t measure;
    growth_t least, most; /* what the paper allows; `least` is above O_1 where the bound is tight */
    const char *statement;
} claim_t;

typedef enum {
    CLAIM_HOLDS,
    CLAIM_INCONCLUSIVE,
    CLAIM_FAILS
} ruling_t;

/* The claims in order; NULL past the last. */
const claim_t *claim_at(size_t position);
metric_t claim_metric(const claim_t *claim);

/* The first row of the claim's longest sweep, or NULL. */
const row_t *find_evidence(const results_t *results, const claim_t *claim);

/* Sets *fit to what the sweep of `evidence` shows. A wrong answer in it fails the claim. */
ruling_t rule_on(const results_t *results, const claim_t *claim, const row_t *evidence, fit_t *fit);
const char *ruling_name(ruling_t ruling);

#endif

#include "claims/claims.h"

metric_t claim_metric(const claim_t *claim)
{
    return strstr(claim->input, ":block=") ? METRIC_IO : METRIC_INSTRUCTIONS;
}

const row_t *find_evidence(const results_t *results, const claim_t *claim)
{
    const row_t *evidence = NULL;
    size_t longest = 0;

    for (size_t i = 0; i < row_count(results); i++) {
        const row_t *row = row_at(results, i);
        if (row->metric != claim_metric(claim) || strcmp(row->kind, claim->kind) != 0 ||
            strcmp(row->backend, claim->backend) != 0 || strcmp(row->input, claim->input) != 0 ||
            row->from_file || sweep_length(results, row) <= longest)
            continue;
        evidence = row;
        longest = sweep_length(results, row);
    }
    return evidence;
}

ruling_t rule_on(const results_t *results, const claim_t *claim, const row_t *evidence, fit_t *fit)
{
    *fit = fit_sweep(results, evidence, claim->measure);
    for (size_t i = 0; i < row_count(results); i++)
        if (row_at(results, i)->state == ROW_FAILED &&
            rows_agree(row_at(results, i), evidence, SAME_SWEEP))
            return CLAIM_FAILS;
    if (fit->least > claim->most || fit->most < claim->least)
        return CLAIM_FAILS;
    return fit->least >= claim->least && fit->most <= claim->most ? CLAIM_HOLDS
                                                                  : CLAIM_INCONCLUSIVE;
}

const char *ruling_name(ruling_t ruling)
{
    return (const char *[]){"holds", "inconclusive", "fails"}[ruling];
}

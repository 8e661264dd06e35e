#include <math.h>

#include "growth/claims.h"
#include "results/fit.h"

/* One rule gives all sizes: they double from the first, until a run costs enough or is the last. */
enum {
    FIRST_SIZE = 1 << 8,
    LAST_SIZE = 1 << 20,
    ENOUGH_INSTRUCTIONS = 200000000,
    ENOUGH_TRANSFERS = 1000000
};

metric_t claim_metric(const claim_t *claim)
{
    setting_value_t settings[SETTING_COUNT] = {0};

    read_settings(claim->input, settings);
    return settings[SET_BLOCK].given ? METRIC_IO : METRIC_INSTRUCTIONS;
}

uint64_t first_size(const claim_t *claim)
{
    return claim->first ? claim->first : FIRST_SIZE;
}

uint64_t next_size(const claim_t *claim, const row_t *row, unsigned further)
{
    double budget = claim_metric(claim) == METRIC_IO ? ENOUGH_TRANSFERS : ENOUGH_INSTRUCTIONS;

    further *= claim->longer ? 4 : 1;
    if (row->state != ROW_DONE ||
        row->n >= (claim->last ? claim->last : (uint64_t)further * LAST_SIZE))
        return 0;
    if (!claim->last && cost_of(row).median > budget * further)
        return 0;
    return claim->fibonacci ? (uint64_t)llround((double)row->n * (3 + sqrt(5)) / 2) : 2 * row->n;
}

const row_t *find_evidence(const results_t *results, const claim_t *claim)
{
    const row_t *evidence = NULL;
    size_t longest = 0;

    FOR_EACH (row, results->rows) {
        if (row->metric != claim_metric(claim) || strcmp(row->job, claim->job) != 0 ||
            strcmp(row->backend, claim->backend) != 0 || strcmp(row->input, claim->input) != 0 ||
            row->from_file || sweep_length(results, row) <= longest)
            continue;
        evidence = row;
        longest = sweep_length(results, row);
    }
    return evidence;
}

static ruling_t rule_on_fit(const claim_t *claim, fit_t fit)
{
    if (fit.least > claim->most || fit.most < claim->least)
        return CLAIM_FAILS;
    if (claim->coarse && power_of(fit.most) <= power_of(claim->most))
        return CLAIM_WEAK;
    return fit.most <= claim->most ? CLAIM_HOLDS : CLAIM_INCONCLUSIVE;
}

judgement_t rule_on(const results_t *results, const claim_t *claim, const row_t *evidence)
{
    SCOPED_LIST cost_list_t points = points_of(results, evidence, claim->measure);
    judgement_t judgement = {.fit = fit_series(points.items, points.count, !claim->coarse)};

    judgement.ruling = rule_on_fit(claim, judgement.fit);
    FOR_EACH (row, results->rows) {
        if (!rows_agree(row, evidence, SAME_SWEEP))
            continue;
        if (row->state == ROW_FAILED)
            judgement.ruling = CLAIM_FAILS;
        if (judgement.ruling < CLAIM_INCONCLUSIVE && row->cause == HANG)
            judgement.ruling = CLAIM_INCONCLUSIVE;
    }
    if (judgement.ruling == CLAIM_HOLDS)
        judgement.caught = least_caught(points.items, points.count, claim->most);
    if (isinf(judgement.caught))
        judgement.ruling = CLAIM_WEAK;
    return judgement;
}

char *describe_caught(judgement_t judgement)
{
    if (judgement.caught == 0)
        return format_text("-");
    return isinf(judgement.caught) ? format_text("over 100%%")
                                   : format_text("%.0f%%", 100 * judgement.caught);
}

const char *ruling_name(ruling_t ruling)
{
    return (const char *[]){"holds", "weak", "inconclusive", "fails"}[ruling];
}

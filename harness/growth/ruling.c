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

static ruling_t rule_on_series(series_t series, const claim_t *claim, growth_t measured)
{
    excess_t excess = excess_over(series, claim->most);

    if (excess == BEYOND || measured < claim->least)
        return CLAIM_FAILS;
    return excess == WITHIN ? CLAIM_HOLDS : CLAIM_INCONCLUSIVE;
}

/* Transfers over their bound step with each pass that M or B adds. */
judgement_t rule_on(const results_t *results, const claim_t *claim, const row_t *evidence)
{
    SCOPED_LIST cost_list_t points = points_of(results, evidence, claim->measure);
    series_t series = {points.items, points.count, claim->measure == COST,
                       .in_steps = claim_metric(claim) == METRIC_IO && claim->last};
    judgement_t judgement = {CLAIM_INCONCLUSIVE,
                             .fit = fit_sweep(results, evidence, claim->measure)};

    if (series.count >= JUDGED_POINTS) {
        judgement.fit.least = judgement.fit.most = least_bound(series);
        judgement.ruling = rule_on_series(series, claim, judgement.fit.least);
    }
    FOR_EACH (row, results->rows) {
        if (!rows_agree(row, evidence, SAME_SWEEP))
            continue;
        if (row->state == ROW_FAILED)
            judgement.ruling = CLAIM_FAILS;
        if (judgement.ruling == CLAIM_HOLDS && row->cause == HANG)
            judgement.ruling = CLAIM_INCONCLUSIVE;
    }
    if (judgement.ruling == CLAIM_HOLDS)
        judgement.caught = least_caught(series, claim->most);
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

/* The sections on complexity: the papers' claims, and the class of each other sweep. */
#include <inttypes.h>

#include "growth/claims.h"
#include "report/report.h"

static void add_fit(table_t *table, fit_t fit)
{
    SCOPED(chars_t) growth = describe_growth(fit.least, fit.most);

    add_cell(table, "%s", growth);
    add_cell(table, "%.2f", fit.exponent);
}

void report_claims(report_t *report)
{
    table_t table = start_table("verdict|job|back-end|claim|measured|>exponent|>would catch|input");
    size_t counts[RULING_COUNT] = {0};
    size_t sharp = 0;
    bool started = false;

    for (size_t i = 0; claim_at(i); i++) {
        const claim_t *claim = claim_at(i);
        const row_t *evidence = find_evidence(&report->results, claim);
        if (!evidence || !is_swept(report, evidence))
            continue;
        judgement_t judgement = rule_on(&report->results, claim, evidence);
        SCOPED(chars_t) caught = describe_caught(judgement);
        start_section(&report->tables, &started, "The papers' claims",
                      "Each bound beside exact counts on a family that is hard for the algorithm. "
                      "The measured "
                      "class is in the swept number: the setting marked N, else the input's size. "
                      "A further factor of log N would have been noticed had it added as much as "
                      "\"would catch\" says to the largest cost.");
        add_cell(&table, "%s", ruling_name(judgement.ruling));
        add_cell(&table, "%s", claim->job);
        add_cell(&table, "%s", claim->backend);
        add_cell(&table, "%s", claim->statement);
        add_fit(&table, judgement.fit);
        add_cell(&table, "%s", caught);
        add_cell(&table, "%s", claim->input);
        counts[judgement.ruling]++;
        sharp += judgement.ruling == CLAIM_HOLDS && judgement.caught <= 0.25;
        if (judgement.ruling == CLAIM_FAILS)
            tell_always(report, FAULTS, "A claim fails: %s by %s, \"%s\", on %s.", claim->job,
                        claim->backend, claim->statement, claim->input);
    }
    report->has_claims = started;
    if (started)
        tell_always(report, GROWTH,
                    "Of the bounds that the papers and the manual claim, %zu hold when counted, "
                    "%zu fail, and %zu are inconclusive; %zu more are only weakly tested. "
                    "For %zu of those that hold, a further factor of log n would show once it "
                    "added a quarter to the cost.",
                    counts[CLAIM_HOLDS], counts[CLAIM_FAILS], counts[CLAIM_INCONCLUSIVE],
                    counts[CLAIM_WEAK], sharp);
    add_table(&report->tables, &table);
    free_words(&table.cells);
}

/* For each row, whether it leads the sweep that a claim rests on; for free(). */
static bool *mark_evidence(const results_t *results)
{
    bool *marks = new_array(results->rows.count, sizeof *marks);

    for (size_t i = 0; claim_at(i); i++) {
        const row_t *row = find_evidence(results, claim_at(i));
        if (row)
            marks[row - row_at(results, 0)] = true;
    }
    return marks;
}

void report_fits(report_t *report)
{
    table_t table = start_table("job|back-end|input|>threads|metric|class|>exponent|>error");
    SCOPED_ARRAY bool *is_evidence = mark_evidence(&report->results);
    bool started = false;

    FOR_EACH (row, report->results.rows) {
        if (!leads_group(&report->results, row, SAME_SWEEP) || !is_swept(report, row) ||
            is_evidence[row - row_at(&report->results, 0)])
            continue;
        start_section(&report->tables, &started, "Fitted classes",
                      "Times never settle a logarithmic factor, since caches bend their curves.");
        add_cell(&table, "%s", row->job);
        add_cell(&table, "%s", row->backend);
        add_cell(&table, "%s", row->input);
        add_cell(&table, "%" PRIu64, row->threads);
        add_cell(&table, "%s", metric_name(row->metric));
        fit_t fit = fit_sweep(&report->results, row, COST);
        add_fit(&table, fit);
        add_cell(&table, "%.1f%%", 100 * fit.error);
    }
    add_table(&report->tables, &table);
    free_words(&table.cells);
}

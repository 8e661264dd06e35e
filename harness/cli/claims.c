/* The command `claims`. */
#include "claims/claims.h"

#include <stdlib.h>

#include "bench/bench.h"
#include "cli/subjects.h"

/* How many more doublings --full adds to each sweep. */
enum {
    FULL_DOUBLINGS = 2
};

static void measure_claim(plan_t *plan, const claim_t *claim, bool full, results_t *results)
{
    source_t source;

    plan->kind = require_kind(claim->kind);
    plan->sources = &source;
    plan->source_count = 1;
    plan->meter.metric = claim_metric(claim);
    /* The papers assume an RMQ that takes the same few steps on any range. */
    plan->rmq = plan->kind->varies == SXL_KIND_MATCH ? "cartesian" : NULL;
    open_family(claim->input, plan->kind, &source);
    add_word(&plan->backends, claim->backend);
    for (unsigned k = claim->from; k <= claim->to + (full ? FULL_DOUBLINGS : 0); k++)
        APPEND(&plan->sizes, uint64_t, (uint64_t)1 << k);
    run_plan(plan, results);
    free_words(&plan->backends);
    free_buffer(&plan->sizes);
    plan->sources = NULL;
}

static ruling_t print_claim(const results_t *results, const claim_t *claim)
{
    fit_t fit;
    ruling_t ruling = rule_on(results, claim, find_evidence(results, claim), &fit);
    char *growth = describe_growth(fit.least, fit.most);

    progress_done();
    printf("%s\t%s\t%s\t%s\t%s\t%s\t%.2f\n", ruling_name(ruling), claim->kind, claim->backend,
           claim->input, claim->statement, growth, fit.exponent);
    fflush(stdout);
    free(growth);
    return ruling;
}

static exit_t run_claims(const call_t *call)
{
    words_t kinds = option_list(call, "kind", ',');
    words_t backends = option_list(call, "backend", ',');
    plan_t plan = {.seed = 1,
                   .meter.launch = launch_options(call, 300),
                   .quiet = true,
                   .path = option_text(call, "output")};
    results_t results = {.context = describe_call(call)};
    exit_t status = EXIT_DONE;

    APPEND(&plan.threads, uint64_t, 1);
    start_plan(&plan, &results);
    for (size_t i = 0; claim_at(i); i++) {
        const claim_t *claim = claim_at(i);
        if ((kinds.count && !has_word(&kinds, claim->kind)) ||
            (backends.count && !has_word(&backends, claim->backend)))
            continue;
        measure_claim(&plan, claim, option_given(call, "full"), &results);
        status = print_claim(&results, claim) == CLAIM_HOLDS ? status : EXIT_FINDING;
    }
    if (row_count(&results) == 0)
        bad_usage(call, "no claim is about this --kind and --backend");
    finish_plan(&plan, &results);
    free_results(&results);
    free_meter(&plan.meter);
    free_buffer(&plan.threads);
    free_words(&backends);
    free_words(&kinds);
    return status;
}

const command_t claims_command = {
    "claims",
    "[-o FILE]",
    0,
    0,
    "the papers' bounds against measurement",
    "Measures each algorithm on a hard family, and prints VERDICT KIND BACKEND INPUT CLAIM "
    "CLASS "
    "EXPONENT. The verdict is holds, fails or inconclusive, and the exit status is 1 unless all "
    "hold. FILE takes the rows, for suffixlab report. --kind and --backend take lists.",
    "suffixlab claims --kind lcp",
    "kind backend full timeout",
    run_claims,
    NULL};

/* The command `claims`. */
#include "growth/claims.h"

#include <inttypes.h>
#include <stdlib.h>

#include "bench/bench.h"
#include "cli/subjects.h"

/* --full multiplies the limits of each sweep by this. */
enum {
    FULL = 4
};

static void measure_claim(plan_t *plan, const claim_t *claim, bool full, results_t *results)
{
    input_t input;

    plan->job = require_job(claim->job);
    plan->inputs = &input;
    plan->input_count = 1;
    plan->meter.metric = claim_metric(claim);
    /* The papers assume an RMQ that takes the same few steps on any range. */
    plan->rmq = plan->job->kind == SXL_KIND_MATCH || plan->job->kind == SXL_KIND_SEARCH
                    ? "cartesian"
                    : NULL;
    open_family(claim->input, plan->job, &input);
    add_word(&plan->backends, claim->backend);
    for (uint64_t n = first_size(claim); n > 0;) {
        char *name = format_text("%s/%s/%s/%" PRIu64 "/threads:1", claim->job, claim->backend,
                                 claim->input, n);
        plan->sizes.size = 0;
        APPEND(&plan->sizes, uint64_t, n);
        run_plan(plan, results);
        n = next_size(claim, find_row(results, name), full ? FULL : 1);
        free(name);
    }
    free_words(&plan->backends);
    free_buffer(&plan->sizes);
    plan->inputs = NULL;
}

static ruling_t print_claim(const results_t *results, const claim_t *claim)
{
    judgement_t judgement = rule_on(results, claim, find_evidence(results, claim));
    char *growth = describe_growth(judgement.fit.least, judgement.fit.most);
    char *caught = describe_caught(judgement);

    progress_done();
    printf("%s\t%s\t%s\t%s\t%s\t%s\t%.2f\t%s\n", ruling_name(judgement.ruling), claim->job,
           claim->backend, claim->input, claim->statement, growth, judgement.fit.exponent, caught);
    fflush(stdout);
    free(growth), free(caught);
    return judgement.ruling;
}

static exit_t run_claims(const call_t *call)
{
    words_t jobs = option_list(call, "kind", ',');
    words_t backends = option_list(call, "backend", ',');
    words_t inputs = option_list(call, "input", '\n');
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
        if ((jobs.count && !has_word(&jobs, claim->job)) ||
            (backends.count && !has_word(&backends, claim->backend)) ||
            (inputs.count && !has_word(&inputs, claim->input)))
            continue;
        measure_claim(&plan, claim, option_given(call, "full"), &results);
        status = print_claim(&results, claim) == CLAIM_HOLDS ? status : EXIT_FINDING;
    }
    if (row_count(&results) == 0)
        bad_usage(call, "no claim is about this --kind, --backend and --input");
    finish_plan(&plan, &results);
    free_results(&results);
    free_meter(&plan.meter);
    free_buffer(&plan.threads);
    free_words(&backends);
    free_words(&jobs);
    free_words(&inputs);
    return status;
}

const command_t claims_command = {
    "claims",
    "[-o FILE]",
    0,
    0,
    "the papers' bounds against measurement",
    "Tests each bound that a paper or the manual states, by counting instructions or disk "
    "transfers as the input grows. Prints VERDICT KIND BACKEND INPUT CLAIM CLASS EXPONENT CAUGHT. "
    "The verdict is holds, fails or inconclusive, and the exit status is 1 unless all hold. CAUGHT "
    "is how much a further factor of log n would have had to add, to be noticed. All claims take "
    "about half an hour.",
    "suffixlab claims --kind lcp",
    "kind backend input full output timeout memory",
    run_claims,
    NULL};

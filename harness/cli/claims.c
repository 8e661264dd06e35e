/* The command `claims`. */
#include "growth/claims.h"

#include "bench/bench.h"
#include "cli/subjects.h"

/* --full multiplies the limits of each sweep by this. */
enum {
    FULL = 4
};

typedef struct {
    words_t jobs, backends, inputs; /* none: all */
    shard_t shard;
    bool full, list;
} claims_options_t;

static void measure_claim(plan_t *plan, const claim_t *claim, bool full, results_t *results)
{
    const job_t *job = plan->options.job = require_job(claim->job);
    input_t input;

    plan->options.metric = claim_metric(claim);
    /* The papers assume an RMQ that takes the same few steps on any range. */
    plan->rmq = job->kind == SXL_KIND_MATCH || job->kind == SXL_KIND_SEARCH ? "cartesian" : NULL;
    open_family(claim->input, job, &input);
    /* What malloc does depends on all that went before, so each sweep gets a new process. */
    stop_worker(&plan->counter);
    add_word(&plan->backends, claim->backend);
    for (uint64_t n = first_size(claim); n > 0;)
        n = next_size(claim, measure_group(plan, &input, n, results), full ? FULL : 1);
    free_words(&plan->backends);
}

static ruling_t print_claim(const results_t *results, const claim_t *claim)
{
    judgement_t judgement = rule_on(results, claim, find_evidence(results, claim));
    SCOPED(chars_t) growth = describe_growth(judgement.fit.least, judgement.fit.most);
    SCOPED(chars_t) caught = describe_caught(judgement);

    progress_done();
    printf("%s\t%s\t%s\t%s\t%s\t%s\t%.2f\t%s\n", ruling_name(judgement.ruling), claim->job,
           claim->backend, claim->input, claim->statement, growth, judgement.fit.exponent, caught);
    fflush(stdout);
    return judgement.ruling;
}

static bool is_among(const words_t *words, const char *word)
{
    return words->count == 0 || has_word(words, word);
}

/* Shards take whole sweeps, which several claims may share. */
static bool is_chosen(const claims_options_t *options, const claim_t *claim, words_t *sweeps)
{
    size_t part = 0;

    if (!is_among(&options->jobs, claim->job) || !is_among(&options->backends, claim->backend) ||
        !is_among(&options->inputs, claim->input))
        return false;
    SCOPED(chars_t) sweep = format_text("%s/%s/%s", claim->job, claim->backend, claim->input);
    while (part < sweeps->count && strcmp(sweeps->items[part], sweep) != 0)
        part++;
    if (part == sweeps->count)
        add_word(sweeps, sweep);
    return is_own_part(options->shard, part);
}

static exit_t run_claims(const command_line_t *line)
{
    claims_options_t options = {option_list(line, "kind", ','),   option_list(line, "backend", ','),
                                option_list(line, "input", '\n'), shard_option(line),
                                option_given(line, "full"),       option_given(line, "list")};
    SCOPED(subjects_t) subjects = subject_options(line, false);
    SCOPED(plan_t) plan = {
        {.threads = {&(uint64_t){1}, .count = 1}, .seed = 1, .path = option_text(line, "output")},
        .launch = launch_for_measuring(&subjects, 300)};
    SCOPED(results_t) results = {.context = describe_context(line, &subjects)};
    words_t sweeps = {0};
    exit_t status = EXIT_DONE;

    /* From some size on, glibc copies and clears with one instruction, which Valgrind counts once
     * for each byte. That would put a step into every curve. */
    setenv("GLIBC_TUNABLES",
           "glibc.cpu.x86_rep_movsb_threshold=0xffffffffff:glibc.cpu.x86_rep_stosb_threshold="
           "0xffffffffff:"
           "glibc.cpu.x86_non_temporal_threshold=0xffffffffff",
           1);
    start_plan(&plan, &results);
    for (size_t i = 0; claim_at(i); i++) {
        const claim_t *claim = claim_at(i);
        if (!is_chosen(&options, claim, &sweeps))
            continue;
        if (options.list) {
            printf("%s\t%s\t%s\t%s\n", claim->job, claim->backend, claim->input, claim->statement);
            continue;
        }
        measure_claim(&plan, claim, options.full, &results);
        status = print_claim(&results, claim) <= CLAIM_WEAK ? status : EXIT_FINDING;
    }
    if (sweeps.count == 0)
        bad_usage(line->command->name, "no claim is about this --kind, --backend and --input");
    finish_plan(&plan, &results);
    free_words(&options.jobs), free_words(&options.backends), free_words(&options.inputs),
        free_words(&sweeps);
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
    "The verdict is holds, weak, inconclusive or fails, and the exit status is 1 after either of "
    "the last two. A weak claim fits its bound, but its counts would not show a further factor of "
    "log n. CAUGHT is how much a further factor of log n would have had to add, to be noticed. All "
    "claims take "
    "about a quarter of an hour.",
    "suffixlab claims --kind lcp",
    "kind backend input full list shard output timeout memory",
    run_claims,
    NULL};

/* Which jobs are checked, on which back-ends and which input. */
#include "verify/verify.h"

#include "case/case.h"
#include "case/input.h"
#include "case/mapping.h"
#include "verify/subject.h"
#include "worker/lines.h"

enum {
    LADDER_TOP = 1048579,
    FAMILY_SIZE = 1 << 14,
    FAMILY_QUERIES = 256
};

typedef struct {
    const verify_options_t *options;
    launch_t launch;
    FILE *out;
    verdict_list_t verdicts;
} verification_t;

/* Named or foreign back-ends are tried in their own jobs, not underneath every application. For
 * foreign code, the job sa stands for all that a sorter offers. */
static job_list_t choose_jobs(const subjects_t *subjects)
{
    bool foreign = subjects->code.count, narrowed = foreign || subjects->backends.count;
    job_list_t jobs = {0};

    FOR_EACH (job, subjects->jobs)
        ADD(&jobs, *job);
    for (size_t i = 0; job_at(i); i++) {
        const job_t *job = job_at(i);
        bool implied = foreign && job->flags & (OWN_LCP | STREAMS) &&
                       was_named(subjects, &sa_job) && !was_named(subjects, job);
        bool usual =
            !(job->flags & BENCH_ONLY) && (!narrowed || !(job->flags & APPLICATION) ||
                                           (foreign && job->function.role == CALLED_BY_JOB));
        if (implied || (usual && subjects->jobs.count == 0))
            ADD(&jobs, job);
    }
    return jobs;
}

/* A job that checks something optional goes to the back-ends that offer it, unless it is asked for.
 * `auto` has a way of its own to both arrays at once. */
static words_t choose_offering(const launch_t *launch, const job_t *job)
{
    const subjects_t *subjects = launch->subjects;
    bool own_function =
        job->function.role == CALLED_BY_JOB && job->flags & APPLICATION && subjects->code.count;
    words_t names = choose_backends(launch, job, false), offering = {0};

    if (!(job->flags & STREAMS) &&
        (was_named(subjects, job) || !(job->flags & OWN_LCP || own_function)))
        return names;
    if (!(job->flags & STREAMS) && !subjects->backends.count && !subjects->code.count)
        add_word(&names, "auto");
    FOR_EACH (name, names) {
        const entry_t *entry = find_entry(launch, job, *name);
        if (own_function ? entry && entry->flags & HAS_JOB_FUNCTION
                         : !entry || offers_job(entry->flags, job))
            add_word(&offering, *name);
    }
    free_words(&names);
    return offering;
}

static verdict_t *add_verdict(verification_t *v, const job_t *job, const char *name)
{
    const entry_t *entry = find_entry(&v->launch, job, name);

    ADD(&v->verdicts, (verdict_t){job, .backend = entry ? *entry : (entry_t){.name = "auto"}});
    return &LAST(v->verdicts);
}

/* A contract's limit is the top, so that it is tried itself; unless our back-ends take part too. */
static size_t largest_size(const verification_t *v, size_t otherwise)
{
    const contract_t *contract = &v->options->subjects.contract;
    size_t top = v->options->has_max_size ? v->options->max_size : otherwise;

    return contract->flags & HAS_MAX && !names_any(&v->launch, false) ? MIN(top, contract->max)
                                                                      : top;
}

/* The one case that was asked for, if any. */
static bool make_given(const verification_t *v, const job_t *job, case_t *c)
{
    const verify_options_t *options = v->options;
    input_t input;

    reset_case(c, job);
    if (options->family) {
        open_family(options->family, job, &input);
        if (!input.family || options->text)
            bad_usage(options->subjects.command,
                      "--input takes a family, in place of a TEXT; gen --help lists them");
        if (!input.settings[SET_QUERIES].given)
            input.settings[SET_QUERIES] = (setting_value_t){true, .value = FAMILY_QUERIES};
        build_case(&input, largest_size(v, FAMILY_SIZE), options->seed, c);
    } else if (options->text) {
        progress("verify %s", job->name);
        derive_case(c, options->text, largest_size(v, SIZE_MAX), 0);
        c->settings.threads = 0;
        c->settings.seed = options->seed;
        ask_thoroughly(c, options->seed);
    }
    return options->family || options->text;
}

static void examine_job(verification_t *v, const job_t *job)
{
    SCOPED(words_t) names = choose_offering(&v->launch, job);
    size_t first = v->verdicts.count;
    SCOPED(case_t) c = {0};

    if (names.count == 0)
        return;
    FOR_EACH (name, names)
        add_verdict(v, job, *name);
    verify_job(v->options, &v->launch, make_given(v, job, &c) ? &c : NULL,
               largest_size(v, LADDER_TOP), v->verdicts.items + first, names.count);
    for (verdict_t *verdict = v->verdicts.items + first; verdict <= &LAST(v->verdicts); verdict++) {
        FOR_EACH (finding, verdict->findings) {
            SCOPED(chars_t) path = save_finding(v->options->folder, finding);
            describe_saved(&v->launch, finding, path, verdict);
        }
        print_verdict(v->out, verdict);
    }
}

/* The finding's own contract holds, unless the options give another. */
static bool map_finding(const subjects_t *subjects, const entry_t *entry, finding_t *finding)
{
    contract_t contract =
        subjects->has_contract ? subjects->contract : finding->c.settings.contract;

    contract = entry->foreign ? contract_for(entry->flags, &contract) : (contract_t){0};
    finding->c.settings.contract = finding->earlier.settings.contract = contract;
    if (entry->only_width)
        finding->c.settings.width = finding->earlier.settings.width = entry->only_width;
    if (finding->earlier.job && !map_into_contract(&finding->earlier))
        finding->earlier.job = NULL;
    return map_into_contract(&finding->c);
}

static void replay(verification_t *v, finding_t finding)
{
    const subjects_t *subjects = &v->options->subjects;
    const char *path = v->options->replay;

    if (subjects->backends.count)
        snprintf(finding.backend, NAME_SIZE, "%s", LAST(subjects->backends));
    if (strcmp(finding.backend, "auto") != 0 &&
        !find_entry(&v->launch, finding.c.job, finding.backend))
        die(EXIT_USAGE,
            "%s: there is no back-end '%s'; give its --plugin, --source or --command, or another "
            "--backend",
            path, finding.backend);
    verdict_t *verdict = add_verdict(v, finding.c.job, finding.backend);
    result_t result = map_finding(subjects, &verdict->backend, &finding)
                          ? replay_finding(&v->launch, &finding, NULL)
                          : OUTSIDE_CONTRACT;
    finding.fault = result.fault;
    verdict->passed = result.outcome == ANSWERED;
    if (result.outcome == REFUSED)
        count_refusal(verdict, &result.fault);
    if (result.outcome == FAILED) {
        ADD(&verdict->findings, finding);
        describe_saved(&v->launch, &finding, path, verdict);
    } else {
        free_finding(&finding);
    }
    print_verdict(v->out, verdict);
}

static exit_t conclude(const verify_options_t *options, const verdict_list_t *verdicts)
{
    standing_t worst = VERDICT_SKIPPED;
    size_t incomplete = 0, slow = 0;

    FOR_EACH (verdict, *verdicts) {
        worst = MAX(worst, standing_of(verdict));
        incomplete += standing_of(verdict) == VERDICT_INCOMPLETE;
        slow += verdict->unreached.count;
    }
    if (incomplete)
        note("verify: %zu of %zu verdicts are incomplete; %s", incomplete, verdicts->count,
             slow ? "raise --seconds or lower --max-size" : "their notes say why");
    if (worst == VERDICT_SKIPPED && options->shard.count < 2) {
        note("verify: no back-end answered any case, so nothing was verified");
        return EXIT_USAGE;
    }
    return worst == VERDICT_FAILED || (incomplete && options->strict) ? EXIT_FINDING : EXIT_DONE;
}

exit_t verify(const verify_options_t *options, verdict_list_t *verdicts, FILE *out)
{
    subjects_t subjects = options->subjects;
    SCOPED_LIST job_list_t jobs = choose_jobs(&subjects);
    finding_t finding = {.recurs = true};
    problem_t problem = {0};

    if (options->replay)
        read_finding(options->replay, &finding, &problem);
    insist(&problem);
    subjects.counts_lines = options->lines;
    if (options->replay && subjects.jobs.count == 0) /* the finding says what the functions do */
        subjects.jobs = (job_list_t){&finding.c.job, .count = 1};
    verification_t v = {options,
                        launch_for_checking(&subjects, options->text ? options->text->length : 0),
                        .out = out};
    check_backend_names(&v.launch, &jobs);
    if (options->lines && !can_count_lines(&v.launch) && !subjects.name)
        bad_usage(subjects.command, "--coverage is for a --source in C or C++");
    if (options->replay)
        replay(&v, finding);
    else
        FOR_EACH (job, jobs)
            examine_job(&v, *job);
    if (options->lines)
        collect_lines(&v.launch, &v.launch.command, options->lines);
    free_launch(&v.launch);
    exit_t status = conclude(options, &v.verdicts);
    FOR_EACH (verdict, v.verdicts)
        ADD(verdicts, *verdict);
    FREE_LIST(&v.verdicts);
    return status;
}

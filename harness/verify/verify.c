/* Which jobs are checked, on which back-ends and which input. */
#include "verify/verify.h"

#include "base/system.h"
#include "case/case.h"
#include "case/input.h"
#include "case/mapping.h"
#include "verify/ladder.h"
#include "verify/panel.h"
#include "worker/lines.h"

enum {
    BYTES_FOR_ITEM = 128, /* of a case, in the judge and in a frugal back-end together */
    FAMILY_SIZE = 1 << 14,
    FAMILY_QUERIES = 256
};

typedef struct {
    const verify_options_t *options;
    launch_t launch;
    FILE *out;
    verdict_list_t verdicts;
    saved_t saved;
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
        bool usual = !(job->flags & BENCH_ONLY) &&
                     (!narrowed || !(job->flags & APPLICATION) || (foreign && job->form));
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
    bool own_function = job->form && job->flags & APPLICATION && subjects->code.count;
    words_t names = choose_backends(launch, job, false), offering = {0};

    if (!(job->flags & STREAMS) &&
        (was_named(subjects, job) || !(job->flags & OWN_LCP || own_function)))
        return names;
    if (!(job->flags & STREAMS) && !subjects->backends.count && !subjects->code.count)
        add_word(&names, "auto");
    FOR_EACH (name, names) {
        const entry_t *entry = find_entry(launch, job, *name);
        if (own_function ? entry && does_itself(&entry->traits, job)
                         : !entry || offers_job(entry->flags, &entry->traits, job))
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

static size_t largest_in_memory(void)
{
    return MAX(machine_memory() / BYTES_FOR_ITEM, (uint64_t)LADDER_TOP);
}

/* The size that the limits on time and memory must allow for; 0 for the usual ladder. */
static size_t size_for_limits(const verify_options_t *options)
{
    if (options->text)
        return options->text->length;
    return options->has_max_size && options->max_size > LADDER_TOP
               ? MIN(options->max_size, largest_in_memory())
               : 0;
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

/* A finding that came from a file is not saved again. */
static void report(const verification_t *v, verdict_t *verdict)
{
    FOR_EACH (finding, verdict->findings) {
        SCOPED(chars_t) path = finding->file ? NULL : save_finding(v->options->folder, finding);
        describe_saved(&v->launch, finding, finding->file ? finding->file : path, verdict);
    }
    print_verdict(v->out, verdict);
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
    bool is_given = make_given(v, job, &c);
    size_t wanted = largest_size(v, LADDER_TOP);
    size_t top = is_given ? wanted : MIN(wanted, largest_in_memory());
    run_panel(v->options, &v->launch, (trial_t){&v->saved, is_given ? &c : NULL, top},
              v->verdicts.items + first, names.count);
    for (verdict_t *verdict = v->verdicts.items + first; verdict <= &LAST(v->verdicts); verdict++) {
        if (top < wanted)
            add_formatted(&verdict->unreached, "size %zu (this machine's memory allows %zu)",
                          wanted, top);
        report(v, verdict);
    }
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

/* The finding's own contract holds, unless the options give another. */
static exit_t replay(verification_t *v, const finding_t *saved)
{
    const subjects_t *subjects = &v->options->subjects;
    const char *name = subjects->backends.count ? LAST(subjects->backends) : saved->backend;
    finding_t finding;

    if (strcmp(name, "auto") != 0 && !find_entry(&v->launch, saved->c.job, name)) {
        note("%s: there is no back-end '%s'; give its --plugin, --source or --command, or another "
             "--backend",
             saved->file, name);
        return EXIT_USAGE;
    }
    copy_finding(&finding, saved);
    snprintf(finding.backend, NAME_SIZE, "%s", name);
    verdict_t *verdict = add_verdict(v, saved->c.job, name);
    const contract_t *contract =
        subjects->has_contract ? &subjects->contract : &saved->c.settings.contract;
    result_t result = map_finding(&verdict->backend, contract, &finding)
                          ? replay_finding(&v->launch, &finding, NULL)
                          : OUTSIDE_CONTRACT;
    finding.fault = result.fault;
    verdict->passed = result.outcome == ANSWERED;
    if (result.outcome == REFUSED)
        count_refusal(verdict, &result.fault);
    if (result.outcome == FAILED)
        ADD(&verdict->findings, finding);
    else
        free_finding(&finding);
    report(v, verdict);
    return conclude(v->options, &(verdict_list_t){verdict, .count = 1});
}

/* `subjects` must last as long as the launch. */
static void start_launch(verification_t *v, subjects_t *subjects, const job_list_t *jobs)
{
    const verify_options_t *options = v->options;

    subjects->counts_lines = options->lines;
    v->launch = launch_for_checking(subjects, size_for_limits(options));
    check_backend_names(&v->launch, jobs);
    if (options->lines && !can_count_lines(&v->launch) && !subjects->name)
        bad_usage(subjects->command, "--coverage is for a --source in C or C++");
}

static void end_launch(verification_t *v)
{
    if (v->options->lines)
        collect_lines(&v->launch, &v->launch.command, v->options->lines);
    free_launch(&v->launch);
}

static bool has_job(const saved_t *saved, const job_t *job)
{
    FOR_EACH (finding, saved->findings)
        if (finding->c.job == job)
            return true;
    return false;
}

/* Unless the options do, a finding says what the functions do; so each job has its own launch. */
static exit_t replay_job(verification_t *v, const job_t *job)
{
    subjects_t subjects = v->options->subjects;
    SCOPED_LIST job_list_t jobs = choose_jobs(&subjects);
    exit_t status = EXIT_DONE;

    if (subjects.jobs.count == 0)
        subjects.jobs = (job_list_t){&job, .count = 1};
    start_launch(v, &subjects, &jobs);
    FOR_EACH (finding, v->saved.findings)
        if (finding->c.job == job)
            status = worse_exit(status, replay(v, finding));
    end_launch(v);
    return status;
}

static exit_t replay_all(verification_t *v)
{
    exit_t status = EXIT_DONE;

    FOR_EACH (path, v->options->replays)
        read_saved(*path, &v->saved);
    FOR_EACH (message, v->saved.unreadable) {
        note("%s", *message);
        status = EXIT_USAGE;
    }
    for (size_t i = 0; job_at(i); i++)
        if (has_job(&v->saved, job_at(i)))
            status = worse_exit(status, replay_job(v, job_at(i)));
    return status;
}

static exit_t examine_all(verification_t *v)
{
    const verify_options_t *options = v->options;
    subjects_t subjects = options->subjects;
    SCOPED_LIST job_list_t jobs = choose_jobs(&subjects);

    if (options->saved) {
        require_findings(subjects.command, options->saved);
        read_saved(options->saved, &v->saved);
    }
    start_launch(v, &subjects, &jobs);
    FOR_EACH (job, jobs)
        examine_job(v, *job);
    end_launch(v);
    return conclude(options, &v->verdicts);
}

exit_t verify(const verify_options_t *options, verdict_list_t *verdicts, FILE *out)
{
    verification_t v = {options, .out = out};
    exit_t status = options->replays.count ? replay_all(&v) : examine_all(&v);

    FOR_EACH (verdict, v.verdicts)
        ADD(verdicts, *verdict);
    FREE_LIST(&v.verdicts);
    free_saved(&v.saved);
    return status;
}

static exit_t retry_job(verification_t *v, const job_t *job)
{
    SCOPED(words_t) names = choose_offering(&v->launch, job);
    const char *command = v->options->subjects.command;
    exit_t status = EXIT_DONE;

    FOR_EACH (name, names) {
        verdict_t *verdict = add_verdict(v, job, *name);
        try_saved(&(subject_t){v->options, verdict, .worker = {.launch = &v->launch}}, &v->saved,
                  LADDER_TOP);
        progress_done();
        if (verdict->findings.count) {
            report(v, verdict);
            status = EXIT_FINDING;
            continue;
        }
        FOR_EACH (phrase, verdict->unchecked)
            note("%s: %s was not checked %s", command, *name, *phrase);
        FOR_EACH (remark, verdict->remarks)
            note("%s: %s: %s", command, *name, *remark);
    }
    return status;
}

exit_t retry_saved(const launch_t *launch, const char *folder, FILE *out)
{
    verification_t v = {&(verify_options_t){.subjects = *launch->subjects}, *launch, .out = out};
    SCOPED_LIST job_list_t jobs = choose_jobs(launch->subjects);
    exit_t status = EXIT_DONE;

    if (folder)
        read_saved(folder, &v.saved);
    FOR_EACH (message, v.saved.unreadable)
        note("%s: a saved finding was not tried: %s", launch->subjects->command, *message);
    free_words(&v.saved.unreadable);
    FOR_EACH (job, jobs)
        if (has_job(&v.saved, *job))
            status = worse_exit(status, retry_job(&v, *job));
    free_verdicts(&v.verdicts);
    free_saved(&v.saved);
    return status;
}

void free_verify_options(verify_options_t *options)
{
    free_words(&options->replays), free_words(&options->inputs);
    free(options->saved);
    options->saved = NULL;
}

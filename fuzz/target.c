#include "fuzz/target.h"

#include <stdlib.h>
#include <sys/wait.h>

#include "base/system.h"
#include "case/mapping.h"
#include "fuzz/decode.h"
#include "fuzz/shares.h"
#include "fuzz/watch.h"
#include "jobs/run.h"
#include "verify/finding.h"

enum {
    COSTLY_OCTAVE = 8,
    COSTLY_CUT = 2, /* by which their cases are shorter */
    MOST_COSTLY = 300
};

/* A starting input grows no further after a run this long. */
static const double BRISK_SECONDS = 0.5;

/* A back-end on a job. */
typedef struct {
    const job_t *job;
    const char *name;
    const sxl_backend *backend;       /* NULL for `auto` */
    const foreign_backend_t *foreign; /* NULL for ours, and for a linked peer */
} entrant_t;

/* A job that an input can pick. A sorter's entrants may have further jobs, which take the same
 * cases. */
typedef struct {
    const job_t *job;
    LIST(entrant_t) entrants;
} contest_t;

typedef LIST(contest_t) contest_list_t;

static words_t subjects; /* "KIND BACKEND"; none: all */
static contract_t contract;
static target_t only_target;
static bool
    varies_teams; /* not in the campaigns of earlier releases, whose inputs keep their meaning */
static bool has_foreign_entrant; /* then only answers of such code show that it was reached */
static limits_t limits = {.seconds = 20};

void report_fault(cause_t cause, const char *detail)
{
    fprintf(stderr, "\n" FUZZ_FINDING "%s\t%s\n", cause_name(cause), detail);
    abort();
}

static void convict_in_target(const fault_t *fault)
{
    if (fault->cause == CRASH && fault->mark == (uint64_t)fault->status &&
        WIFEXITED(fault->status) && fault->status != TIMED_OUT)
        report_fault(EARLY_EXIT, fault->detail);
    report_fault(fault->cause == CANNOT_RUN ? REPORTED_ERROR : fault->cause, fault->detail);
}

static foreign_t foreign = {
    .job = &sa_job, .convict = convict_in_target, .guarded = true, .forks = true};

static void take_option(const char *option)
{
    const char *value;

    if ((value = value_of(option, "memory")))
        limits.memory = strtoull(value, NULL, 10);
    else if ((value = value_of(option, "timeout")))
        limits.seconds = strtod(value, NULL);
    else if ((value = value_of(option, "subject")))
        add_word(&subjects, value);
    else if ((value = value_of(option, "contract")))
        parse_contract(value, &contract, &(problem_t){0});
    else if ((value = value_of(option, "target")))
        only_target = (target_t)strtoul(value, NULL, 10);
    else if (value_of(option, "teams"))
        varies_teams = true;
    else if (value_of(option, "instrumented"))
        limits.all_instrumented = true;
    else
        take_setting(option, &foreign);
}

limits_t read_options(void)
{
    FILE *file = getenv(FUZZ_OPTIONS) ? fopen(getenv(FUZZ_OPTIONS), "re") : NULL;
    char *option = NULL;

    if (getenv(FUZZ_OPTIONS) && !file)
        die(EXIT_USAGE, "cannot read %s", getenv(FUZZ_OPTIONS));
    for (size_t room = 0; file && getdelim(&option, &room, '\0', file) > 0;)
        take_option(option);
    if (file)
        fclose(file);
    free(option);
    if (file && !foreign.scratch)
        foreign.scratch =
            getenv(FUZZ_SCRATCH) ? format_text("%s", getenv(FUZZ_SCRATCH)) : make_scratch_folder();
    load_foreign(&foreign);
    limits.has_foreign = foreign.code.count > 0;
    return limits;
}

target_t chosen_target(void)
{
    return only_target;
}

static bool is_subject(const job_t *job, const char *name)
{
    size_t length = strlen(job->name);

    for (size_t i = 0; i < subjects.count; i++)
        if (strncmp(subjects.items[i], job->name, length) == 0 &&
            subjects.items[i][length] == ' ' &&
            (!name || strcmp(subjects.items[i] + length + 1, name) == 0))
            return true;
    return subjects.count == 0;
}

static const foreign_backend_t *as_foreign(const sxl_backend *descriptor)
{
    FOR_EACH (backend, foreign.backends)
        if (&(*backend)->descriptor == descriptor && (*backend)->traits.runs != IN_WORKER)
            return *backend;
    return NULL;
}

/* Whether inputs can pick the job. A guest is picked only where back-ends were chosen for it. */
static bool is_contested(const job_t *job, target_t target)
{
    return job->target == target && is_subject(job, NULL) && (!job->guest_of || subjects.count);
}

/* Enters a back-end for a job, and for the others that check what a sorter offers, unless inputs
 * can pick those themselves. */
static void enter_backend(contest_t *contest, const sxl_backend *backend)
{
    const foreign_backend_t *own = as_foreign(backend);

    for (size_t k = 0; job_at(k); k++) {
        const job_t *job = job_at(k);
        bool further = contest->job == &sa_job && job->flags & (OWN_LCP | STREAMS) &&
                       offers_job(backend->flags, own ? &own->traits : &(traits_t){0}, job) &&
                       !is_contested(job, sa_job.target);
        if (job == contest->job || further)
            ADD(&contest->entrants, (entrant_t){job, backend->name, backend, own});
    }
    has_foreign_entrant |= own != NULL;
}

static contest_list_t list_contests(target_t target)
{
    sxl_options options = {.plugins = foreign.descriptors.items};
    const sxl_backend *backend;
    contest_list_t contests = {0};

    for (size_t k = 0; job_at(k); k++) {
        contest_t contest = {.job = job_at(k)};
        if (!is_contested(contest.job, target))
            continue;
        if (is_subject(contest.job, "auto"))
            ADD(&contest.entrants, (entrant_t){contest.job, .name = "auto"});
        for (size_t j = 0; subjects.count == 0 && job_at(j); j++)
            if (job_at(j)->guest_of == contest.job)
                ADD(&contest.entrants, (entrant_t){job_at(j), .name = "auto"});
        for (size_t i = 0; (backend = sxl_backend_at(contest.job->kind, i, &options)); i++)
            if ((subjects.count || !(contest.job->flags & APPLICATION)) &&
                is_subject(contest.job, backend->name))
                enter_backend(&contest, backend);
        if (contest.entrants.count)
            ADD(&contests, contest);
    }
    if (contests.count == 0)
        die(EXIT_USAGE, "this target runs none of the chosen back-ends");
    return contests;
}

/* With the case before it, if that was for the same back-end. */
static void record_case(const case_t *c, const char *name)
{
    static finding_t finding;

    if (finding.c.job == c->job && strcmp(finding.backend, name) == 0)
        copy_case(&finding.earlier, &finding.c);
    else
        finding.earlier.job = NULL;
    copy_case(&finding.c, c);
    finding.calls = 1;
    snprintf(finding.backend, sizeof finding.backend, "%s", name);
    write_finding(getenv(FUZZ_CASE), &finding);
}

/* False if the back-end declines the case. */
static bool try_backend(const case_t *c, const char *name)
{
    remote_cost_t before = foreign.cost;
    fault_t fault;
    run_t run;

    note_subject(c->job->name, name);
    sxl_status status = start_run(&run, c, name, &foreign, NULL);
    status = status ? status : execute_run(&run);
    status = status ? status : collect_run(&run);
    bool remote_passed = foreign.cost.wall > before.wall + BRIEF_SECONDS && limits.memory &&
                         take_remote_peak(&foreign) > limits.memory + limits.memory / 8 + RUN_SLACK;
    if (!kept_to_memory() || remote_passed)
        report_fault(OUT_OF_MEMORY, "it passed its limit");
    if (status ? !explain_status(&run, status, &fault) : !judge_answer(c, &run.answer, &fault))
        report_fault(fault.cause, fault.detail);
    end_run(&run);
    return status == SXL_OK;
}

/* Quadratic, or on disk. */
static bool is_costly(const entrant_t *entrant)
{
    const sxl_backend *backend = entrant->backend;

    return entrant->job->flags & COSTLY ||
           (backend && backend->time &&
            (strstr(backend->time, "n^2") || backend->flags & SXL_ON_DISK));
}

/* False if the entrant does not take the case. */
static bool map_to_entrant(const entrant_t *entrant, case_t *c)
{
    const foreign_backend_t *own = entrant->foreign;

    if (own) {
        c->settings.width =
            find_foreign(&foreign, own->descriptor.kind, entrant->name, c->settings.width)
                ->descriptor.width;
        c->settings.contract = contract_with(&own->traits, &contract);
        narrow_to(texts_taken(own->descriptor.flags, &own->traits, &c->settings.contract, c->job),
                  c);
    } else if (c->job->flags & BYTES_ONLY) {
        narrow_text(c);
    }
    return map_into_contract(c) && (case_size(c) > 0 || c->job->shape != OF_TREE) &&
           (case_size(c) <= MOST_COSTLY || !is_costly(entrant));
}

/* Where foreign code has no instrumentation, `auto` runs first, and its coverage steers AFL++. */
static void steer(const entrant_t *entrant, const case_t *c)
{
    case_t plain = *c;

    if (!entrant->foreign || c->job->flags & STREAMS || limits.all_instrumented)
        return;
    plain.settings.contract = (contract_t){0};
    try_backend(&plain, "auto");
}

/* Runs one entrant at one size, and returns that. */
static size_t run_call(const contest_t *contest, const uint8_t *data, size_t size, turn_t turn)
{
    const entrant_t *entrant = contest->entrants.items + turn.entrant;
    tape_t tape = {data + 1, size - 1};
    case_t c = {0};

    note_call((call_head_t){(uint32_t)size, (uint16_t)turn.entrant, (uint16_t)turn.octave}, data);
    reset_case(&c, entrant->job);
    size_t most = (size_t)1 << turn.octave;
    decode_case(&tape,
                entrant->foreign && contract.flags & HAS_MAX ? MIN(most, contract.max) : most, &c);
    size_t n = case_size(&c);
    if (entrant->foreign && varies_teams && size > 1 && data[1] & 128)
        decode_team(&c);

    if (map_to_entrant(entrant, &c)) {
        if (getenv(FUZZ_CASE) && !turn.unrecorded)
            record_case(&c, entrant->name);
        if (turn.extent == ONE_SHARE)
            steer(entrant, &c);
        if (try_backend(&c, entrant->name) && (entrant->foreign != NULL) == has_foreign_entrant)
            count_answer();
    }
    free_case(&c);
    return n;
}

static void run_all_sizes(const contest_t *contest, const uint8_t *data, size_t size, turn_t turn,
                          unsigned top)
{
    for (turn.octave =
             SHORT_OCTAVE - (is_costly(contest->entrants.items + turn.entrant) ? COSTLY_CUT : 0);
         turn.octave <= top; turn.octave++) {
        double start = wall_seconds();
        if (run_call(contest, data, size, turn) < (size_t)1 << turn.octave ||
            (turn.brisk && wall_seconds() - start > MIN(limits.seconds / 8, BRISK_SECONDS)))
            break;
    }
}

/* The first byte picks the job, and then the entrant. */
void fuzz_jobs(target_t target, const uint8_t *data, size_t size, turn_t turn)
{
    static contest_list_t contests;
    unsigned top = foreign.code.count ? MOST_OCTAVE : OWN_OCTAVE;

    if (size == 0)
        return;
    if (!contests.count)
        contests = list_contests(target);
    size_t count = contests.count;
    const contest_t *contest = contests.items + data[0] % count;
    unsigned entrants = (unsigned)contest->entrants.count;
    turn.entrant =
        (turn.extent == AS_NOTED ? turn.entrant : (unsigned)(data[0] / count)) % entrants;
    if (turn.extent == LIST_JOBS) {
        for (size_t k = 0; k < count; k++)
            if (contests.items[k].job->shape == OF_TEXT)
                printf(FUZZ_TEXT_JOB "%zu\n", k);
    } else if (turn.extent == ONE_SHARE) {
        turn.octave = take_share(data, size, top);
        unsigned less = is_costly(contest->entrants.items + turn.entrant) ? COSTLY_CUT : 0;
        turn.octave = less ? MIN(turn.octave - less, COSTLY_OCTAVE) : turn.octave;
        end_share(run_call(contest, data, size, turn) << less);
    } else if (turn.extent == AS_NOTED) {
        run_call(contest, data, size, turn);
    } else {
        for (unsigned k = 0; k < (turn.extent == EVERYTHING ? entrants : 1); k++) {
            run_all_sizes(contest, data, size, turn, top);
            turn.entrant = (turn.entrant + 1) % entrants;
        }
    }
}

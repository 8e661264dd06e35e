/* From an input on which a target fails to a finding. */

#include <inttypes.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/escape.h"
#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "campaign/campaign.h"

static const double SHRINK_SECONDS = 5;

/* Enough to learn which case a slow input stands for. */
#define GLANCE FUZZ_SECONDS "=0.5"

/* Each costs seconds to judge; those beyond are counted as not judged. */
enum {
    MOST_SLOW_INPUTS = 6
};

/* The case of the last call, and of the one before it. It has no job if the target has no cases.
 */
static finding_t last_case(campaign_t *campaign, const failure_t *failure)
{
    SCOPED(chars_t) setting = format_text(FUZZ_CASE "=%s/examined.json", campaign->scratch);
    const char *record = strchr(setting, '=') + 1;
    campaign_t brief = *campaign;
    finding_t finding = {0};

    brief.environment = (words_t){0};
    FOR_EACH (item, campaign->environment)
        add_word(&brief.environment, *item);
    add_word(&brief.environment, GLANCE);
    unlink(record);
    SCOPED(failure_t) again =
        run_calls(failure->cause == HANG ? &brief : campaign, &failure->calls, setting);
    if (access(record, R_OK) != 0 || !read_finding(record, &finding, &(problem_t){0}))
        finding.c.job = NULL;
    free_words(&brief.environment);
    return finding;
}

/* Whether the fault shows outside the fuzzer too: after the earlier case, or after as many calls.
 */
static bool shows_in_worker(const campaign_t *campaign, finding_t *finding, size_t calls)
{
    if (!finding->c.job)
        return false;
    result_t result = replay_finding(campaign->launch, finding, NULL);
    if (result.outcome != FAILED && calls > 2) {
        finding->calls = (unsigned)MIN(calls, MOST_CALLS);
        result = replay_finding(campaign->launch, finding, NULL);
    }
    finding->fault = result.fault;
    return result.outcome == FAILED;
}

/* Then it gets the same treatment as one from `verify`. */
static char *save_as_case(const campaign_t *campaign, finding_t *finding, const char *folder,
                          buffer_t *description)
{
    shrink_finding(campaign->launch, SHRINK_SECONDS, &(finding_list_t){0}, finding);
    const entry_t *entry = find_entry(campaign->launch, finding->c.job, finding->backend);
    if (entry && entry->foreign)
        advise_contract(campaign->launch, ADVICE_SECONDS, &entry->traits, "", finding);
    char *path = save_finding(folder, finding);
    append_text(description, "\tdetail\t");
    append_escaped(description, finding->fault.detail, strlen(finding->fault.detail), 1);
    append_text(description, "\n");
    describe_finding(campaign->launch, finding, path, description);
    return path;
}

/* Writes the input of a single call, made smaller by afl-tmin if that keeps the failure. */
static void write_minimized(const campaign_t *campaign, const failure_t *failure, char *path)
{
    size_t skipped = strlen(CALLS_MAGIC) + sizeof(call_head_t);
    SCOPED(chars_t) smaller = format_text("%s/minimized", campaign->scratch);
    SCOPED(chars_t) log = format_text("%s/minimized.log", campaign->scratch);
    SCOPED(chars_t) trial = format_text("%s/minimized.trial", campaign->scratch);
    const char *arguments[] = {
        "afl-tmin",        "-f", trial, "-i", path, "-o", smaller, "-t", "5000", "--",
        campaign->program, NULL};

    write_file(path, failure->calls.data + skipped, failure->calls.size - skipped);
    unlink(smaller);
    if (failure->cause != HANG)
        finish_program(
            start_logged(campaign, arguments, (const char *[]){FUZZ_MODE "=queue", NULL}, log),
            4 * SHRINK_SECONDS);
    if (access(smaller, R_OK) == 0) {
        failure_t again = run_target(campaign, &smaller, 1, NULL);
        if (again.signature && strcmp(again.signature, failure->signature) == 0)
            copy_file(smaller, path);
        free_failure(&again);
    }
}

/* Else it needs the sanitizers, the lowered cut-offs or many calls, and stays an input for the
 * target. */
static char *save_as_input(const campaign_t *campaign, const failure_t *failure, size_t calls,
                           const char *folder, buffer_t *description)
{
    char *path = format_text("%s/%08" PRIx32 ".input", folder,
                             (uint32_t)XXH3_64bits(failure->signature, strlen(failure->signature)));
    SCOPED(chars_t) log = format_text("%s.log", path);
    SCOPED(chars_t) examined = path_from(campaign->scratch, EXAMINED_LOG);
    SCOPED(chars_t) options = format_text("%s/options", campaign->folder);
    const char *words[] = {options, campaign->program, path};

    make_folder(folder);
    if (calls == 1)
        write_minimized(campaign, failure, path);
    else
        write_file(path, failure->calls.data, failure->calls.size);
    SCOPED(failure_t) again = run_target(campaign, &path, 1, NULL);
    copy_file(examined, log);
    if (calls > 1)
        append_format(description,
                      "\tnote\tit shows only after earlier calls: the file holds %zu\n", calls);
    append_text(description, "\tlog\t");
    append_escaped(description, log, strlen(log), 1);
    append_text(description, "\n\treplay\t" FUZZ_OPTIONS "=");
    for (size_t k = 0; k < COUNT_OF(words); k++) {
        append_shown_word(description, words[k]);
        append_text(description, k + 1 < COUNT_OF(words) ? " " : "\n");
    }
    return path;
}

static bool is_known(campaign_t *campaign, const char *signature, double seconds)
{
    json_t *known = json_object_get(campaign->findings, signature);

    if (known)
        set_real(known, "seconds", MIN(seconds, get_real(known, "seconds")));
    return known;
}

/* `finding` is NULL unless the fault shows in a worker. */
static void add_finding_to(campaign_t *campaign, const failure_t *failure, size_t calls,
                           finding_t *finding, double seconds)
{
    const char *signature = failure->signature;
    SCOPED(chars_t) folder = format_text("%s/findings", campaign->folder);
    SCOPED(buffer_t) description = {0};
    json_t *entry = json_object();
    SCOPED(chars_t) path = finding ? save_as_case(campaign, finding, folder, &description)
                                   : save_as_input(campaign, failure, calls, folder, &description);
    SCOPED(chars_t) relative =
        format_text("%s/findings/%s", campaign->target, base_name(path ? path : ""));

    set_text(entry, "signature", signature);
    set_text(entry, "file", relative);
    set_real(entry, "seconds", seconds);
    json_object_set_new_nocheck(campaign->findings, signature, entry);
    campaign->needs_history |= calls > 1;
    campaign->has_hang |= failure->cause == HANG;
    progress_done();
    fprintf(campaign->out, "%s\tfinding\t", campaign->target);
    put_escaped(campaign->out, signature, strlen(signature), 1, '\n');
    fputs(buffer_text(&description), campaign->out);
    fflush(campaign->out);
}

/* Foreign code may be right though slow. Returns whether the failure is a fault. */
static bool judge_slowness(campaign_t *campaign, failure_t *failure, double seconds)
{
    SCOPED(finding_t) finding = last_case(campaign, failure);
    result_t result = {.outcome = REFUSED};
    bool alone = false; /* it is slow without the calls before it */

    if (finding.c.job)
        result = probe_slowness(campaign->launch, &finding, campaign->unjudged == 0, &alone);
    campaign->unjudged += result.outcome == REFUSED;
    if (result.outcome == FAILED) {
        finding.fault = result.fault;
        failure->cause = result.fault.cause;
        free(failure->signature);
        failure->signature = format_text("%s %s: %s", finding.c.job->name, finding.backend,
                                         cause_name(result.fault.cause));
        if (!is_known(campaign, failure->signature, seconds))
            add_finding_to(campaign, failure, 1, &finding, seconds);
    }
    bool failed = result.outcome == FAILED;
    if (result.outcome == ANSWERED && !alone) {
        failure_t patient = run_calls(campaign, &failure->calls, NULL);
        failed = patient.signature;
        if (failed && !is_known(campaign, patient.signature, seconds))
            add_finding_to(campaign, &patient, minimize_calls(campaign, &patient, 0), NULL,
                           seconds);
        free_failure(&patient);
    }
    return failed;
}

/* Returns whether the failure is a fault. */
static bool examine_failure(campaign_t *campaign, failure_t *failure, double seconds)
{
    bool hang = failure->cause == HANG;

    if (is_known(campaign, failure->signature, seconds))
        return true;
    progress("fuzz %s: minimizing %s", campaign->target, failure->signature);
    if (hang && campaign->launch->subjects->code.count)
        return judge_slowness(campaign, failure, seconds);
    size_t calls = minimize_calls(campaign, failure, 2 * SHRINK_SECONDS);
    SCOPED(finding_t) finding = last_case(campaign, failure);
    bool shows = shows_in_worker(campaign, &finding, calls);
    campaign->was_ended |= finding.fault.cause == KNOWN_FAULT;
    if (finding.fault.cause == KNOWN_FAULT)
        return true;
    /* A worker knows whether the stack overflows without the sanitizers too. */
    bool fault = shows || !campaign->launch->hosts || failure->cause != STACK_OVERFLOW;
    if (fault)
        add_finding_to(campaign, failure, calls, shows ? &finding : NULL, seconds);
    return fault;
}

size_t examine_inputs(campaign_t *campaign, char *const *paths, size_t count, const char *mode,
                      double seconds)
{
    SCOPED(chars_t) setting = format_text(FUZZ_MODE "=%s", mode);
    failure_t failure = run_target(campaign, paths, count, setting);

    if (failure.signature)
        examine_failure(campaign, &failure, seconds);
    free_failure(&failure);
    return failure.position;
}

bool examine_slow_input(campaign_t *campaign, char *path, double seconds)
{
    if (campaign->slow_inputs++ >= MOST_SLOW_INPUTS) {
        campaign->unjudged++;
        return false;
    }
    SCOPED(failure_t) failure =
        run_target(campaign, &path, 1, campaign->launch->subjects->code.count ? GLANCE : NULL);
    return failure.signature && examine_failure(campaign, &failure, seconds);
}

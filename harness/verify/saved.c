/* Reading saved findings, and trying them on a back-end under test. */
#include "verify/saved.h"

#include <sys/stat.h>

#include "base/files.h"
#include "case/mapping.h"
#include "verify/panel.h"
#include "worker/tools.h"

static void read_one(const char *path, saved_t *saved)
{
    finding_t finding = {.recurs = true, .file = format_text("%s", path)};
    problem_t problem = {0};

    if (read_finding(path, &finding, &problem)) {
        ADD(&saved->findings, finding);
        return;
    }
    add_word(&saved->unreadable, problem.message);
    free_finding(&finding);
}

/* A file that is no JSON at all may be a damaged finding. */
static bool may_be_finding(const char *path)
{
    if (!ends_with(path, ".json") || *base_name(path) == '.')
        return false;
    json_auto_t *root = load_json(path, &(problem_t){0});
    return !root || json_object_get(root, "finding");
}

void read_saved(const char *path, saved_t *saved)
{
    SCOPED(words_t) files = {0};
    problem_t problem = {0};
    struct stat state;

    if (stat(path, &state) != 0 || !S_ISDIR(state.st_mode)) {
        read_one(path, saved);
        return;
    }
    if (!list_files_below(path, &files, &problem))
        add_word(&saved->unreadable, problem.message);
    FOR_EACH (file, files)
        if (may_be_finding(*file))
            read_one(*file, saved);
}

void require_findings(const char *command, const char *folder)
{
    struct stat state;

    if (stat(folder, &state) != 0 || !S_ISDIR(state.st_mode))
        die(EXIT_USAGE, "%s: %s is not a folder of saved findings", command, folder);
}

void free_saved(saved_t *saved)
{
    FOR_EACH (finding, saved->findings)
        free_finding(finding);
    FREE_LIST(&saved->findings);
    free_words(&saved->unreadable);
}

bool map_finding(const entry_t *backend, const contract_t *contract, finding_t *finding)
{
    contract_t own = backend->foreign ? contract_with(&backend->traits, contract) : (contract_t){0};

    finding->c.settings.contract = finding->earlier.settings.contract = own;
    if (backend->only_width)
        finding->c.settings.width = finding->earlier.settings.width = backend->only_width;
    if (finding->earlier.job && !map_into_contract(&finding->earlier))
        finding->earlier.job = NULL;
    return map_into_contract(&finding->c);
}

static bool is_own(const subject_t *subject, const finding_t *saved)
{
    return strcmp(saved->backend, subject->verdict->backend.name) == 0;
}

/* The finding as this run would have made it. False if the back-end takes no such input. */
static bool adapt(const subject_t *subject, const finding_t *saved, finding_t *finding)
{
    const verify_options_t *options = subject->options;
    const entry_t *backend = &subject->verdict->backend;

    copy_finding(finding, saved);
    memcpy(finding->backend, backend->name, NAME_SIZE);
    finding->was_saved = true;
    if (!is_own(subject, saved)) {
        add_word(&finding->changes, "--backend");
        add_word(&finding->changes, backend->name);
    }
    if (options->threads)
        finding->c.settings.threads = finding->earlier.settings.threads = options->threads;
    if (options->width)
        finding->c.settings.width = finding->earlier.settings.width = options->width;
    contract_t contract = contract_with(&backend->traits, &options->subjects.contract);
    if (backend->foreign && !takes_case(backend->flags, &backend->traits, &contract, &finding->c))
        return false;
    if (backend->foreign && finding->earlier.job &&
        !takes_case(backend->flags, &backend->traits, &contract, &finding->earlier))
        finding->earlier.job = NULL;
    if (!map_finding(backend, &options->subjects.contract, finding))
        return false;
    if (!options->subjects.has_contract && backend->foreign &&
        !is_plain(&saved->c.settings.contract)) {
        add_word(&finding->changes, "--contract");
        add_word(&finding->changes, "");
    }
    return true;
}

/* Where the finding's tool cannot judge the back-end, its input is still a test. */
static void choose_tool(const subject_t *subject, bool own, finding_t *finding)
{
    const entry_t *backend = &subject->verdict->backend;
    tool_t tool = finding->c.settings.tool;

    if (!tool || (backend->foreign && tool_suits(tool, &backend->traits) &&
                  !(tool == RACE_DETECTOR && finding->c.settings.contract.flags & ALLOWS_RACES)))
        return;
    finding->c.settings.tool = finding->earlier.settings.tool = NO_TOOL;
    if (own)
        add_formatted(&subject->verdict->remarks, "the saved finding %s was tried without %s",
                      base_name(finding->file), tool_name(tool));
}

/* Another back-end's input may just be too large for this one. */
static bool may_be_slow(const finding_t *saved, const fault_t *fault, size_t top)
{
    return (fault->cause == HANG || fault->cause == OUT_OF_MEMORY) &&
           (fault->cause != saved->fault.cause || case_size(&saved->c) > top);
}

static void convict_again(const subject_t *subject, finding_t *finding)
{
    verdict_t *verdict = subject->verdict;
    const char *advice = "";

    FOR_EACH (earlier, verdict->findings)
        advice = *earlier->advice ? earlier->advice : advice;
    if (verdict->backend.foreign && !finding->c.settings.tool)
        advise_contract(subject->worker.launch,
                        MIN(4 * subject->options->shrink_seconds, (double)ADVICE_SECONDS),
                        &verdict->backend.traits, advice, finding);
    ADD(&verdict->findings, *finding);
    *finding = (finding_t){0};
}

static void try_one(subject_t *subject, const finding_t *saved, size_t top)
{
    verdict_t *verdict = subject->verdict;
    const char *name = base_name(saved->file);
    bool own = is_own(subject, saved);
    SCOPED(finding_t) finding = {0};
    result_t result = OUTSIDE_CONTRACT;

    progress("verify %s: the saved finding %s", verdict->job->name, name);
    if (adapt(subject, saved, &finding)) {
        choose_tool(subject, own, &finding);
        result = replay_finding(subject->worker.launch, &finding, NULL);
    }
    finding.fault = result.fault;
    subject->known |= result.sample.known;
    if (result.outcome == ANSWERED || (result.fault.cause == LEAK && !subject->options->strict))
        verdict->saved++;
    else if (result.fault.cause == CANNOT_CHECK || (!own && may_be_slow(saved, &result.fault, top)))
        add_formatted(own ? &verdict->unchecked : &verdict->remarks,
                      "%son the saved finding %s (%s)", own ? "" : "not checked ", name,
                      result.fault.detail);
    else if (result.outcome == REFUSED)
        add_formatted(&verdict->remarks, "the saved finding %s was skipped: %s", name,
                      result.fault.detail);
    else if (own || !is_known_fault(&verdict->findings, &result.fault, &finding.c))
        convict_again(subject, &finding);
}

void try_saved(subject_t *subject, const saved_t *saved, size_t top)
{
    FOR_EACH (message, saved->unreadable)
        add_formatted(&subject->verdict->unchecked, "on a saved finding (%s)", *message);
    for (int own = 1; own >= 0; own--)
        FOR_EACH (finding, saved->findings)
            if (finding->c.job == subject->verdict->job && is_own(subject, finding) == own &&
                !is_done(subject))
                try_one(subject, finding, top);
}

#include "campaign/fuzz.h"

#include <inttypes.h>
#include <libgen.h>
#include <unistd.h>

#include "base/output.h"
#include "base/system.h"
#include "campaign/folder.h"
#include "verify/saved.h"
#include "worker/lines.h"

const char *const target_names[] = {NULL, "construction", "rmq", "lca", "search", "parsers"};

/* AFL++ is told to live with the system's settings, not to ask for changes. */
static const char *const settings[] = {
    "AFL_SKIP_CPUFREQ=1",
    "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1",
    "AFL_NO_AFFINITY=1",
    "AFL_NO_UI=1",
    "AFL_NO_COLOR=1",
    "AFL_AUTORESUME=1",
    "AFL_FAST_CAL=1",
    "AFL_SYNC_TIME=1",
    "OMP_NUM_THREADS=1",
    "OMP_THREAD_LIMIT=2",
    "OMP_WAIT_POLICY=passive",
    "KMP_AFFINITY=disabled",
    "LSAN_OPTIONS", /* unset, since AFL++ would refuse the user's */
    "MSAN_OPTIONS",
    "UBSAN_OPTIONS=halt_on_error=1:symbolize=0",
    ("ASAN_OPTIONS=abort_on_error=1:symbolize=0:detect_leaks=0:handle_segv=0:"
     "malloc_context_size=0:quarantine_size_mb=16:detect_odr_violation=0"),
};

/* Beside the program in a checkout, and under libexec once installed. */
static char *find_targets(void)
{
    static const char *const places[] = {"afl", "../afl", "../libexec/suffixlab"};
    char *program = own_path();
    const char *folder = dirname(program);

    if (!on_path("afl-fuzz"))
        die(EXIT_RESOURCE, "fuzz: afl-fuzz is not installed (Debian: afl++)");
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        char *path = format_text("%s/%s/fuzz-rmq", folder, places[i]);
        if (access(path, X_OK) == 0) {
            *strrchr(path, '/') = '\0';
            free(program);
            return path;
        }
        free(path);
    }
    die(EXIT_RESOURCE, "fuzz: the targets are not built; ./run fuzz builds and runs them");
}

static bool is_narrowed(const subjects_t *subjects)
{
    return subjects->code.count || subjects->backends.count;
}

/* Appends a setting for each back-end that is fuzzed in a job. That is its own job, to which the
 * target adds the further ones of a sorter; or one that has a function of its own. */
static void add_subjects(const launch_t *launch, const job_t *job, buffer_t *out)
{
    SCOPED(words_t) names = choose_backends(launch, job, false);

    FOR_EACH (name, names) {
        const entry_t *entry = find_entry(launch, job, *name);
        bool is_asked_for =
            job->form && job->flags & APPLICATION && was_named(launch->subjects, job);
        if (is_asked_for ||
            (entry && job == function_job(job) && does_itself(&entry->traits, job)) ||
            !(job->flags & (APPLICATION | BENCH_ONLY | OWN_LCP | STREAMS)))
            append_format(out, "subject=%s %s%c", job->name, *name, '\0');
    }
}

static bool has_subjects(const launch_t *launch, target_t target)
{
    SCOPED(buffer_t) found = {0};

    for (size_t k = 0; job_at(k); k++)
        if (job_at(k)->target == target)
            add_subjects(launch, job_at(k), &found);
    return found.size > 0 || !is_narrowed(launch->subjects);
}

/* Shards share the targets. Those beyond their number take the same ones again, with other seeds.
 */
static words_t choose_targets(const fuzz_options_t *options, const launch_t *launch)
{
    words_t all = {0}, own = {0};
    shard_t shard = options->shard;
    SCOPED_LIST job_list_t jobs = {0};

    for (size_t k = 0; job_at(k); k++)
        ADD(&jobs, job_at(k));
    check_backend_names(launch, &jobs);
    for (target_t target = NO_TARGET + 1; target < COUNT_OF(target_names); target++)
        if ((!options->targets || options->targets >> target & 1) && has_subjects(launch, target))
            add_word(&all, target_names[target]);
    if (all.count == 0)
        bad_usage(options->subjects.command, "none of these targets runs any of these back-ends");
    shard.count = MIN(shard.count, all.count);
    shard.index %= MAX(shard.count, 1);
    for (size_t i = 0; i < all.count; i++)
        if (is_own_part(shard, i))
            add_word(&own, all.items[i]);
    free_words(&all);
    return own;
}

/* Whether all that is fuzzed has edges of its own, so that none of our code needs any. */
static bool is_all_built_here(const launch_t *launch)
{
    const subjects_t *subjects = launch->subjects;

    return launch->hosts && launch->hosts == subjects->code.count &&
           !has_word(&subjects->backends, "auto") && !names_any(launch, false);
}

static void add_foreign(const campaign_t *campaign, const words_t *foreign, buffer_t *out)
{
    SCOPED(chars_t) terms = format_contract(&campaign->launch->subjects->contract);

    FOR_EACH (setting, *foreign)
        append_format(out, "%s%c", *setting, '\0');
    append_format(out, "contract=%s%cteams=1%c", terms, '\0', '\0');
    for (target_t target = NO_TARGET + 1;
         is_all_built_here(campaign->launch) && target < COUNT_OF(target_names); target++)
        if (strcmp(target_names[target], campaign->target) == 0)
            append_format(out, "instrumented=1%ctarget=%u%c", '\0', target, '\0');
}

/* Builds the sources into the folder, and writes the file there that tells the target which
 * back-ends to run. Returns the settings that load them. */
static words_t write_options(const campaign_t *campaign, const char *folder, bool edges)
{
    const launch_t *launch = campaign->launch;
    SCOPED(chars_t) path = path_from(folder, "options");
    SCOPED(buffer_t) out = {0};

    SCOPED(chars_t) whole = realpath(folder, NULL);
    words_t foreign = prepare_for_fuzzing(launch, whole, edges);
    add_foreign(campaign, &foreign, &out);
    for (size_t k = 0; is_narrowed(launch->subjects) && job_at(k); k++)
        add_subjects(launch, job_at(k), &out);
    append_format(&out, "memory=%" PRIu64 "%ctimeout=%g%c", launch->memory, '\0', launch->seconds,
                  '\0');
    write_file(path, out.data, out.size);
    return foreign;
}

/* The shell's settings for AFL++ and for the targets would change what a campaign does. */
static void unset_inherited(words_t *environment)
{
    static const char *const starts[] = {"AFL_", "__AFL_", "SUFFIXLAB_FUZZ_"};

    for (char **variable = environ; *variable; variable++)
        for (size_t i = 0; i < COUNT_OF(starts); i++)
            if (strncmp(*variable, starts[i], strlen(starts[i])) == 0)
                add_formatted(environment, "%.*s", (int)strcspn(*variable, "="), *variable);
}

/* Sources are built into the campaign's folder, where a finding's replay can find them later. */
static void set_up(campaign_t *campaign)
{
    SCOPED(words_t) foreign = write_options(campaign, campaign->folder, true);

    unset_inherited(&campaign->environment);
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        add_word(&campaign->environment, settings[i]);
    add_formatted(&campaign->environment, FUZZ_OPTIONS "=%s/options", campaign->folder);
    add_formatted(&campaign->environment, FUZZ_SCRATCH "=%s", campaign->scratch);
}

/* Counting lines would slow the fuzzer, so what it has kept runs again on a build that does. */
static void count_lines(campaign_t *campaign)
{
    SCOPED(chars_t) folder = make_scratch_folder();
    SCOPED(chars_t) options = path_from(folder, "options");
    SCOPED(chars_t) lcov = path_from(campaign->folder, "lines.info");
    SCOPED(words_t) foreign = write_options(campaign, folder, false);
    json_auto_t *files = json_object();
    size_t left_out = replay_corpus(campaign, options, MAX(campaign->seconds / 2, 3));

    collect_lines(campaign->launch, &foreign, files);
    write_lcov(lcov, files);
    campaign->coverage = summarize_lines(files);
    if (left_out)
        json_object_set_new(campaign->coverage, "note",
                            json_sprintf("%s (there was no time to count %zu of the kept inputs)",
                                         get_text(campaign->coverage, "note"), left_out));
    remove_folder(folder);
}

static json_t *list_unreached(const campaign_t *campaign)
{
    json_t *phrases = json_array();

    if (campaign->unjudged)
        json_array_append_new(phrases,
                              json_sprintf("%zu inputs were too slow to be judged within %g s",
                                           campaign->unjudged, campaign->launch->seconds));
    if (campaign->was_ended)
        json_array_append_new(phrases,
                              json_string("inputs that a known fault ends were not judged"));
    if (campaign->launch->unsanitized)
        json_array_append_new(
            phrases, json_string("ASan and UBSan cannot run here, so it ran without them"));

    return phrases;
}

/* Returns the seconds that the entry held. */
static double remove_entry(json_t *entries, const char *target)
{
    double seconds = 0;

    for (size_t i = json_array_size(entries); i-- > 0;) {
        if (strcmp(get_text(json_array_get(entries, i), "target"), target) == 0) {
            seconds += get_real(json_array_get(entries, i), "seconds");
            json_array_remove(entries, i);
        }
    }
    return seconds;
}

static void save_summary(const fuzz_options_t *options, json_t *entries, bool complete)
{
    SCOPED(chars_t) path = path_from(options->folder, SUMMARY);
    json_t *context = json_deep_copy(options->context);

    json_object_set_new(context, "complete", json_boolean(complete));
    save_json(path, json_pack("{s:o, s:O}", "context", context, "campaigns", entries));
}

/* Replaces the target's entry of an earlier run, whose time it adds to its own. */
static void record_campaign(const fuzz_options_t *options, const campaign_t *campaign,
                            json_t *entries)
{
    json_t *entry = json_object();
    json_t *findings = json_array();
    SCOPED(chars_t) failure = without_folders(campaign->failure.message);
    double seconds = campaign->run_seconds + remove_entry(entries, campaign->target);
    SCOPED(buffer_t) names = {0};
    const char *key;
    json_t *value;

    json_object_foreach (campaign->findings, key, value)
        json_array_append(findings, value);
    FOR_EACH (name, options->subjects.backends)
        append_format(&names, "%s%s", names.size ? "," : "", *name);
    set_text(entry, "target", campaign->target);
    set_text(entry, "backends",
             names.size ? buffer_text(&names) : (options->subjects.code.count ? "foreign" : "all"));
    set_real(entry, "seconds", seconds);
    set_count(entry, "jobs", campaign->fuzzers);
    set_count(entry, "executions", campaign->executions);
    set_count(entry, "edges", campaign->edges);
    set_count(entry, "total_edges", campaign->total_edges);
    set_text(entry, "failure", failure);
    set_count(entry, "largest", campaign->largest);
    json_object_set_new(entry, "unreached", list_unreached(campaign));
    if (dropped_pragmas(campaign->launch))
        set_text(entry, "remark", dropped_pragmas(campaign->launch));
    if (options->subjects.known.count)
        json_object_set_new(entry, "known", json_array());
    FOR_EACH (known, options->subjects.known)
        json_array_append_new(json_object_get(entry, "known"), json_string(*known));
    if (campaign->coverage)
        json_object_set(entry, "coverage", campaign->coverage);
    json_object_set_new(entry, "findings", findings);
    json_array_append_new(entries, entry);
}

static exit_t conclude(const fuzz_options_t *options, campaign_t *campaign, bool complete)
{
    size_t findings = json_object_size(campaign->findings);
    exit_t status = findings ? EXIT_FINDING : campaign->failure.status;
    bool incomplete = campaign->unjudged || campaign->was_ended || campaign->launch->unsanitized;
    json_auto_t *entries = read_summary(options->folder);

    record_campaign(options, campaign, entries);
    save_summary(options, entries, complete);
    if (campaign->failure.status)
        note("fuzz %s: %s", campaign->target, campaign->failure.message);
    fprintf(campaign->out, "%s\t%s\t%" PRIu64 "\t%" PRIu64 "\t%zu\n", campaign->target,
            status ? "FAILED" : (incomplete ? "incomplete" : "ok"), campaign->executions,
            campaign->edges, findings);
    json_auto_t *unreached = list_unreached(campaign);
    for (size_t k = 0; k < json_array_size(unreached); k++)
        fprintf(campaign->out, "\tunchecked\t%s\n",
                json_string_value(json_array_get(unreached, k)));
    if (dropped_pragmas(campaign->launch))
        fprintf(campaign->out, "\tnote\t%s\n", dropped_pragmas(campaign->launch));
    FOR_EACH (known, options->subjects.known)
        fprintf(campaign->out, "\tnote\tthe known fault %s is waived\n", *known);
    if (campaign->coverage)
        note("fuzz %s: %s", campaign->target, get_text(campaign->coverage, "note"));
    if (!status && incomplete && options->strict)
        status = EXIT_FINDING;
    fflush(campaign->out);
    json_decref(campaign->findings), json_decref(campaign->coverage);
    free_words(&campaign->environment);
    remove_folder(campaign->scratch);
    free(campaign->program), free(campaign->seeds), free(campaign->folder), free(campaign->scratch);
    return status;
}

/* Refuses, before any work, a folder in which the campaigns would harm a file. */
static void check_folders(const char *folder, const words_t *targets)
{
    json_decref(read_summary(folder));
    FOR_EACH (name, *targets) {
        SCOPED(chars_t) own = path_from(folder, *name);
        check_target_folder(own);
    }
}

/* While a saved finding fails, the summary has an entry that says so. */
static exit_t try_saved_findings(const fuzz_options_t *options, const launch_t *launch, FILE *out)
{
    exit_t status = retry_saved(launch, options->saved, out);
    json_auto_t *entries = read_summary(options->folder);
    size_t before = json_array_size(entries);

    fflush(out);
    remove_entry(entries, "saved");
    if (status == EXIT_FINDING) {
        json_t *finding =
            json_pack("{s:s, s:f}", "signature", "a saved finding still fails", "seconds", 0.0);
        set_text(finding, "file", base_name(options->saved));
        json_array_append_new(entries, json_pack("{s:s, s:s, s:f, s:i, s:i, s:s, s:[], s:[o]}",
                                                 "target", "saved", "backends",
                                                 options->subjects.code.count ? "foreign" : "all",
                                                 "seconds", 0.0, "executions", 0, "edges", 0,
                                                 "failure", "", "unreached", "findings", finding));
    }
    if (status == EXIT_FINDING || json_array_size(entries) < before)
        save_summary(options, entries, status && options->stop_at_first);
    return status;
}

exit_t fuzz(const fuzz_options_t *options, FILE *out)
{
    SCOPED(launch_t) launch = launch_for_checking(&options->subjects, 0);
    SCOPED(words_t) targets = choose_targets(options, &launch);
    SCOPED(chars_t) place = find_targets();
    int lock = lock_folder(options->folder);

    check_folders(options->folder, &targets);
    exit_t status = try_saved_findings(options, &launch, out);
    FOR_EACH (name, targets) {
        if (status && options->stop_at_first)
            break;
        campaign_t campaign = {
            *name,
            format_text("%s/fuzz-%s", place, is_all_built_here(&launch) ? "foreign" : *name),
            format_text("%s/inputs/%s", place, *name),
            format_text("%s/%s", options->folder, *name),
            make_scratch_folder(),
            .launch = &launch,
            .texts = &options->texts,
            .seconds = options->seconds / (double)targets.count,
            .fuzzers = options->fuzzers,
            .seed = options->seed + 1009 * options->shard.index,
            .stop_at_first = options->stop_at_first,
            .out = out,
            .findings = json_object()};
        int own_lock = lock_folder(campaign.folder); /* it may be a link that others share */
        begin_writing(campaign.folder);
        set_up(&campaign);
        bool interrupted = run_campaign(&campaign);
        if (options->prunes && !interrupted && !campaign.failure.status)
            prune_corpus(&campaign);
        if (can_count_lines(&launch) && !interrupted && !campaign.failure.status &&
            !json_object_size(campaign.findings))
            count_lines(&campaign);
        end_writing(campaign.folder);
        close(own_lock);
        bool last = name == &LAST(targets) ||
                    (options->stop_at_first && json_object_size(campaign.findings));
        exit_t result = conclude(options, &campaign, last && !interrupted);
        status = status == EXIT_FINDING || !result ? status : result;
        if (interrupted)
            break;
    }
    close(lock);
    return status;
}

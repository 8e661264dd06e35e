/* The command `fuzz`. */
#include <inttypes.h>
#include <libgen.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/system.h"
#include "campaign/campaign.h"
#include "cli/session.h"
#include "cli/subjects.h"
#include "input/json_file.h"

static const struct {
    const char *name;
    const char *jobs; /* of the back-ends that it runs */
} targets[] = {{"construction", "sa lcp tree"},
               {"rmq", "rmq"},
               {"lca", "lca"},
               {"search", "search locate mismatches"},
               {"parsers", ""}};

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

static bool has_subjects(const call_t *call, const buffer_t *entries, size_t target)
{
    size_t count = 0;

    for (size_t k = 0; job_at(k); k++) {
        words_t names = in_list(targets[target].jobs, job_at(k)->name)
                            ? choose_backends(call, entries, job_at(k))
                            : (words_t){0};
        count += names.count;
        free_words(&names);
    }
    return count > 0 || (!has_foreign_code(call) && !option_given(call, "backend"));
}

/* Shards share the targets. Those beyond their number take the same ones again, with other seeds.
 */
static void keep_own_targets(buffer_t *chosen, shard_t shard)
{
    size_t count = ITEM_COUNT(*chosen, size_t);
    size_t kept = 0;

    shard.count = MIN(shard.count, count);
    shard.index %= MAX(shard.count, 1);
    for (size_t i = 0; i < count; i++)
        if (is_own_part(shard, i))
            ITEMS(*chosen, size_t)[kept++] = ITEMS(*chosen, size_t)[i];
    chosen->size = kept * sizeof(size_t);
}

static buffer_t chosen_targets(const call_t *call, const buffer_t *entries)
{
    words_t names = option_list(call, "target", ',');
    buffer_t jobs = {0};
    buffer_t chosen = {0};

    for (size_t k = 0; job_at(k); k++)
        APPEND(&jobs, const job_t *, job_at(k));
    check_backend_names(call, entries, &jobs);
    for (size_t i = 0; i < names.count; i++)
        if (!in_list("construction rmq lca search parsers", names.items[i]))
            bad_usage(call, "--target takes construction, rmq, lca, search or parsers, not '%s'",
                      names.items[i]);
    for (size_t t = 0; t < COUNT_OF(targets); t++)
        if ((names.count == 0 || has_word(&names, targets[t].name)) &&
            has_subjects(call, entries, t))
            APPEND(&chosen, size_t, t);
    if (chosen.size == 0)
        bad_usage(call, "none of these targets runs any of these back-ends");
    free_words(&names);
    free_buffer(&jobs);
    keep_own_targets(&chosen, shard_option(call));
    return chosen;
}

/* Sources are built into the campaign's folder, where a finding's replay can find them later. */
static void add_foreign(const call_t *call, const campaign_t *campaign, buffer_t *options)
{
    char *folder = realpath(campaign->folder, NULL);
    words_t foreign = prepare_foreign(call, FOR_FUZZING, NULL, folder);
    char *terms = format_contract(&campaign->launch->contract);
    words_t named = option_list(call, "backend", ',');
    bool instrumented = option_given(call, "source") && !option_given(call, "plugin") &&
                        !option_given(call, "command") && !has_word(&named, "auto");

    for (size_t i = 0; i < foreign.count; i += 2)
        append_format(options, "%s=%s%c", foreign.items[i], foreign.items[i + 1], '\0');
    append_format(options, "contract=%s%c", terms, '\0');
    for (size_t i = 0; i < foreign.count; i += 2)
        instrumented &= strcmp(foreign.items[i], "adapter") != 0 || !*foreign.items[i + 1];
    for (size_t i = 0; i < ITEM_COUNT(*campaign->entries, entry_t); i++) {
        const entry_t *entry = ITEMS(*campaign->entries, entry_t) + i;
        instrumented &= entry->foreign || !has_word(&named, entry->name);
    }
    if (instrumented)
        append_format(options, "instrumented=1%c", '\0');
    free_words(&foreign);
    free_words(&named);
    free(folder), free(terms);
}

/* Back-ends are fuzzed in their own kinds; the target adds the further ones of a sorter. */
static void add_subjects(const call_t *call, const buffer_t *entries, const job_t *job,
                         buffer_t *options)
{
    words_t names = choose_backends(call, entries, job);

    for (size_t i = 0; i < names.count; i++) {
        const entry_t *entry = find_entry(entries, job->kind, names.items[i]);
        if (!(job->flags & (APPLICATION | BENCH_ONLY | OWN_LCP | STREAMS)) ||
            (entry && entry->flags & HAS_LOCATE && strcmp(job->name, "locate") == 0))
            append_format(options, "subject=%s %s%c", job->name, names.items[i], '\0');
    }
    free_words(&names);
}

/* Tells the target which back-ends to run. */
static void write_options(const call_t *call, const buffer_t *entries, campaign_t *campaign)
{
    bool narrowed = has_foreign_code(call) || option_given(call, "backend");
    char *path = format_text("%s/options", campaign->folder);
    char *setting = format_text(FUZZ_OPTIONS "=%s", path);
    buffer_t options = {0};

    make_folder(campaign->folder);
    add_foreign(call, campaign, &options);
    for (size_t k = 0; narrowed && job_at(k); k++)
        add_subjects(call, entries, job_at(k), &options);
    append_format(&options, "scratch=%s%cmemory=%" PRIu64 "%ctimeout=%g%c", campaign->folder, '\0',
                  campaign->launch->memory, '\0', campaign->launch->seconds, '\0');
    write_file(path, options.data, options.size);
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        add_word(&campaign->environment, settings[i]);
    add_word(&campaign->environment, setting);
    free(path), free(setting);
    free_buffer(&options);
}

static json_t *list_unreached(const campaign_t *campaign)
{
    json_t *phrases = json_array();

    if (campaign->unjudged)
        json_array_append_new(phrases,
                              json_sprintf("%zu inputs were too slow to be judged within %g s",
                                           campaign->unjudged, campaign->launch->seconds));
    return phrases;
}

/* Replaces the target's entry of an earlier run, whose time it adds to its own. */
static void record_campaign(const call_t *call, const campaign_t *campaign, json_t *entries)
{
    json_t *entry = json_object();
    json_t *findings = json_array();
    char *failure = without_folders(campaign->failure.message);
    double seconds = campaign->run_seconds;
    const char *key;
    json_t *value;

    for (size_t i = json_array_size(entries); i-- > 0;) {
        if (strcmp(get_text(json_array_get(entries, i), "target"), campaign->target) == 0) {
            seconds += get_real(json_array_get(entries, i), "seconds");
            json_array_remove(entries, i);
        }
    }
    json_object_foreach (campaign->findings, key, value)
        json_array_append(findings, value);
    set_text(entry, "target", campaign->target);
    set_text(entry, "backends",
             option_given(call, "backend") ? option_text(call, "backend")
                                           : (has_foreign_code(call) ? "foreign" : "all"));
    set_real(entry, "seconds", seconds);
    set_count(entry, "jobs", campaign->fuzzers);
    set_count(entry, "executions", campaign->executions);
    set_count(entry, "edges", campaign->edges);
    set_count(entry, "total_edges", campaign->total_edges);
    set_text(entry, "failure", failure);
    set_count(entry, "largest", campaign->largest);
    json_object_set_new(entry, "unreached", list_unreached(campaign));
    json_object_set_new(entry, "findings", findings);
    json_array_append_new(entries, entry);
    free(failure);
}

static exit_t conclude(const call_t *call, campaign_t *campaign, const char *folder, bool complete)
{
    char *path = format_text("%s/summary.json", folder);
    size_t findings = json_object_size(campaign->findings);
    exit_t status = findings ? EXIT_FINDING : campaign->failure.status;
    problem_t problem = {0};
    json_t *earlier = access(path, F_OK) == 0 ? load_json(path, &problem) : NULL;
    json_t *entries = json_array();

    insist(&problem);
    json_array_extend(entries, json_object_get(earlier, "campaigns"));
    record_campaign(call, campaign, entries);
    json_t *context = describe_call(call);
    json_object_set_new(context, "complete", json_boolean(complete));
    save_json(path, json_pack("{s:o, s:o}", "context", context, "campaigns", entries));
    if (campaign->failure.status)
        note("fuzz %s: %s", campaign->target, campaign->failure.message);
    fprintf(campaign->out, "%s\t%s\t%" PRIu64 "\t%" PRIu64 "\t%zu\n", campaign->target,
            status ? "FAILED" : (campaign->unjudged ? "incomplete" : "ok"), campaign->executions,
            campaign->edges, findings);
    json_t *unreached = list_unreached(campaign);
    if (json_array_size(unreached))
        fprintf(campaign->out, "\tunchecked\t%s\n",
                json_string_value(json_array_get(unreached, 0)));
    if (!status && campaign->unjudged && option_given(call, "strict"))
        status = EXIT_FINDING;
    json_decref(unreached);
    fflush(campaign->out);
    json_decref(earlier);
    json_decref(campaign->findings);
    free_words(&campaign->environment);
    free(campaign->program), free(campaign->seeds), free(campaign->folder), free(path);
    return status;
}

static exit_t run_fuzz(const call_t *call)
{
    shard_t shard = shard_option(call);
    char *usual = shard.count ? format_text("suffixlab-fuzz/shard-%" PRIu64, shard.index + 1)
                              : format_text("suffixlab-fuzz");
    const char *folder = option_given(call, "out") ? option_text(call, "out") : usual;
    launch_t launch = guarded_launch(call, 0, NULL);
    buffer_t entries = list_backends(&launch);
    buffer_t chosen = chosen_targets(call, &entries);
    size_t count = ITEM_COUNT(chosen, size_t);
    double seconds = option_real(call, "seconds", 60);
    output_t output = open_output(option_text(call, "output"));
    char *place = find_targets();
    exit_t status = EXIT_DONE;

    if (seconds == 0)
        bad_usage(call, "a campaign of 0 seconds would run nothing");
    for (size_t i = 0, stopped = false; i < count && !stopped; i++) {
        const char *name = targets[ITEMS(chosen, size_t)[i]].name;
        campaign_t campaign = {name,
                               format_text("%s/fuzz-%s", place, name),
                               format_text("%s/inputs/%s", place, name),
                               format_text("%s/%s", folder, name),
                               .launch = &launch,
                               .entries = &entries,
                               .foreign = has_foreign_code(call),
                               .seconds = seconds / (double)count,
                               .fuzzers = (unsigned)option_number(call, "jobs", 1, 1, 1024),
                               .seed = option_number(call, "seed", 1, 0, UINT64_MAX) +
                                       1009 * shard.index,
                               .stop_at_first = option_given(call, "first"),
                               .out = output.file,
                               .findings = json_object()};
        write_options(call, &entries, &campaign);
        stopped = run_campaign(&campaign);
        exit_t result =
            conclude(call, &campaign, folder,
                     !stopped && (i + 1 == count ||
                                  (campaign.stop_at_first && json_object_size(campaign.findings))));
        status = status == EXIT_FINDING || !result ? status : result;
        stopped |= result && option_given(call, "first");
    }
    close_output(&output);
    free_buffer(&entries);
    free_buffer(&chosen);
    free_launch(&launch);
    free(place);
    free(usual);
    return status;
}

const command_t fuzz_command = {
    "fuzz",
    "[--source FILE:FUNCTION]",
    0,
    0,
    "a search for faults, with AFL++",
    "Lets AFL++ search for inputs on which a back-end answers wrongly, crashes or hangs. Prints "
    "each different fault with its smallest input, and then TARGET VERDICT EXECUTIONS EDGES "
    "FINDINGS, where EDGES counts the branches that were reached. DIR/summary.json is for "
    "suffixlab report.",
    "suffixlab fuzz --target rmq --seconds 600 --jobs 2",
    "seconds out jobs target first strict kind backend timeout seed shard output "
    "memory " FOREIGN_OPTIONS,
    run_fuzz,
    NULL};

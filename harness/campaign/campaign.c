/* Starting, watching and stopping the fuzzers. */
#include "campaign/campaign.h"

#include <inttypes.h>
#include <signal.h>
#include <unistd.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "campaign/folder.h"
#include "campaign/seeds.h"

/* A fuzzer that has not got through its starting inputs by then has failed to start. */
static const double START_SECONDS = 300;

static volatile sig_atomic_t interrupted;

static void interrupt(int signal_number)
{
    interrupted = signal_number;
}

static uint64_t statistic(const char *path, const char *key)
{
    SCOPED(chars_t) text = proc_field(path, key);
    return text ? strtoull(text, NULL, 10) : 0;
}

/* AFL++ rewrites these files once a minute, and when it stops. */
static void read_statistics(campaign_t *campaign)
{
    SCOPED(words_t) files = find_own_files(campaign->folder, "job*/fuzzer_stats");

    campaign->executions = 0;
    FOR_EACH (item, files) {
        campaign->executions += statistic(*item, "execs_done");
        campaign->edges = MAX(campaign->edges, statistic(*item, "edges_found"));
        campaign->total_edges = MAX(campaign->total_edges, statistic(*item, "total_edges"));
    }
}

static tally_t read_tallies(const campaign_t *campaign)
{
    tally_t sum = {0};

    for (unsigned fuzzer = 0; fuzzer < campaign->fuzzers; fuzzer++) {
        SCOPED(chars_t) path = format_text("%s/job%u.tally", campaign->scratch, fuzzer);
        SCOPED(buffer_t) content = read_whole_file(path);
        if (content.size == sizeof sum) {
            sum.executions += ITEMS(content, tally_t)->executions;
            sum.answers += ITEMS(content, tally_t)->answers;
            sum.largest = MAX(sum.largest, ITEMS(content, tally_t)->largest);
        }
    }
    return sum;
}

/* The targets count for themselves, since AFL++ says nothing in its first minute. */
static void show_progress(campaign_t *campaign, uint64_t before)
{
    SCOPED(words_t) crashes = find_own_files(campaign->folder, "job*/crashes/id*");
    uint64_t executions = read_tallies(campaign).executions;

    read_statistics(campaign);
    if (executions == 0)
        progress("fuzz %s: starting AFL++", campaign->target);
    else
        progress("fuzz %s: %.0f of %.0f s, %" PRIu64 " executions, %" PRIu64 " edges, %zu crashes",
                 campaign->target, campaign->run_seconds, campaign->seconds, before + executions,
                 campaign->edges, crashes.count);
}

/* Files that are then left unexamined wait until the campaign resumes. */
static bool has_found_enough(const campaign_t *campaign)
{
    return campaign->stop_at_first && json_object_size(campaign->findings);
}

static bool is_over(const campaign_t *campaign)
{
    return interrupted || has_found_enough(campaign);
}

/* AFL++ passes over inputs that crash as it starts, so they are tried here. Those that do not are
 * copied into `folder`, unless that is NULL. Returns how many those are. */
static size_t try_inputs(campaign_t *campaign, const words_t *paths, const char *mode,
                         const char *folder)
{
    enum {
        BATCH = 200,
        MOST_FAILURES = 40,
        MOST_PLANTED = 256 /* more would delay AFL++'s start */
    };
    size_t sound = 0;

    for (size_t i = 0, failures = 0;
         i < paths->count && failures < MOST_FAILURES && !is_over(campaign);) {
        size_t count = MIN(paths->count - i, BATCH);
        progress("fuzz %s: trying %s input %zu of %zu", campaign->target,
                 folder ? "starting" : "kept", i + 1, paths->count);
        size_t passed = examine_inputs(campaign, paths->items + i, count, mode, 0);
        for (size_t k = i; folder && k < MIN(i + passed, MOST_PLANTED); k++)
            plant_seed(paths->items[k], folder);
        sound += passed;
        failures += passed < count;
        i += passed + (passed < count);
    }
    return sound;
}

/* Returns whether AFL++ has any input to start from. */
static bool plant_seeds(campaign_t *campaign, const char *folder)
{
    SCOPED(words_t) seeds = find_files(campaign->seeds, "*");
    SCOPED(words_t) queue = find_own_files(campaign->folder, "job*/queue/id*");

    seeds_t made = make_seeds(campaign);

    make_folder(folder);
    if (seeds.count == 0)
        record_problem(&campaign->failure, EXIT_RESOURCE, "%s holds no starting inputs",
                       campaign->seeds);
    size_t planted = try_inputs(campaign, &made.texts, "all", folder);
    planted += try_inputs(campaign, &seeds, "seeds", folder);
    planted += try_inputs(campaign, &made.alphabets, "seeds", folder);
    try_inputs(campaign, &queue, "queue", NULL);
    free_words(&made.texts), free_words(&made.alphabets);
    return planted > 0;
}

static char *log_of(const campaign_t *campaign, unsigned fuzzer)
{
    return format_text("%s/job%u.log", campaign->folder, fuzzer);
}

static pid_t start_fuzzer(const campaign_t *campaign, const char *seeds, unsigned fuzzer,
                          uint64_t before)
{
    SCOPED(chars_t) name = format_text("job%u", fuzzer);
    SCOPED(chars_t) log = log_of(campaign, fuzzer);
    SCOPED(chars_t) seed =
        format_text("%" PRIu64, (campaign->seed * 1000 + fuzzer + before) % UINT32_MAX);
    SCOPED(chars_t) timeout =
        format_text("%.0f", 1000 * MIN(MAX(campaign->launch->seconds / 4, 0.25), 1000));
    SCOPED(chars_t) longest = format_text("%d", LONGEST_TAPE);
    const char *arguments[] = {"afl-fuzz", "-i", seeds,   "-o", campaign->folder,  "-S",
                               name,       "-s", seed,    "-t", timeout,           "-m",
                               "none",     "-G", longest, "--", campaign->program, NULL};
    SCOPED(chars_t) tally = format_text(FUZZ_TALLY "=%s/%s.tally", campaign->scratch, name);
    SCOPED(chars_t) calls = format_text(FUZZ_CALLS "=%s/calls/new-%s-", campaign->folder, name);
    SCOPED(chars_t) patience = format_text("AFL_HANG_TMOUT=%s", timeout);

    write_file(strchr(tally, '=') + 1, &(tally_t){0}, sizeof(tally_t));
    return start_logged(campaign, arguments, (const char *[]){tally, calls, patience, NULL}, log);
}

static bool log_says(const campaign_t *campaign, unsigned fuzzer, const char *words)
{
    SCOPED(chars_t) log = log_of(campaign, fuzzer);
    SCOPED(chars_t) line = line_with(log, words);
    return line != NULL;
}

static void explain_early_end(campaign_t *campaign, unsigned fuzzer)
{
    SCOPED(chars_t) log = log_of(campaign, fuzzer);
    SCOPED(chars_t) cause = line_with(log, "PROGRAM ABORT");

    cause = cause ? cause : last_line_of(log);
    record_problem(&campaign->failure, EXIT_RESOURCE,
                   "afl-fuzz stopped or did not start: %s; see %s", cause, log);
}

/* The calls of each process that failed. A file stays if it has shown a new fault, or a crash that
 * cannot be explained, and is tried again when the campaign resumes. */
static void examine_calls(campaign_t *campaign, const char *pattern)
{
    SCOPED(words_t) files = find_own_files(campaign->folder, pattern);

    for (size_t i = 0; i < files.count && !has_found_enough(campaign); i++) {
        char *path = files.items[i];
        bool fresh = strncmp(base_name(path), "new-", 4) == 0;
        bool slow = strstr(base_name(path), "slow");
        size_t known = json_object_size(campaign->findings);
        double seconds = fresh ? campaign->run_seconds : 0;
        bool failed = slow ? examine_slow_input(campaign, path, seconds)
                           : examine_inputs(campaign, &path, 1, "all", seconds) == 0;
        SCOPED(chars_t) kept = format_text("%s/calls/kept-%s-%" PRIu64 "-%zu", campaign->folder,
                                           slow ? "slow" : "crash", campaign->executions, known);
        bool unexplained = fresh && !slow && !failed && !campaign->failure.status;
        if (unexplained)
            record_problem(
                &campaign->failure, EXIT_FINDING,
                "the calls in %s crashed under AFL++ but not again: it depends on timing", kept);
        if (fresh && (unexplained || json_object_size(campaign->findings) > known))
            rename(path, kept);
        else if (fresh)
            unlink(path);
    }
}

/* The time counts from when the first fuzzer has been through the inputs that it starts with. If
 * the code has answered no input since, it gets one more time-out to do so. */
static void watch_fuzzers(campaign_t *campaign, const pid_t *fuzzers, uint64_t before)
{
    double launched = wall_seconds();
    double start = 0;
    uint64_t answers_at_start = 0;

    while (!is_over(campaign) && !campaign->failure.status) {
        usleep(100000);
        if (start == 0 && log_says(campaign, 0, "All set and ready to roll")) {
            start = wall_seconds();
            answers_at_start = read_tallies(campaign).answers;
        }
        campaign->reached = start > 0 && read_tallies(campaign).answers > answers_at_start;
        campaign->run_seconds = start > 0 ? wall_seconds() - start : 0;
        if (start > 0 &&
            campaign->run_seconds >=
                campaign->seconds + (campaign->reached ? 0 : campaign->launch->seconds))
            break;
        for (unsigned fuzzer = 0; fuzzer < campaign->fuzzers; fuzzer++)
            if (has_ended(fuzzers[fuzzer], false) ||
                (start == 0 && wall_seconds() > launched + START_SECONDS))
                explain_early_end(campaign, fuzzer);
        show_progress(campaign, before);
        if (campaign->stop_at_first)
            examine_calls(campaign, "calls/new-*");
    }
    progress_done();
}

/* What AFL++ has kept, in this run and in earlier ones. Where crashes need earlier calls, an input
 * is likely to pass alone, and is not followed to sizes that take long. */
static void examine_kept(campaign_t *campaign, bool hangs)
{
    SCOPED(words_t) files =
        find_own_files(campaign->folder, hangs ? "job*/hangs*/id*" : "job*/crashes*/id*");

    for (size_t i = 0;
         i < files.count && !(hangs && campaign->has_hang) && !has_found_enough(campaign); i++) {
        const char *time = strstr(base_name(files.items[i]), "time:");
        double seconds = time ? strtod(time + 5, NULL) / 1000 : 0;
        progress("fuzz %s: examining %s %zu of %zu", campaign->target, hangs ? "hang" : "crash",
                 i + 1, files.count);
        if (hangs)
            examine_slow_input(campaign, files.items[i], seconds);
        else if (examine_inputs(campaign, files.items + i, 1,
                                campaign->needs_history ? "seeds" : "all", seconds) == 1 &&
                 strstr(files.items[i], "/crashes/") && !campaign->needs_history)
            record_problem(&campaign->failure, EXIT_FINDING,
                           "%s crashed under AFL++ but not alone: it depends on timing, or on "
                           "earlier calls",
                           files.items[i]);
    }
    progress_done();
}

static void run_fuzzers(campaign_t *campaign, const char *seeds)
{
    SCOPED_ARRAY pid_t *fuzzers = new_array(campaign->fuzzers, sizeof *fuzzers);
    uint64_t before = campaign->executions;

    add_to_queues(campaign, seeds);
    for (unsigned fuzzer = 0; fuzzer < campaign->fuzzers; fuzzer++)
        fuzzers[fuzzer] = start_fuzzer(campaign, seeds, fuzzer, before);
    sighandler_t usual[] = {signal(SIGINT, interrupt), signal(SIGTERM, interrupt)};
    watch_fuzzers(campaign, fuzzers, before);
    for (unsigned fuzzer = 0; fuzzer < campaign->fuzzers; fuzzer++)
        kill(fuzzers[fuzzer], SIGINT);
    for (unsigned fuzzer = 0; fuzzer < campaign->fuzzers; fuzzer++)
        finish_program(fuzzers[fuzzer], 30);
    signal(SIGINT, usual[0]);
    signal(SIGTERM, usual[1]);
    read_statistics(campaign);
    campaign->new_executions = campaign->executions - MIN(before, campaign->executions);
    campaign->largest = read_tallies(campaign).largest;
    examine_calls(campaign, "calls/new-*");
    examine_kept(campaign, false);
    examine_kept(campaign, true);
}

bool run_campaign(campaign_t *campaign)
{
    SCOPED(chars_t) seeds = format_text("%s/seeds", campaign->scratch);
    SCOPED(chars_t) calls = format_text("%s/calls", campaign->folder);

    make_folder(calls);
    read_statistics(campaign);
    examine_calls(campaign, "calls/*");
    if (plant_seeds(campaign, seeds) && !is_over(campaign))
        run_fuzzers(campaign, seeds);
    if (campaign->new_executions == 0 && json_object_size(campaign->findings) == 0)
        record_problem(&campaign->failure, EXIT_RESOURCE,
                       "the fuzzer ran nothing; see the logs in %s", campaign->folder);
    if (!campaign->reached && json_object_size(campaign->findings) == 0)
        record_problem(
            &campaign->failure, EXIT_RESOURCE,
            "none of the fuzzer's own inputs reached the code and was answered; does its "
            "contract allow any?");
    return interrupted;
}

/* Starting, watching and stopping the fuzzers. */
#include "campaign/campaign.h"

#include <glob.h>
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"

/* A fuzzer that has not got through its starting inputs by then has failed to start. */
static const double START_SECONDS = 300;

static volatile sig_atomic_t interrupted;

static void interrupt(int signal_number)
{
    interrupted = signal_number;
}

words_t find_files(const char *folder, const char *pattern)
{
    buffer_t whole = {0};
    words_t paths = {0};
    glob_t found;

    for (; *folder; folder++)
        append_format(&whole, strchr("*?[\\", *folder) ? "\\%c" : "%c", *folder);
    append_format(&whole, "/%s", pattern);
    if (glob(buffer_text(&whole), 0, NULL, &found) == 0) {
        for (size_t i = 0; i < found.gl_pathc; i++)
            add_word(&paths, found.gl_pathv[i]);
        globfree(&found);
    }
    free_buffer(&whole);
    return paths;
}

static uint64_t statistic(const char *path, const char *key)
{
    char *text = proc_field(path, key);
    uint64_t number = text ? strtoull(text, NULL, 10) : 0;

    free(text);
    return number;
}

/* AFL++ rewrites these files once a minute, and when it stops. */
static void read_statistics(campaign_t *campaign)
{
    words_t files = find_files(campaign->folder, "job*/fuzzer_stats");

    campaign->executions = 0;
    for (size_t i = 0; i < files.count; i++) {
        campaign->executions += statistic(files.items[i], "execs_done");
        campaign->edges = MAX(campaign->edges, statistic(files.items[i], "edges_found"));
        campaign->total_edges =
            MAX(campaign->total_edges, statistic(files.items[i], "total_edges"));
    }
    free_words(&files);
}

/* It adds a line to these every few seconds, which ends with the executions and the edges. */
static void show_progress(const campaign_t *campaign, double seconds)
{
    words_t plots = find_files(campaign->folder, "job*/plot_data");
    words_t crashes = find_files(campaign->folder, "job*/crashes/id*");
    uint64_t executions = 0;
    uint64_t edges = 0;

    for (size_t i = 0; i < plots.count; i++) {
        char *line = last_line_of(plots.items[i]);
        words_t fields = {0};
        split_words(&fields, line, ',');
        if (fields.count >= 13) {
            executions += strtoull(fields.items[11], NULL, 10);
            edges = MAX(edges, strtoull(fields.items[12], NULL, 10));
        }
        free_words(&fields);
        free(line);
    }
    progress("fuzz %s: %.0f of %.0f s, %" PRIu64 " executions, %" PRIu64 " edges, %zu crashes",
             campaign->target, seconds, campaign->seconds, executions, edges, crashes.count);
    free_words(&plots);
    free_words(&crashes);
}

/* AFL++ passes over starting inputs that crash, so they are tried here. Returns how many are left.
 */
static size_t plant_seeds(campaign_t *campaign, const char *folder)
{
    words_t seeds = find_files(campaign->seeds, "*");
    size_t planted = 0;

    remove_folder(folder);
    make_folder(folder);
    for (size_t i = 0;
         i < seeds.count && !(campaign->stop_at_first && json_object_size(campaign->findings));
         i++) {
        char *path = format_text("%s/%s", folder, base_name(seeds.items[i]));
        if (!examine_input(campaign, seeds.items[i], 0)) {
            copy_file(seeds.items[i], path);
            planted++;
        }
        free(path);
    }
    if (seeds.count == 0)
        record_problem(&campaign->failure, EXIT_RESOURCE, "%s holds no starting inputs",
                       campaign->seeds);
    free_words(&seeds);
    return planted;
}

static char *log_of(const campaign_t *campaign, unsigned job)
{
    return format_text("%s/job%u.log", campaign->folder, job);
}

static pid_t start_job(const campaign_t *campaign, const char *seeds, unsigned job, uint64_t before)
{
    char *name = format_text("job%u", job);
    char *log = log_of(campaign, job);
    char *seed = format_text("%" PRIu64, (campaign->seed * 1000 + job + before) % UINT32_MAX);
    char *timeout = format_text("%.0f", 1000 * MIN(MAX(campaign->launch->seconds / 4, 0.25), 1000));
    const char *arguments[] = {"afl-fuzz", "-i", seeds,  "-o", campaign->folder,  "-S",
                               name,       "-s", seed,   "-t", timeout,           "-m",
                               "none",     "-G", "4096", "--", campaign->program, NULL};

    unlink(log);
    pid_t child = start_program(
        &(program_t){arguments, (const char *const *)campaign->environment.items, .log = log});
    free(name), free(log), free(seed), free(timeout);
    return child;
}

static bool log_says(const campaign_t *campaign, unsigned job, const char *words)
{
    char *log = log_of(campaign, job);
    char *line = line_with(log, words);
    bool found = line != NULL;

    free(log);
    free(line);
    return found;
}

static void explain_early_end(campaign_t *campaign, unsigned job)
{
    char *log = log_of(campaign, job);
    char *cause = line_with(log, "PROGRAM ABORT");

    cause = cause ? cause : last_line_of(log);
    record_problem(&campaign->failure, EXIT_RESOURCE,
                   "afl-fuzz stopped or did not start: %s; see %s", cause, log);
    free(log);
    free(cause);
}

/* AFL++ calls any slow input a hang. It is one only if it also outlasts the full time-out. */
static bool has_finding(campaign_t *campaign, words_t *examined)
{
    words_t crashes = find_files(campaign->folder, "job*/crashes/id*");
    words_t hangs = find_files(campaign->folder, "job*/hangs/id*");
    bool found = crashes.count > 0;

    for (size_t i = 0; i < hangs.count && !found; i++) {
        if (has_word(examined, hangs.items[i]))
            continue;
        add_word(examined, hangs.items[i]);
        found = examine_input(campaign, hangs.items[i], campaign->run_seconds);
    }
    free_words(&crashes);
    free_words(&hangs);
    return found;
}

/* The time counts from when the first job has been through the inputs that it starts with. */
static void watch_jobs(campaign_t *campaign, const pid_t *jobs)
{
    double launched = wall_seconds();
    double start = 0;
    words_t examined = {0};

    while (!interrupted && !campaign->failure.status &&
           !(campaign->stop_at_first && has_finding(campaign, &examined))) {
        usleep(100000);
        if (start == 0 && log_says(campaign, 0, "All set and ready to roll"))
            start = wall_seconds();
        campaign->run_seconds = start > 0 ? wall_seconds() - start : 0;
        if (start > 0 && campaign->run_seconds >= campaign->seconds)
            break;
        for (unsigned job = 0; job < campaign->jobs; job++)
            if (has_ended(jobs[job], false) ||
                (start == 0 && wall_seconds() > launched + START_SECONDS))
                explain_early_end(campaign, job);
        show_progress(campaign, campaign->run_seconds);
    }
    free_words(&examined);
    progress_done();
}

static void examine_crashes(campaign_t *campaign)
{
    for (int hangs = 0; hangs <= 1; hangs++) {
        words_t files =
            find_files(campaign->folder, hangs ? "job*/hangs*/id*" : "job*/crashes*/id*");
        for (size_t i = 0; i < files.count; i++) {
            const char *time = strstr(base_name(files.items[i]), "time:");
            progress("fuzz %s: examining %s %zu of %zu", campaign->target, hangs ? "hang" : "crash",
                     i + 1, files.count);
            if (!examine_input(campaign, files.items[i],
                               time ? strtod(time + 5, NULL) / 1000 : 0) &&
                !hangs && strstr(files.items[i], "/crashes/"))
                record_problem(&campaign->failure, EXIT_FINDING,
                               "%s crashed under AFL++ but not alone: it depends on timing, or on "
                               "earlier calls",
                               files.items[i]);
            if (hangs && json_object_size(campaign->findings))
                break; /* each costs a whole time-out */
        }
        free_words(&files);
    }
    progress_done();
}

bool run_campaign(campaign_t *campaign)
{
    char *seeds = format_text("%s/seeds", campaign->folder);
    pid_t *jobs = new_array(campaign->jobs, sizeof *jobs);

    read_statistics(campaign);
    uint64_t before = campaign->executions;
    if (plant_seeds(campaign, seeds) > 0 &&
        !(campaign->stop_at_first && json_object_size(campaign->findings))) {
        for (unsigned job = 0; job < campaign->jobs; job++)
            jobs[job] = start_job(campaign, seeds, job, before);
        sighandler_t usual[] = {signal(SIGINT, interrupt), signal(SIGTERM, interrupt)};
        watch_jobs(campaign, jobs);
        for (unsigned job = 0; job < campaign->jobs; job++)
            kill(jobs[job], SIGINT);
        for (unsigned job = 0; job < campaign->jobs; job++)
            finish_program(jobs[job], 30);
        signal(SIGINT, usual[0]);
        signal(SIGTERM, usual[1]);
        read_statistics(campaign);
        campaign->new_executions = campaign->executions - MIN(before, campaign->executions);
        examine_crashes(campaign);
    }
    if (campaign->new_executions == 0 && json_object_size(campaign->findings) == 0)
        record_problem(&campaign->failure, EXIT_RESOURCE,
                       "the fuzzer ran nothing; see the logs in %s", campaign->folder);
    free(seeds);
    free(jobs);
    return interrupted;
}

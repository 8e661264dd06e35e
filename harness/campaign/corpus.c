/* The inputs that a campaign has kept: running them again, and pruning them. */
#include <sys/stat.h>
#include <unistd.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "campaign/calls.h"
#include "campaign/campaign.h"
#include "campaign/folder.h"

#define KEPT "job*/queue/id*"

size_t replay_corpus(const campaign_t *campaign, const char *options, double seconds)
{
    enum {
        BATCH = 16
    };
    SCOPED(words_t) kept = find_own_files(campaign->folder, KEPT);
    SCOPED(chars_t) setting = format_text(FUZZ_OPTIONS "=%s", options);
    SCOPED(chars_t) log = path_from(campaign->scratch, "lines.log");
    double deadline = wall_seconds() + seconds;
    size_t failed = 0, done = 0;

    for (size_t count; done < kept.count && wall_seconds() < deadline; done += count) {
        const char *arguments[BATCH + 2] = {campaign->program};
        count = MIN(kept.count - done, BATCH);
        memcpy(arguments + 1, kept.items + done, count * sizeof *arguments);
        progress("fuzz %s: counting the lines of input %zu of %zu", campaign->target, done + 1,
                 kept.count);
        pid_t target = start_logged(campaign, arguments,
                                    (const char *[]){setting, FUZZ_MODE "=queue", NULL}, log);
        failed += finish_program(target, MAX(deadline - wall_seconds(), 1)) == 0 ? 0 : count;
    }
    progress_done();
    return kept.count - done + failed;
}

static int by_size(const void *left, const void *right)
{
    struct stat a = {0}, b = {0};

    stat(*(char *const *)left, &a), stat(*(char *const *)right, &b);
    return a.st_size != b.st_size ? (a.st_size > b.st_size) - (a.st_size < b.st_size)
                                  : strcmp(*(char *const *)left, *(char *const *)right);
}

/* A map has a line for each edge, with the magnitude of its count. An input without one stays. */
static bool adds_coverage(const char *map, json_t *seen)
{
    SCOPED(buffer_t) content = access(map, R_OK) == 0 ? read_whole_file(map) : (buffer_t){0};
    SCOPED(words_t) edges = {0};
    size_t before = json_object_size(seen);

    split_words(&edges, buffer_text(&content), '\n');
    FOR_EACH (edge, edges)
        if (**edge)
            json_object_set_new(seen, *edge, json_null());
    return edges.count == 0 || json_object_size(seen) > before;
}

void prune_corpus(const campaign_t *campaign)
{
    SCOPED(words_t) kept = find_own_files(campaign->folder, KEPT);
    SCOPED(chars_t) inputs = make_scratch_folder();
    SCOPED(chars_t) maps = make_scratch_folder();
    SCOPED(chars_t) log = path_from(campaign->scratch, "prune.log");
    const char *arguments[] = {"afl-showmap", "-q",   "-t", "20000", "-m", "none",
                               "-i",          inputs, "-o", maps,    "--", campaign->program,
                               NULL};
    json_auto_t *seen = json_object();
    size_t left = 0;

    SORT_LIST(kept, by_size);
    for (size_t k = 0; k < kept.count; k++) {
        SCOPED(chars_t) copy = format_text("%s/%zu", inputs, k);
        copy_file(kept.items[k], copy);
    }
    progress("fuzz %s: pruning %zu inputs", campaign->target, kept.count);
    finish_program(
        start_logged(campaign, arguments, (const char *[]){FUZZ_MODE "=queue", NULL}, log), 0);
    for (size_t k = 0; k < kept.count; k++) {
        SCOPED(chars_t) map = format_text("%s/%zu", maps, k);
        if (adds_coverage(map, seen) || unlink(kept.items[k]) != 0)
            left++;
    }
    SCOPED(chars_t) said = last_line_of(log);
    if (kept.count && !json_object_size(seen))
        note("fuzz %s: nothing was pruned, since afl-showmap gave no coverage: %s",
             campaign->target, said);
    else
        note("fuzz %s: %zu of %zu inputs add coverage, and stay", campaign->target, left,
             kept.count);
    remove_folder(inputs), remove_folder(maps);
}

/* Running a target outside AFL++. */
#include "campaign/campaign.h"

#include <sys/wait.h>
#include <unistd.h>

#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "worker/worker.h"

pid_t start_logged(const campaign_t *campaign, const char *const *arguments,
                   const char *const *settings, const char *log)
{
    SCOPED(words_t) environment = {0};

    FOR_EACH (item, campaign->environment)
        add_word(&environment, *item);
    for (; *settings; settings++)
        add_word(&environment, *settings);
    unlink(log);
    return start_program(
        &(program_t){arguments, (const char *const *)environment.items, .log = log});
}

/* The rest of the log's first line with these words, up to a tab, for free(); or NULL. */
static char *text_after(const char *log, const char *words)
{
    SCOPED(chars_t) line = line_with(log, words);
    const char *rest = line ? strstr(line, words) + strlen(words) : NULL;
    return rest ? format_text("%.*s", (int)strcspn(rest, "\t"), rest) : NULL;
}

/* UBSan leaves by exit(), so its summary goes before that. */
static void read_failure(const char *log, failure_t *failure)
{
    SCOPED(chars_t) subject = text_after(log, FUZZ_SUBJECT);
    SCOPED(chars_t) own = text_after(log, FUZZ_FINDING);
    SCOPED(chars_t) sanitizer = text_after(log, "SUMMARY: ");
    char *build = sanitizer ? strstr(sanitizer, " (BuildId") : NULL;

    if (build)
        *build = '\0';
    const char *cause = sanitizer ? sanitizer : (own ? own : "crash");
    SCOPED(chars_t) whole =
        subject ? format_text("%s: %s", subject, cause) : format_text("%s", cause);

    failure->signature = without_folders(whole);
    failure->cause = sanitizer ? cause_in_report(sanitizer) : cause_named(cause);
}

static void take_calls(const char *stem, failure_t *failure)
{
    for (int slow = 0; slow <= 1; slow++) {
        SCOPED(chars_t) path = format_text("%s%s-0", stem, slow ? "slow" : "crash");
        if (access(path, R_OK) == 0 && !failure->calls.data)
            failure->calls = read_whole_file(path);
        unlink(path);
    }
}

failure_t run_target(const campaign_t *campaign, char *const *paths, size_t count,
                     const char *setting)
{
    SCOPED(chars_t) log = path_from(campaign->scratch, EXAMINED_LOG);
    SCOPED(chars_t) calls = format_text(FUZZ_CALLS "=%s/examined-", campaign->scratch);
    const char **arguments = new_array(count + 2, sizeof *arguments);
    failure_t failure = {.position = count};

    arguments[0] = campaign->program;
    memcpy(arguments + 1, paths, count * sizeof *paths);
    if (finish_program(
            start_logged(campaign, arguments, (const char *[]){calls, setting, NULL}, log), 0) !=
        0) {
        SCOPED(chars_t) position = text_after(log, FUZZ_POSITION);
        if (!position)
            die(EXIT_RESOURCE, "fuzz: the target %s cannot run: %s", campaign->target,
                last_line_of(log));
        read_failure(log, &failure);
        failure.position = MIN(strtoull(position, NULL, 10), count - 1);
        take_calls(strchr(calls, '=') + 1, &failure);
    }
    free(arguments);
    return failure;
}

failure_t run_calls(const campaign_t *campaign, const buffer_t *calls, const char *setting)
{
    SCOPED(chars_t) path = format_text("%s/examined.input", campaign->scratch);

    write_file(path, calls->data, calls->size);
    return run_target(campaign, &path, 1, setting);
}

void free_failure(failure_t *failure)
{
    free(failure->signature);
    free_buffer(&failure->calls);
}

static size_t count_calls(const buffer_t *calls)
{
    SCOPED_LIST number_list_t starts = index_calls(calls);

    return MAX(starts.count, 1) - 1;
}

static bool try_without(const campaign_t *campaign, failure_t *failure, size_t from, size_t to)
{
    SCOPED_LIST number_list_t index = index_calls(&failure->calls);
    const size_t *starts = index.items;
    SCOPED(buffer_t) fewer = {0};

    append_bytes(&fewer, failure->calls.data, starts[from]);
    append_bytes(&fewer, failure->calls.data + starts[to], failure->calls.size - starts[to]);
    failure_t again = run_calls(campaign, &fewer, NULL);
    bool same = again.signature && strcmp(again.signature, failure->signature) == 0;
    free_failure(same ? failure : &again);
    if (same)
        *failure = again;
    return same;
}

size_t minimize_calls(const campaign_t *campaign, failure_t *failure, double seconds)
{
    double deadline = wall_seconds() + seconds;

    for (size_t length = MAX(count_calls(&failure->calls), 1) - 1; length > 0;
         length = length > 1 ? (length + 1) / 2 : 0)
        for (size_t from = 0; from + 1 < count_calls(&failure->calls) && wall_seconds() < deadline;)
            if (!try_without(campaign, failure, from,
                             MIN(from + length, count_calls(&failure->calls) - 1)))
                from += length;
    return count_calls(&failure->calls);
}

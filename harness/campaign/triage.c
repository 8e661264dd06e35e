/* From a crashing input to a finding: its signature, and its smallest form. */
#include <inttypes.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
#include <xxhash.h>

#include "base/escape.h"
#include "base/files.h"
#include "base/output.h"
#include "base/system.h"
#include "campaign/campaign.h"

static const double SHRINK_SECONDS = 5;

/* Runs a program with the campaign's environment and one more setting. */
static int run_logged(const campaign_t *campaign, const char *const *arguments, const char *setting,
                      const char *log, double seconds)
{
    words_t environment = {0};

    for (size_t i = 0; i < campaign->environment.count; i++)
        add_word(&environment, campaign->environment.items[i]);
    add_word(&environment, setting);
    unlink(log);
    int status = finish_program(
        start_program(&(program_t){arguments, (const char *const *)environment.items, .log = log}),
        seconds);
    free_words(&environment);
    return status;
}

static int run_target(const campaign_t *campaign, const char *input, const char *setting,
                      const char *log)
{
    return run_logged(campaign, (const char *[]){campaign->program, input, NULL}, setting, log,
                      campaign->launch->seconds);
}

/* What stays the same between inputs that show one fault: the back-end and the kind of fault, or
 * where a sanitizer stopped. */
static char *signature_of(const char *log, int status, const finding_t *last)
{
    char *own = line_with(log, FUZZ_FINDING);
    char *sanitizer = line_with(log, "SUMMARY: ");
    const char *cause = status == TIMED_OUT ? "hang" : "crash";

    if (own) {
        own[strcspn(own, "\t")] = '\0';
        cause = strstr(own, FUZZ_FINDING) + strlen(FUZZ_FINDING);
    } else if (sanitizer) {
        cause = strstr(sanitizer, "SUMMARY: ") + strlen("SUMMARY: ");
    }
    char *whole = last->c.kind ? format_text("%s %s: %s", last->c.kind->name, last->backend, cause)
                               : format_text("%s", cause);
    char *signature = without_folders(whole);
    free(own), free(sanitizer), free(whole);
    return signature;
}

/* If the fault shows outside the fuzzer too, it gets the same treatment as one from `verify`. */
static char *save_as_case(const campaign_t *campaign, finding_t *finding, const char *folder,
                          buffer_t *description)
{
    result_t result = finding->c.kind ? replay_finding(campaign->launch, finding, NULL)
                                      : (result_t){.outcome = ANSWERED};

    if (result.outcome != FAILED)
        return NULL;
    finding->fault = result.fault;
    shrink_finding(campaign->launch, SHRINK_SECONDS, &(buffer_t){0}, finding);
    char *path = save_finding(folder, finding);
    append_text(description, "\tdetail\t");
    append_escaped(description, finding->fault.detail, strlen(finding->fault.detail), 1);
    append_text(description, "\n");
    describe_finding(campaign->launch, finding, path, description);
    return path;
}

/* Else it needs the sanitizers or the lowered cut-offs, and stays an input for the target. */
static char *save_as_input(const campaign_t *campaign, const char *input, const char *signature,
                           const char *folder, buffer_t *description)
{
    char *path = format_text("%s/%08" PRIx32 ".input", folder,
                             (uint32_t)XXH3_64bits(signature, strlen(signature)));
    char *log = format_text("%s.log", path);
    char *smaller = format_text("%s/minimized", campaign->folder);

    make_folder(folder);
    unlink(smaller);
    if (!ends_with(signature, "hang"))
        run_logged(campaign,
                   (const char *[]){"afl-tmin", "-i", input, "-o", smaller, "-t", "5000", "--",
                                    campaign->program, NULL},
                   "AFL_QUIET=1", log, 4 * SHRINK_SECONDS);
    bool shrunk =
        access(smaller, R_OK) == 0 && run_target(campaign, smaller, "AFL_QUIET=1", log) != 0;
    copy_file(shrunk ? smaller : input, path);
    if (!shrunk)
        run_target(campaign, path, "AFL_QUIET=1", log);
    append_format(description, "\tlog\t%s\n\treplay\t" FUZZ_OPTIONS "=", log);
    char *options = format_text("%s/options", campaign->folder);
    const char *words[] = {options, campaign->program, path};
    for (size_t k = 0; k < COUNT_OF(words); k++) {
        append_shell_word(description, words[k]);
        append_text(description, k + 1 < COUNT_OF(words) ? " " : "\n");
    }
    free(options), free(log), free(smaller);
    return path;
}

static void add_finding_to(campaign_t *campaign, const char *input, const char *signature,
                           finding_t *last, double seconds)
{
    char *folder = format_text("%s/findings", campaign->folder);
    buffer_t description = {0};
    json_t *entry = json_object();
    char *path = save_as_case(campaign, last, folder, &description);

    path = path ? path : save_as_input(campaign, input, signature, folder, &description);
    char *relative = format_text("%s/findings/%s", campaign->target, base_name(path));
    set_text(entry, "signature", signature);
    set_text(entry, "file", relative);
    set_real(entry, "seconds", seconds);
    json_object_set_new_nocheck(campaign->findings, signature, entry);
    progress_done();
    fprintf(campaign->out, "%s\tfinding\t", campaign->target);
    put_escaped(campaign->out, signature, strlen(signature), 1, '\n');
    fputs(buffer_text(&description), campaign->out);
    free_buffer(&description);
    free(folder), free(path), free(relative);
}

bool examine_input(campaign_t *campaign, const char *path, double seconds)
{
    char *log = format_text("%s/examined.log", campaign->folder);
    char *record = format_text("%s/examined.json", campaign->folder);
    char *setting = format_text(FUZZ_CASE "=%s", record);
    int status = run_target(campaign, path, "AFL_QUIET=1", log);
    finding_t last = {0};

    if (status != 0 && status != TIMED_OUT && WIFEXITED(status)) {
        char *said = last_line_of(log);
        if (strncmp(said, "suffixlab: ", 11) == 0 || WEXITSTATUS(status) == 127)
            die(EXIT_RESOURCE, "fuzz: the target %s cannot run: %s", campaign->target, said);
        free(said);
    }
    if (status != 0) {
        unlink(record);
        run_target(campaign, path, setting, log);
        if (access(record, R_OK) != 0 || !read_finding(record, &last, &(problem_t){0}))
            last.c.kind = NULL;
        char *signature = signature_of(log, status, &last);
        json_t *known = json_object_get(campaign->findings, signature);
        if (known)
            set_real(known, "seconds", MIN(seconds, get_real(known, "seconds")));
        else
            add_finding_to(campaign, path, signature, &last, seconds);
        free(signature);
    }
    free_finding(&last);
    free(log), free(record), free(setting);
    return status != 0;
}

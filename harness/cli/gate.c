/* The command `gate`. */
#include "gate/gate.h"

#include <unistd.h>

#include "base/output.h"
#include "cli/help.h"
#include "cli/project.h"
#include "cli/session.h"
#include "cli/subjects.h"
#include "gate/repository.h"

enum {
    VERIFIED_SIZE = 200003,
    RUNG_SECONDS = 3,
    TURNS = 10
};

typedef struct {
    const command_line_t *typed;
    line_list_t kept; /* since options point into their lines */
} reading_members_t;

static member_t read_member(const command_line_t *line)
{
    member_t member = {bench_options(line), verify_options(line),
                       .thresholds = threshold_options(line)};

    free_subjects(&member.verify.subjects);
    member.verify.max_size = member.verify.has_max_size ? member.verify.max_size : VERIFIED_SIZE;
    member.verify.has_max_size = true;
    member.verify.rung_seconds = option_real(line, "seconds", RUNG_SECONDS);
    member.bench.path = NULL;
    member.bench.metric =
        option_choice(line, "metric", "instructions|time") ? METRIC_TIME : METRIC_INSTRUCTIONS;
    member.bench.repetitions = option_given(line, "repetitions") ? member.bench.repetitions : TURNS;
    if (!option_given(line, "input"))
        free_words(&member.bench.inputs);
    member.bench.sizes.count *= option_given(line, "sizes");
    member.bench.threads.count *= option_given(line, "threads");
    return member;
}

static member_list_t read_members(void *user, const char *project)
{
    reading_members_t *reading = user;
    SCOPED_LIST line_list_t lines = expand_project(reading->typed, project);
    member_list_t members = {0};

    FOR_EACH (line, lines) {
        line->folder = line->folder ? line->folder : realpath(".", NULL);
        ADD(&members, read_member(line));
        ADD(&reading->kept, *line);
    }
    return members;
}

/* The nearest from here up to the top of the working tree, for free(). */
static char *find_project(const command_line_t *line)
{
    SCOPED(chars_t) top = find_top();
    SCOPED(buffer_t) above = {0};

    if (option_given(line, "project") || names_code(line))
        return option_given(line, "project") ? format_text("%s", option_text(line, "project"))
                                             : NULL;
    for (;; append_text(&above, "../")) {
        SCOPED(chars_t) path = format_text("%s" PROJECT_FILE, buffer_text(&above));
        SCOPED(chars_t) folder = realpath(above.size ? buffer_text(&above) : ".", NULL);
        if (access(path, F_OK) == 0)
            return format_text("%s", path);
        if (!folder || strlen(folder) <= strlen(top))
            bad_usage(line->command->name,
                      "there is no " PROJECT_FILE
                      " here or above; write one, or give --source, --plugin or --command");
    }
}

static exit_t run_gate(const command_line_t *line)
{
    SCOPED(chars_t) project = find_project(line);
    reading_members_t reading = {.typed = line};
    const char *summary = getenv("GITHUB_STEP_SUMMARY");
    gate_options_t options = {.base = line->operands.count ? line->operands.items[0] : NULL,
                              .project = project,
                              .whole = !option_given(line, "backend"),
                              .read_members = read_members,
                              .user = &reading,
                              .accepted = option_list(line, "accept", 0),
                              .bisect = option_given(line, "bisect"),
                              .findings = option_text(line, "out"),
                              .results = option_text(line, "output"),
                              .markdown = option_text(line, "markdown"),
                              .junit = option_text(line, "junit"),
                              .summary = summary && *summary ? summary : NULL,
                              .context = describe_context(line, &(subjects_t){0})};
    const char *files[] = {options.results, options.markdown, options.junit};

    for (size_t k = 0; k < COUNT_OF(files); k++)
        if (files[k])
            check_writable(files[k]);
    exit_t status = gate(&options, stdout);
    free_lines(&reading.kept);
    free_words(&options.accepted);
    json_decref(options.context);
    return status;
}

const command_t gate_command = {
    "gate",
    "[BASE]",
    0,
    1,
    "whether a change broke your code or slowed it: the one command for CI",
    "Verifies the working tree, builds the commit where its branch left BASE, and measures both. "
    "Prints the verdicts, and then NAME WHAT OLD NEW CHANGE VERDICT with the functions that cost "
    "more. "
    "BASE is by default the remote's default branch, else main or master. The exit status is 1 on "
    "a fault or a "
    "regression, and 2 if the base cannot be found or built.",
    "suffixlab gate main --bisect",
    "bisect accept kind backend input sizes metric repetitions threshold estimate-threshold "
    "memory-threshold "
    "max-size seconds shrink first strict timeout seed markdown junit out findings output threads "
    "width "
    "memory " FOREIGN_OPTIONS PROJECT_OPTIONS TEXT_OPTIONS "| no-peer block scratch",
    run_gate,
    NULL};

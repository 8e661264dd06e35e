/* The command `audit`. */
#include "cli/audit_parts.h"

#include "cli/project.h"
#include "cli/subjects.h"

static exit_t audit_line(const command_line_t *line, const char *folder)
{
    SCOPED(subjects_t) subjects = subject_options(line, true);
    audit_t audit = {only_job(line), .bound = option_text(line, "bound"), .folder = folder,
                     .seconds = option_real(line, "seconds", 120)};

    if (audit.seconds == 0)
        bad_usage(line->command->name, "--seconds must be above 0");
    bound_option(line);
    SCOPED(launch_t) launch = launch_for_measuring(&subjects, 60);
    SCOPED(words_t) names = only_backend(&launch, audit.job);
    audit.backend = names.items[0];

    audit.largest = subjects.contract.flags & HAS_MAX ? MAX(subjects.contract.max, 1) : UINT64_MAX;
    split_words(&audit.options, "--kind", ' ');
    add_word(&audit.options, audit.job->name);
    if (line->section) {
        add_formatted(&audit.options, "--project=%s", option_text(line, "project"));
        add_formatted(&audit.options, "--backend=%s", line->section);
    }
    for (size_t i = line->inherited; i < line->names.count; i++)
        if (in_list(FOREIGN_OPTIONS "backend timeout memory seed", line->names.items[i]))
            add_formatted(&audit.options, "--%s=%s", line->names.items[i], line->values.items[i]);
    exit_t status = run_audit(&audit);
    free_words(&audit.options);
    return status;
}

static exit_t run_audit_command(const command_line_t *typed)
{
    const char *folder = option_text(typed, "output");
    exit_t status = EXIT_DONE;

    if (!folder || !*folder || strchr(folder, '\t'))
        bad_usage(typed->command->name, "it needs -o DIR, without a tab in the name");
    SCOPED(line_list_t) lines = lines_to_run(typed);
    FOR_EACH (line, lines) {
        SCOPED(chars_t) own = folder_for_line(&lines, line, folder);
        status = worse_exit(status, audit_line(line, own));
    }
    return status;
}

const command_t audit_command = {
    "audit",
    "--source FILE:FUNCTION -o DIR",
    0,
    0,
    "whether a back-end is right, how it scales, and how fast it is",
    "Runs verify, fuzz, worst and bench on one back-end. Prints what they found in a few "
    "sentences, and writes DIR/index.html with their files and logs beside it. The exit status is "
    "1 if anything is wrong, and 3 if a part could not be run.",
    "suffixlab audit --source mine.c:my_sort --bound 'n log n' -o audit",
    "output kind backend bound seconds seed timeout memory " FOREIGN_OPTIONS PROJECT_OPTIONS,
    run_audit_command,
    print_jobs};

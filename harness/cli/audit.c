/* The command `audit`. */
#include "cli/audit_parts.h"

#include "cli/project.h"
#include "cli/subjects.h"

static exit_t audit_line(const command_line_t *typed, const command_line_t *line,
                         const char *folder)
{
    SCOPED(subjects_t) subjects = subject_options(line, true);
    SCOPED(chars_t) saved = findings_option(line);
    audit_t audit = {typed,
                     line,
                     only_job(line),
                     .saved = saved,
                     .bound = option_text(line, "bound"),
                     .folder = folder,
                     .seconds = option_real(line, "seconds", 120)};

    if (audit.seconds == 0)
        bad_usage(line->command->name, "--seconds must be above 0");
    bound_option(line);
    SCOPED(launch_t) launch = launch_for_measuring(&subjects, 60);
    SCOPED(words_t) names = only_backend(&launch, audit.job);
    audit.backend = names.items[0];

    audit.largest = subjects.contract.flags & HAS_MAX ? MAX(subjects.contract.max, 1) : UINT64_MAX;
    return run_audit(&audit);
}

static exit_t run_audit_command(const command_line_t *typed)
{
    const char *folder = option_text(typed, "output");
    exit_t status = EXIT_DONE;

    if (!folder || !*folder)
        bad_usage(typed->command->name, "it needs -o DIR");
    SCOPED(line_list_t) lines = lines_to_run(typed);
    FOR_EACH (line, lines) {
        SCOPED(chars_t) own = folder_for_line(&lines, line, folder);
        status = worse_exit(status, audit_line(typed, line, own));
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
    "output kind backend bound seconds findings seed timeout memory " FOREIGN_OPTIONS
        PROJECT_OPTIONS,
    run_audit_command,
    print_jobs};

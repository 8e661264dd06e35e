/* The command `audit`. */
#include "cli/audit_parts.h"

#include <stdlib.h>

#include "cli/subjects.h"

static exit_t run_audit_command(const call_t *call)
{
    const char *job = option_text(call, "kind");
    audit_t audit = {require_job(job ? job : "sa"), .bound = option_text(call, "bound"),
                     .folder = option_text(call, "output"),
                     .seconds = option_real(call, "seconds", 120)};
    words_t names = {0};

    if (!audit.folder || !*audit.folder || strchr(audit.folder, '\t'))
        bad_usage(call, "it needs -o DIR, without a tab in the name");
    if (audit.seconds == 0)
        bad_usage(call, "--seconds must be above 0");
    bound_option(call);
    launch_t launch = launch_options(call, 60);
    buffer_t entries = list_backends(&launch);
    only_backend(call, &entries, audit.job, &names);
    audit.backend = names.items[0];
    audit.largest = launch.contract.flags & HAS_MAX ? MAX(launch.contract.max, 1) : UINT64_MAX;
    split_words(&audit.options, "--kind", ' ');
    add_word(&audit.options, audit.job->name);
    for (size_t i = 0; i < call->names.count; i++) {
        char *option = format_text("--%s=%s", call->names.items[i], call->values.items[i]);
        if (in_list(FOREIGN_OPTIONS "backend timeout memory seed", call->names.items[i]))
            add_word(&audit.options, option);
        free(option);
    }
    exit_t status = run_audit(&audit);
    free_words(&audit.options);
    free_words(&names);
    free_buffer(&entries);
    free_launch(&launch);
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
    "output kind backend bound seconds seed timeout memory " FOREIGN_OPTIONS,
    run_audit_command,
    print_jobs};

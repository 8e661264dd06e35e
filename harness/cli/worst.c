/* The command `worst`. */
#include "growth/worst.h"

#include "base/inputs.h"
#include "cli/project.h"
#include "cli/subjects.h"

static exit_t search_line(const line_list_t *lines, const command_line_t *line, FILE *out)
{
    worst_options_t options = {subject_options(line, true),
                               only_job(line),
                               bound_option(line),
                               option_text(line, "bound"),
                               option_real(line, "seconds", 120),
                               .seed = option_number(line, "seed", 1, 0, INT64_MAX)};
    SCOPED(chars_t) folder =
        option_given(line, "out") ? folder_for_line(lines, line, option_text(line, "out")) : NULL;
    SCOPED(results_t) results = {.context = describe_context(line, &options.subjects)};

    SCOPED(chars_t) findings = folder ? path_from(folder, "findings") : NULL;
    options.findings = findings ? findings : "suffixlab-findings";
    SCOPED(chars_t) path = folder ? path_from(folder, "worst.json") : NULL;
    if (folder) {
        check_own_file(path, has_mark(path, RESULT_MARK));
        check_own_folder(folder, "findings");
        claim_output(path);
        make_folder(folder);
    }
    exit_t status = find_worst(&options, &results, out);
    if (path)
        write_results(path, &results);
    free_subjects(&options.subjects);
    return status;
}

static exit_t run_worst(const command_line_t *line)
{
    return run_each_line(line, search_line);
}

const command_t worst_command = {
    "worst",
    "--source FILE:FUNCTION",
    0,
    0,
    "the inputs on which a back-end costs most",
    "Searches for the family of inputs on which one back-end's cost grows fastest. Prints KIND "
    "BACKEND CLASS EXPONENT FAMILY, the worst first. gen, bench --input and verify --input make "
    "that FAMILY at any size. For queries the cost is that of one; --kind rmq-build, lca-build or "
    "search-build is for preparing them. Finding nothing proves nothing.",
    "suffixlab worst --source mine.c:my_sort --bound 'n log n'",
    "kind backend bound seconds out seed timeout output memory " FOREIGN_OPTIONS PROJECT_OPTIONS,
    run_worst,
    print_jobs};

/* The command `compare`. */

#include "base/command_line.h"
#include "cli/subjects.h"

thresholds_t threshold_options(const command_line_t *line)
{
    return (thresholds_t){
        option_real(line, "threshold", 10) / 100, option_real(line, "threshold", 1) / 100,
        option_real(line, "memory-threshold", 10) / 100,
        option_real(line, "estimate-threshold", MAX(option_real(line, "threshold", 0), 10)) / 100};
}

static exit_t run_compare(const command_line_t *line)
{
    thresholds_t thresholds = threshold_options(line);
    const char *markdown = option_text(line, "markdown"), *action = option_text(line, "action");
    bool strict = option_given(line, "strict");
    SCOPED(results_t) old = load_side(line->operands.items[0]);
    SCOPED(results_t) new = load_side(line->operands.items[1]);

    if (old.rows.count == 0)
        die(EXIT_USAGE, "compare: %s holds no benchmarks", line->operands.items[0]);
    comparison_t comparison = compare_results(&old, &new, thresholds);
    output_t output = open_output(option_text(line, "output"));
    print_comparison(output.file, &comparison);
    close_output(&output);
    if (markdown)
        write_markdown(markdown, &comparison);
    if (action)
        write_action_file(action, &new);
    FOR_EACH (item, comparison.warnings)
        note("compare: warning: %s", *item);
    FOR_EACH (item, comparison.remarks)
        note("compare: %s", *item);
    SCOPED(chars_t) totals = count_changes(&comparison);
    note("compare: %s in %zu rows", totals, old.rows.count);

    bool failed = comparison.regressions || (comparison.unsure && strict);
    exit_t status = failed ? EXIT_FINDING : EXIT_DONE;
    if (!failed && comparison.compared == 0) {
        note("compare: no row has numbers on both sides, so nothing was compared");
        status = EXIT_USAGE;
    }
    free_comparison(&comparison);
    return status;
}

const command_t compare_command = {
    "compare",
    "OLD.json NEW.json",
    2,
    2,
    "whether it got slower between two result files",
    "Prints NAME WHAT OLD NEW CHANGE VERDICT for two files of bench, Google Benchmark or "
    "hyperfine, or for two folders of them. The exit status is 1 on a regression: a time, a count "
    "or the memory rose past its threshold, the growth got worse, or a row was lost or failed. A "
    "time must also rise by more than chance explains; with too few repetitions to tell, it must "
    "double.",
    "suffixlab compare main.json branch.json --markdown summary.md",
    "threshold estimate-threshold memory-threshold strict markdown action output",
    run_compare,
    NULL};

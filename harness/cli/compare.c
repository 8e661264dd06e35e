/* The command `compare`. */
#include <stdlib.h>

#include "gate/gate.h"
#include "usage/command.h"

static exit_t run_compare(const call_t *call)
{
    thresholds_t thresholds = {option_real(call, "threshold", 10) / 100,
                               option_real(call, "threshold", 1) / 100,
                               option_real(call, "memory-threshold", 10) / 100};
    results_t old = load_side(call->operands.items[0]);
    results_t new = load_side(call->operands.items[1]);

    if (row_count(&old) == 0)
        die(EXIT_USAGE, "compare: %s holds no benchmarks", call->operands.items[0]);
    comparison_t comparison = compare_results(&old, &new, thresholds);
    output_t output = open_output(option_text(call, "output"));
    print_comparison(output.file, &comparison);
    close_output(&output);
    if (option_given(call, "markdown"))
        write_markdown(option_text(call, "markdown"), &comparison);
    if (option_given(call, "action"))
        write_action_file(option_text(call, "action"), &new);
    for (size_t i = 0; i < comparison.warnings.count; i++)
        note("compare: warning: %s", comparison.warnings.items[i]);
    char *totals = count_changes(&comparison);
    note("compare: %s in %zu rows", totals, row_count(&old));
    free(totals);

    bool failed = comparison.regressions || (comparison.unsure && option_given(call, "strict"));
    exit_t status = failed ? EXIT_FINDING : EXIT_DONE;
    if (!failed && comparison.compared == 0) {
        note("compare: no row has numbers on both sides, so nothing was compared");
        status = EXIT_USAGE;
    }
    free_comparison(&comparison);
    free_results(&old);
    free_results(&new);
    return status;
}

const command_t compare_command = {
    "compare",
    "OLD.json NEW.json",
    2,
    2,
    "whether it got slower: the gate for CI",
    "Prints NAME WHAT OLD NEW CHANGE VERDICT for two files of bench, Google Benchmark or "
    "hyperfine, or for two folders of them. The exit status is 1 on a regression: a time, a count "
    "or the memory rose past its threshold, the growth got worse, or a row was lost or failed. A "
    "time must also rise by more than chance explains; with too few repetitions to tell, it must "
    "double.",
    "suffixlab compare main.json branch.json --markdown summary.md",
    "threshold memory-threshold strict markdown action output",
    run_compare,
    NULL};

/* The command `report`. */
#include "report/report.h"

#include "cli/help.h"

static exit_t run_report(const command_line_t *line)
{
    layout_t layout = {option_text(line, "output"), option_given(line, "figures") ? "figures/" : "",
                       option_given(line, "brief"), .svg_only = option_given(line, "svg-only")};

    if (!layout.folder || !*layout.folder)
        bad_usage(line->command->name, "it needs -o DIR");
    write_report(&line->operands, &layout);
    return EXIT_DONE;
}

const command_t report_command = {
    "report",
    "RESULTS.json... -o DIR",
    1,
    ANY,
    "a page with plots from result files",
    "Draws the files of bench, claims, verify --json and fuzz. Writes index.html, README.md and "
    "each figure as SVG, CSV and gnuplot script into DIR, and prints a summary.",
    "suffixlab report sa.json -o report",
    "output figures svg-only brief",
    run_report,
    NULL};

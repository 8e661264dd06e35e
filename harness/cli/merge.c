/* The command `merge`. */
#include "results/results.h"

#include "base/command_line.h"

static exit_t run_merge(const command_line_t *line)
{
    if (!merge_shards(&line->operands, option_text(line, "output")))
        return EXIT_DONE;
    note("merge: a shard had a finding, or failed to run");
    return EXIT_FINDING;
}

const command_t merge_command = {
    "merge",
    "SHARD.json... [-o FILE]",
    1,
    ANY,
    "join the results of shards",
    "Joins the files that bench, verify --json or fuzz wrote with --shard. Names each shard that "
    "is missing, doubled, interrupted, or from another build or command, and then writes nothing. "
    "The exit status is 1 if a shard had a finding.",
    "suffixlab merge shard-*.json -o all.json",
    "output",
    run_merge,
    NULL};

/* The command `merge`. */
#include "results/shards.h"

#include "usage/command.h"

static exit_t run_merge(const call_t *call)
{
    if (!merge_shards(&call->operands, option_text(call, "output")))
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

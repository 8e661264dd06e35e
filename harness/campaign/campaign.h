/* An AFL++ campaign on one of the targets in fuzz/. */
#ifndef CAMPAIGN_CAMPAIGN_H
#define CAMPAIGN_CAMPAIGN_H

#include "base/json.h"
#include "verify/finding.h"

typedef struct {
    const char *target;
    char *program;       /* the instrumented target */
    char *seeds;         /* the folder of its starting inputs */
    char *folder;        /* of this target's state */
    words_t environment; /* for AFL++ and the target */
    const launch_t *launch;
    double seconds;
    unsigned jobs;
    uint64_t seed;
    bool stop_at_first;
    FILE *out; /* findings are described here */

    uint64_t executions, edges, total_edges; /* with those of earlier runs */
    uint64_t new_executions;
    double run_seconds;
    json_t *findings;  /* by signature */
    problem_t failure; /* of the fuzzer itself */
} campaign_t;

/* Runs the jobs, or resumes them. Returns whether it was interrupted. */
bool run_campaign(campaign_t *campaign);

/* Runs the target on an input. If that fails in a new way, minimizes the input and adds a finding,
 * which was found after that many seconds. Returns whether it failed. */
bool examine_input(campaign_t *campaign, const char *path, double seconds);

/* How a target and the campaign talk: environment variables, and the start of a line of its log. */
#define FUZZ_OPTIONS                                                                               \
    "SUFFIXLAB_FUZZ_OPTIONS"            /* names a file of options, each ended by a zero byte */
#define FUZZ_CASE "SUFFIXLAB_FUZZ_CASE" /* names a file that gets each case before it is run */
#define FUZZ_FINDING "finding: "

/* The paths that match a pattern below a folder, whose own name is taken as it is. */
words_t find_files(const char *folder, const char *pattern);

#endif

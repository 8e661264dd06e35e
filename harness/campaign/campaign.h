/* An AFL++ campaign on one of the targets in fuzz/. */
#ifndef CAMPAIGN_CAMPAIGN_H
#define CAMPAIGN_CAMPAIGN_H

#include "base/json.h"
#include "campaign/calls.h"
#include "verify/finding.h"

typedef struct {
    const char *target;
    char *program;       /* the instrumented target */
    char *seeds;         /* the folder of its starting inputs */
    char *folder;        /* of this target's state */
    words_t environment; /* for AFL++ and the target */
    const launch_t *launch;

    double seconds;
    unsigned fuzzers; /* side by side */
    uint64_t seed;
    bool stop_at_first;
    FILE *out; /* findings are described here */

    uint64_t executions, edges, total_edges; /* with those of earlier runs */
    uint64_t new_executions, largest;        /* of this run: the latter is its largest case */
    double run_seconds;
    json_t *findings;   /* by signature */
    bool needs_history; /* one of them shows only after earlier calls */
    bool has_hang;      /* one of them is a hang */
    size_t slow_inputs; /* that were looked at */
    size_t unjudged;    /* of those: too slow to finish, though no sign of a hang */
    problem_t failure;  /* of the fuzzer itself */
} campaign_t;

/* Runs the fuzzers, or resumes them. Returns whether it was interrupted. */
bool run_campaign(campaign_t *campaign);

/* The paths that match a pattern below a folder, whose own name is taken as it is. */
words_t find_files(const char *folder, const char *pattern);

#endif

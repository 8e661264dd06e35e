/* An AFL++ campaign on one of the targets in fuzz/. */
#ifndef CAMPAIGN_CAMPAIGN_H
#define CAMPAIGN_CAMPAIGN_H

#include "base/json.h"
#include "campaign/calls.h"
#include "input/corpus.h"
#include "verify/finding.h"

typedef LIST(corpus_t) corpus_list_t;

typedef struct {
    const char *target;
    char *program;       /* the instrumented target */
    char *seeds;         /* the folder of its starting inputs */
    char *folder;        /* of this target's state */
    char *scratch;       /* for all that need not outlast the run */
    words_t environment; /* for AFL++ and the target */
    const launch_t *launch;
    const corpus_list_t *texts; /* the user's: each document is a starting input */

    double seconds;
    unsigned fuzzers; /* side by side */
    bool stop_at_first;
    uint64_t seed;
    FILE *out; /* findings are described here */

    uint64_t executions, edges, total_edges; /* with those of earlier runs */
    uint64_t new_executions, largest;        /* of this run: the latter is its largest case */
    double run_seconds;
    json_t *findings;   /* by signature */
    bool reached;       /* the code has answered an input that AFL++ made */
    bool was_ended;     /* on some input, by a known fault */
    bool needs_history; /* one of the findings shows only after earlier calls */
    bool has_hang;      /* one of them is a hang */
    size_t slow_inputs; /* that were looked at */
    size_t unjudged;    /* of those: too slow to finish, though no sign of a hang */
    json_t *coverage;   /* as summarize_lines gives it, or NULL */
    problem_t failure;  /* of the fuzzer itself */
} campaign_t;

/* Runs the fuzzers, or resumes them. Returns whether it was interrupted. */
bool run_campaign(campaign_t *campaign);

/* Runs the kept inputs once more, for at most that long, on a target that this file of options
 * makes count its lines. Returns how many there was no time for. */
size_t replay_corpus(const campaign_t *campaign, const char *options, double seconds);

/* Removes the kept inputs that reach nothing which shorter ones do not. */
void prune_corpus(const campaign_t *campaign);

/* Running a target outside AFL++. Runs a program with the campaign's environment and more settings,
 * which are ended by NULL. */
pid_t start_logged(const campaign_t *campaign, const char *const *arguments,
                   const char *const *settings, const char *log);

typedef struct {
    /* What stays the same between inputs that show one fault: the back-end and the kind of fault,
     * or where a sanitizer stopped. NULL if the target did not fail. */
    char *signature;
    cause_t cause;
    size_t position; /* of the file on which it failed */
    buffer_t calls;  /* up to the failure */
} failure_t;

/* `setting` is one more for the environment. The log is left in the scratch folder. */
#define EXAMINED_LOG "examined.log"
failure_t run_target(const campaign_t *campaign, char *const *paths, size_t count,
                     const char *setting);
failure_t run_calls(const campaign_t *campaign, const buffer_t *calls, const char *setting);
void free_failure(failure_t *failure);

/* Drops the earlier calls that the failure does not need. Returns how many calls are left. */
size_t minimize_calls(const campaign_t *campaign, failure_t *failure, double seconds);

/* From an input on which a target fails to a finding. Runs the target on files, in one process.
 * Returns the position of the one on which it failed, or `count`. A failure of a new sort is made a
 * finding, found after that many seconds. `mode` is as for FUZZ_MODE. */
size_t examine_inputs(campaign_t *campaign, char *const *paths, size_t count, const char *mode,
                      double seconds);

/* The same for an input that outlasted AFL++'s patience. Returns whether it failed. */
bool examine_slow_input(campaign_t *campaign, char *path, double seconds);

#endif

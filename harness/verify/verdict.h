/* What `verify` has to say of one back-end on one job, and the forms in which it says it.
 */
#ifndef VERIFY_VERDICT_H
#define VERIFY_VERDICT_H

#include "results/results.h"
#include "verify/finding.h"
#include "worker/tools.h"

typedef enum {
    AS_GIVEN, /* the code has just one build, which is not ours to choose */
    AS_DEBUG, /* with assertions */
    AS_RELEASE,
    BUILD_SORT_COUNT
} build_sort_t;

/* How one case was run. */
typedef struct {
    unsigned threads; /* 0: as many as the back-end chose */
    build_sort_t build;
    unsigned watchers; /* a bit for each watcher_t */
} conditions_t;

/* How far the cases reach that were answered right. Each size is the largest plus one, or 0 where
 * there was no such case. */
typedef struct {
    size_t size, by_build[BUILD_SORT_COUNT], by_watcher[WATCHER_COUNT];
    uint64_t symbols;                      /* the same for the symbols of texts */
    unsigned fewest_threads, most_threads; /* 0 if no case has set them */
} scope_t;

void widen_scope(scope_t *scope, const case_t *c, conditions_t conditions);

/* As a phrase, for free(); and as the `scope` of a result file. */
char *describe_scope(const scope_t *scope);
json_t *export_scope(const scope_t *scope);

typedef struct {
    const job_t *job;
    entry_t backend;
    size_t passed;
    size_t saved;                                 /* findings that passed; they are no cases */
    size_t refused;                               /* cases outside the back-end's limits */
    size_t left_out;                              /* cases that there was no time for */
    char refusal[sizeof(((fault_t *)0)->detail)]; /* the reason for the first refusal */
    words_t unreached; /* a phrase for each rung cut short, and each run that could not be judged */
    words_t unchecked; /* a phrase for each check that could not be made */
    words_t remarks;   /* that leave the verdict as it is */
    uint64_t known;    /* a bit for each waived fault that has shown */
    bool gave_all;     /* in some answer, also the part that it may leave out */
    scope_t scope;
    double seconds;
    finding_list_t findings; /* the distinct faults, shrunk */
    words_t files;           /* that they were saved in */
    buffer_t description;    /* of the findings, as lines */
} verdict_t;

typedef LIST(verdict_t) verdict_list_t;

void free_verdicts(verdict_list_t *verdicts);
void count_refusal(verdict_t *verdict, const fault_t *why);

standing_t standing_of(const verdict_t *verdict);

/* Adds a finding that was saved at `path` to the description. */
void describe_saved(const launch_t *launch, const finding_t *finding, const char *path,
                    verdict_t *verdict);

/* KIND BACKEND VERDICT CASES NOTE, and then the description. A terminal also gets the scope. */
void print_verdict(FILE *file, const verdict_t *verdict);

/* For `report`, and for CI. */
json_t *export_verdicts(const verdict_list_t *verdicts, const char *input);
void write_junit(const char *path, const verdict_list_t *verdicts);

#endif

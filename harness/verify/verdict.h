/* What `verify` has to say of one back-end on one job, and the forms in which it says it.
 */
#ifndef VERIFY_VERDICT_H
#define VERIFY_VERDICT_H

#include "results/results.h"
#include "verify/finding.h"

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

/* KIND BACKEND VERDICT CASES NOTE, and then the description. */
void print_verdict(FILE *file, const verdict_t *verdict);

/* For `report`, and for CI. */
json_t *export_verdicts(const verdict_list_t *verdicts, const char *input);
void write_junit(const char *path, const verdict_list_t *verdicts);

#endif

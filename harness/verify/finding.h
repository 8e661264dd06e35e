/* A fault with the input that shows it: shrunk, saved, printed and replayed. */
#ifndef VERIFY_FINDING_H
#define VERIFY_FINDING_H

#include <stdio.h>

#include "jobs/jobs.h"
#include "worker/worker.h"

enum {
    MOST_CALLS = 100000,
    ADVICE_SECONDS = 8
};

/* It starts as {0}. */
typedef struct {
    char backend[NAME_SIZE];
    fault_t fault;
    case_t c;
    unsigned calls;   /* how often the case is run */
    case_t earlier;   /* if it has a job, it is run first, in the same process */
    bool recurs;      /* it was seen again in a new process */
    char advice[256]; /* unless empty, a contract under which the fault does not show */
    char *file;       /* unless NULL, it was read from there */
    bool was_saved;   /* it was tried as a test, and not by --replay */
    words_t changes;  /* the options that make the file's finding into this one */
} finding_t;

typedef LIST(finding_t) finding_list_t;

/* `to` holds nothing yet. */
void copy_finding(finding_t *to, const finding_t *from);
void free_finding(finding_t *finding);

/* Runs the finding's cases in a new process, or in that one. `answer` may be NULL. */
result_t replay_on(worker_t *worker, const finding_t *finding, answer_t *answer);
result_t replay_finding(const launch_t *launch, const finding_t *finding, answer_t *answer);

/* Whether a fault on this case may be the one that a shrunk finding shows: it looks the same, and
 * the case has all that is unusual about the finding's, such as a zero byte or a great length. */

bool is_known_fault(const finding_list_t *findings, const fault_t *fault, const case_t *c);

/* Makes the input as small and plain as it can in that time, while the same sort of fault shows and
 * it does not turn into one of the `known` findings. If the fault needs a history, that is taken
 * from the finding's `earlier` case or its `calls`. */
void shrink_finding(const launch_t *launch, double seconds, const finding_list_t *known,
                    finding_t *finding);

/* Looks for such a contract for about that long, for foreign code with these traits. `earlier` is
 * the advice on the back-end's last finding, or "". */
void advise_contract(const launch_t *launch, double seconds, const traits_t *traits,
                     const char *earlier, finding_t *finding);

/* For a case on which foreign code took long. Slowness grows smoothly with the input, while a hang
 * sets in from one prefix to the next; the case is then cut to that prefix. The outcome is FAILED
 * for a hang or any other fault, ANSWERED if the case is done in time, and REFUSED if it is slow
 * and was not done: with `patient`, within the whole time-out. *slow says whether it was slow at
 * all. */
result_t probe_slowness(const launch_t *launch, finding_t *finding, bool patient, bool *slow);

/* As JSON. Reading checks that the cases are well-formed. */
void write_finding(const char *path, const finding_t *finding);
bool read_finding(const char *path, finding_t *finding, problem_t *problem);

/* Writes the finding into a folder, and beside it the bare input. Where that cannot be written, it
 * says so and takes a new temporary one. Returns the path, for free(); NULL if neither will do. */
char *save_finding(const char *wanted, const finding_t *finding);

/* Appends lines of "\tWHAT\tVALUE": the input, the expected and the actual answer, and the command
 * that replays the file at `path`. */
void describe_finding(const launch_t *launch, const finding_t *finding, const char *path,
                      buffer_t *out);

/* Ways to make a case smaller or plainer. Each leaves it well-formed. */

typedef struct {
    size_t (*count)(const case_t *c); /* of the things that it works on */
    /* Edits those from `from` to before `to`. False if that changes nothing, or cannot be done. */
    bool (*apply)(case_t *c, size_t from, size_t to);
    bool may_slow; /* its result may cost more than what it was given */
} edit_t;

/* In the order to try them; ended by one without functions. */
extern const edit_t all_edits[];

/* Cuts a case down to its first n items; a tree keeps its root. False if it has no more. */
bool keep_prefix(case_t *c, size_t n);

#endif

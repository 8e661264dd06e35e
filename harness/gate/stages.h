/* The stages of the gate. Whatever runs a user's code is a task in a process of its own, so that
 * the two sides can be counted at once, and a commit that does not compile is not the end. */
#ifndef GATE_STAGES_H
#define GATE_STAGES_H

#include "gate/gate.h"
#include "gate/isolation.h"
#include "gate/repository.h"

/* Where a copy lies, and when its builds ran, in seconds on the clock that dates files. */
typedef struct {
    char *folder, *root;
    double build_start, build_end;
} copy_record_t;

typedef struct {
    const gate_options_t *options;
    repository_t repository;
    char *scratch;
    unsigned files; /* that have been named in it */
    words_t accepted;
    member_list_t members;      /* today's, with the paths of the real working tree */
    LIST(copy_record_t) copies; /* of all copies so far */
} gate_t;

/* A new path in the scratch folder, for free(). All are equally long. */
char *new_path(gate_t *gate, const char *ending);

/* The name of its section, or else its code as it was typed. */
const char *member_name(const member_t *member);
void free_members(member_list_t *members);

/* A copy of a commit or of the working tree, in which the builds have run. */
typedef struct {
    sandbox_t sandbox;
    char *log;             /* of the copying */
    char *used;            /* lists the files that went into its code; see FILES_VARIABLE */
    member_list_t members; /* with paths in the copy; those that it lacks are left out */
    problem_t problem;
    bool is_mixed; /* that problem is a file that is not its own */
} copy_t;

copy_t make_copy(gate_t *gate, const char *commit);
void free_copy(copy_t *copy);

/* These stand around a copy's builds. They make its members list the files that they use, and
 * check those that the builds have read. */
void begin_tracing(gate_t *gate, copy_t *copy);
void end_tracing(gate_t *gate, copy_t *copy);

/* Asks GCC to name the files that it reads. It is for the task that runs the builds. */
void trace_compilers(const copy_t *copy);

/* Whether the copy's code has so far used no file that belongs to the working tree or to another
 * copy. Otherwise that is its problem. */
bool check_origins(const gate_t *gate, copy_t *copy);

/* Adds a warning if it has used what may be an old build in the working tree. */
void warn_of_ignored_files(const gate_t *gate, const copy_t *copy, words_t *warnings);

/* Gives this process the variables of the member's copy. It is for tasks. */
void enter_copy(const member_t *member);

/* The copy's counterpart of one of today's members, which may have had another name; or NULL. */
const member_t *find_member(const gate_t *gate, const copy_t *copy, const member_t *today);

/* The name that a back-end has today. */
const char *name_today(const gate_t *gate, const char *name);

typedef struct {
    pid_t pid;
    char *log;
    char *files[2]; /* that it writes */
} task_t;

/* Waits for it, and returns its exit status. If that is neither 0 nor 1, shows its log. */
exit_t finish_task(task_t *task);
void free_task(task_t *task);

/* The files are the printed verdicts, and in JSON the `findings`: for each its `file`, the place of
 * its `member`, its `cause` and `function`, and whether it is `waivable`. */
task_t start_verifying(gate_t *gate, const copy_t *copy, const char *findings);

enum {
    OLD,
    NEW
};

/* One of today's members, as two trees have it, and what was measured. */
typedef struct {
    const member_t *today, *sides[2];
    results_t results[2];
} match_t;

/* The first file gets one side's counts; it has no rows if there can be none. */
task_t start_counting_side(gate_t *gate, const match_t *match, int side);

/* The files get the times of both sides, taken in turns. */
task_t start_timing(gate_t *gate, const match_t *match);

/* Takes in a side's counts. False if its task has failed. */
bool collect_counts(const gate_t *gate, task_t *task, match_t *match, int side);

/* Times what could not be counted, and compares. False if that fails. */
bool judge_match(gate_t *gate, match_t *match, comparison_t *comparison);

/* Lets the regressions pass that the user has accepted. A fault never does. */
void accept_changes(const gate_t *gate, comparison_t *comparison);

/* What a bisection looks for: a saved finding of this match, or else these regressions of it. */
typedef struct {
    const char *finding;
    const match_t *match;
    const comparison_t *comparison;
} quarry_t;

task_t start_replaying(gate_t *gate, const copy_t *copy, quarry_t quarry);

/* Replays such a finding on the base. Adds lines that say whether the base has that fault too, and
 * then how to waive it. Returns whether it has. */
bool look_up_in_base(gate_t *gate, const copy_t *base, const match_t *match, const json_t *finding,
                     words_t *lines);

/* A sentence that names the first commit that has it, for free(). */
char *bisect(gate_t *gate, quarry_t quarry);

/* Writes the Markdown where the options say. `verdicts` is what `verify` has printed, and `origins`
 * is what look_up_in_base has said. */
void write_summary(const gate_options_t *options, const char *headline, const words_t *verdicts,
                   const words_t *origins, const comparison_t *comparison, const char *culprit);

#endif

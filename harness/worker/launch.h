/* The back-ends that a command is about, and how workers are started with them. */
#ifndef WORKER_LAUNCH_H
#define WORKER_LAUNCH_H

#include "base/json.h"
#include "foreign/sources.h"
#include "jobs/jobs.h"
#include "worker/protocol.h"

typedef enum {
    PLUGIN,
    SOURCE,
    COMMAND
} code_form_t;

typedef struct {
    code_form_t form;
    char *text; /* LIB.so[:FUNCTION], FILE[:FUNCTION], or the shell command */
} code_t;

/* What the user has asked for. It starts as {"the command's name"}. */
typedef struct {
    const char *command; /* for messages */
    job_list_t jobs;     /* that were named; they say what the functions do */
    words_t backends;    /* that were named */
    LIST(code_t) code;
    char *cflags;      /* as a shell reads them, or NULL */
    char *adapter;     /* for the scripts, or NULL */
    char *name;        /* unless NULL, of the code's one back-end */
    char *folder;      /* unless NULL, where the code is compiled and run */
    char *build;       /* a shell command that has to run there first, or NULL */
    bool counts_lines; /* of C and C++, in the build that is checked */
    words_t known;     /* faults that are waived, as FAULT:FUNCTION */
    bool has_contract;
    contract_t contract;
    double timeout;  /* 0: the command's default */
    uint64_t memory; /* the same */
    words_t scratch;
    words_t typed; /* the options that say all this, to repeat in a command */
} subjects_t;

void free_subjects(subjects_t *subjects);
bool has_code(const subjects_t *subjects, code_form_t form);

/* Runs the user's own build, unless it is NULL or among those that are `done`. What it prints is
 * shown only if it fails. */
void run_build(const char *command, const char *folder, words_t *done, problem_t *problem);

/* The foreign code, made ready for one purpose. */
typedef struct {
    words_t command; /* that starts a worker with it */
    char *obstacle;  /* why there is none; if both are empty, it has not been needed yet */
} build_t;

typedef struct {
    const subjects_t *subjects;
    words_t command;   /* that starts a worker */
    double seconds;    /* that a request may take */
    uint64_t memory;   /* that the worker and its children may have resident */
    purpose_t purpose; /* that the sources are built for */
    source_t *sources; /* one for each piece of code; without a path if that is no source */
    size_t source_count;
    unsigned survey;      /* of the sources */
    size_t hosts;         /* that hold one */
    char *unsanitized;    /* unless NULL, why they are checked without ASan and UBSan */
    bool sanitized;       /* it has code that was built with ASan */
    entry_list_t entries; /* all back-ends that a worker has */
    build_t *builds;      /* for each other purpose; NULL in a launch for measuring */
} launch_t;

/* These build the sources, and end the program on a mistake. For measuring, `seconds` is the
 * default time-out. For checking, foreign code is guarded, and the limits suit a text of this
 * length. */
launch_t launch_for_measuring(const subjects_t *subjects, double seconds);
launch_t launch_for_checking(const subjects_t *subjects, size_t length);
void free_launch(launch_t *launch);

/* Makes it on the first call. */
const build_t *build_for(const launch_t *launch, purpose_t purpose);

/* Builds the launch's sources again in a folder, to count their edges or else their lines. Returns
 * the settings that load all foreign code. */
words_t prepare_for_fuzzing(const launch_t *launch, const char *folder, bool edges);

/* The file that such settings load for the code at this place, for free(); "" for a command. */
char *loaded_file(const words_t *settings, size_t place);

/* A remark for the user if the sources have OpenMP's pragmas and are built without it; else NULL.
 */
const char *dropped_pragmas(const launch_t *launch);

/* A remark if the file of the code at this place only declares its function, for free(); or NULL.
 */
char *defined_elsewhere(const launch_t *launch, size_t place);

/* The compiler, flags and checksum of a foreign back-end's code, as far as they are known. */
json_t *describe_code(const launch_t *launch, const entry_t *entry);

/* NULL for `auto`, and where there is none. */
const entry_t *find_entry(const launch_t *launch, const job_t *job, const char *name);

/* Whether any of our own back-ends, or of the foreign ones, was named. */
bool names_any(const launch_t *launch, bool foreign);

/* Ends the program if a back-end was named that none of these jobs has. */
void check_backend_names(const launch_t *launch, const job_list_t *jobs);

/* The back-ends for a job that were named, in that order, and the foreign ones unless any of those
 * was. Where none was named, all of ours take part if there is no foreign code, or `beside` it. */
words_t choose_backends(const launch_t *launch, const job_t *job, bool beside);

/* For a command about one back-end: its name, as a list of one. */
words_t only_backend(const launch_t *launch, const job_t *job);

bool was_named(const subjects_t *subjects, const job_t *job);

#endif

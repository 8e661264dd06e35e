/* The back-ends that a command is about, and how workers are started with them. */
#ifndef WORKER_LAUNCH_H
#define WORKER_LAUNCH_H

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
    const char *text; /* LIB.so[:FUNCTION], FILE[:FUNCTION], or the shell command */
} code_t;

/* What the user has asked for. It starts as {"the command's name"}. */
typedef struct {
    const char *command; /* for messages */
    job_list_t jobs;     /* that were named; they say what the functions do */
    words_t backends;    /* that were named */
    LIST(code_t) code;
    char *cflags;        /* as a shell reads them, or NULL */
    const char *adapter; /* for the scripts, or NULL */
    bool has_contract;
    contract_t contract;
    double timeout;  /* 0: the command's default */
    uint64_t memory; /* the same */
    words_t scratch;
    words_t typed; /* the options that say all this, to repeat in a command */
} subjects_t;

void free_subjects(subjects_t *subjects);
bool has_code(const subjects_t *subjects, code_form_t form);

typedef struct {
    const subjects_t *subjects;
    words_t command;      /* that starts a worker */
    double seconds;       /* that a request may take */
    uint64_t memory;      /* that the worker and its children may have resident */
    bool sanitized;       /* it has code that was built with ASan */
    entry_list_t entries; /* all back-ends that a worker has */
    /* Unless NULL: the command for the sources without sanitizers. It is empty until it is needed.
     */
    words_t *plain_command;
} launch_t;

/* These build the sources, and end the program on a mistake. For measuring, `seconds` is the
 * default time-out. For checking, foreign code is guarded, and the limits suit a text of this
 * length. */
launch_t launch_for_measuring(const subjects_t *subjects, double seconds);
launch_t launch_for_checking(const subjects_t *subjects, size_t length);
void free_launch(launch_t *launch);

/* A copy for the sources without sanitizers, which owns nothing. */
launch_t without_sanitizers(const launch_t *launch);

/* Builds the sources in a folder. Returns the settings that load all foreign code, and adds the
 * libraries among it to `libraries`. */
words_t prepare_code(const subjects_t *subjects, purpose_t purpose, const char *folder,
                     words_t *libraries);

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

/* Making a user's source file ready to be served. */
#ifndef FOREIGN_SOURCES_H
#define FOREIGN_SOURCES_H

#include "base/json.h"
#include "base/words.h"
#include "case/job.h"

/* Of a host that holds a source; and of one that no sanitizer is built into. */
#define HOST_ENDING ".host"
#define SAFE_HOST_ENDING ".safe" HOST_ENDING

/* The file of FILE or FILE:FUNCTION, for free(). *function is "" if there is none. */
char *split_source(const char *typed, const char **function);

/* The path of suffixlab-host or host.o, for free(). */
char *find_host_part(const char *name);

typedef enum {
    FOR_TIMING,   /* optimized */
    FOR_CHECKING, /* under ASan and UBSan */
    FOR_RACES,    /* under ThreadSanitizer */
    FOR_MEMCHECK, /* not optimized, so that no read is dropped */
    PURPOSE_COUNT
} purpose_t;

/* What the preprocessor and the flags show of the sources. */
enum {
    HAS_PRAGMAS = 1 << 0, /* of OpenMP */
    HAS_OPENMP = 1 << 1,
    HAS_FENCES = 1 << 2, /* which ThreadSanitizer does not understand */
    BY_CLANG = 1 << 3,
    LINKS_BINARIES = 1 << 4,      /* the flags name objects or libraries of the user's */
    HAS_FIRST_FORM_ONLY = 1 << 5, /* of a C++ function's overloads */
    SURVEYED = 1 << 6,
};

typedef struct {
    purpose_t purpose;
    bool coverage;       /* for a fuzzer */
    const job_t *job;    /* what a function does */
    const char *flags;   /* for the compiler, as the shell reads them; may be NULL */
    const char *adapter; /* the user's command for scripts; may be NULL */
    const char *home;    /* where the compiler runs; NULL: here */
    const char *folder;  /* for what is built */

    unsigned survey;   /* filled in, unless it is SURVEYED */
    bool counts_lines; /* for gather_lines */
    bool goes_on;      /* after a sanitizer's report, since that may be of a known fault */
    size_t hosts;      /* that were built */
    size_t adapters;   /* the same */
    problem_t problem;
    buffer_t said; /* by the compiler, on a problem */
} workshop_t;

/* The environment in which the sanitizers write what worker/log.c understands; ended by NULL. */
extern const char *const sanitizer_settings[];

/* Builds a host or an adapter, or finds a script's interpreter. Appends the settings that load the
 * result, as NAME=VALUE: a plugin, or a source and its adapter. Ends the program on a mistake in
 * the options; what does not compile is the workshop's problem. */
void prepare_source(workshop_t *workshop, const char *typed, words_t *settings);

/* Tries the workshop's sanitizers on a small right program, by the compiler that this source would
 * get. Returns why they fail, for free(); or NULL. */
char *try_sanitizers(const workshop_t *workshop, const char *typed);

/* The first line that the source's compiler or interpreter gives for --version, for free(); or
 * NULL. */
char *version_for(const workshop_t *workshop, const char *path);

/* Adds how often each line has run in a host that counts them, as
 * {FILE: {"lines": {NUMBER: COUNT}, "functions": {FIRST LINE: COUNT}}}. */
void gather_lines(const workshop_t *workshop, const char *path, const char *host, json_t *files);

/* For the files that do this. */
typedef struct {
    const char *name, *endings;
    const char *variable, *program, *package; /* of its compiler or interpreter */
    const char *clang;                        /* NULL but for C and C++ */
    const char *arguments;
    const char
        *adapter; /* a header, an adapter, or with `arguments` NULL the script that builds one */
    bool hosted;  /* what that builds is a host */
} language_t;

/* NULL if the user's adapter serves it. */
const language_t *language_of(const workshop_t *workshop, const char *path);

/* The start of a shell command, and the path of the language's adapter; both for free(). */
char *program_for(const language_t *language);
char *adapter_of(const language_t *language);

void build_host(workshop_t *workshop, const char *path, const char *function, const char *host);
void run_builder(workshop_t *workshop, const char *path, const char *function, const char *program);

/* Makes a compiler's log the workshop's problem. With `misfit` the source itself compiles, so that
 * just the first error is told, beside the forms that a function can have. */
void refuse_source(workshop_t *workshop, const char *path, const char *function, const char *log,
                   bool misfit);

bool is_clang(const workshop_t *workshop, const char *path);

#endif

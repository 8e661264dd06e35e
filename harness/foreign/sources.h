/* Making a user's source file ready to be loaded. */
#ifndef FOREIGN_SOURCES_H
#define FOREIGN_SOURCES_H

#include "base/words.h"
#include "case/job.h"

/* The file of FILE or FILE:FUNCTION, for free(). *function is "" if there is none. */
char *split_source(const char *typed, const char **function);

typedef enum {
    FOR_TIMING,   /* optimized */
    FOR_CHECKING, /* under ASan and UBSan */
    FOR_FUZZING,  /* also with AFL++'s instrumentation */
} purpose_t;

typedef struct {
    purpose_t purpose;
    const job_t *job;    /* what a function does */
    const char *flags;   /* for the compiler, as the shell reads them; may be NULL */
    const char *adapter; /* the user's command for scripts; may be NULL */
    const char *folder;  /* for what is built */
} workshop_t;

/* Compiles C or C++, or finds a script's interpreter. Appends the settings that load the result, as
 * NAME=VALUE: a plugin, or a source and its adapter. Adds a library that it has built to
 * `libraries`. Ends the program on a mistake, after the compiler's own words. */
void prepare_source(const workshop_t *workshop, const char *typed, words_t *settings,
                    words_t *libraries);

/* Adds the libraries that must be loaded before all others for this plugin to work, which are those
 * of the sanitizers that it was built with. */
void add_runtimes(const char *plugin, words_t *runtimes);

#endif

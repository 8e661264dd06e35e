/* From the options that name foreign code to the command that starts a worker with it. */
#ifndef CLI_LAUNCH_H
#define CLI_LAUNCH_H

#include "foreign/sources.h"
#include "jobs/job.h"
#include "usage/command.h"
#include "worker/worker.h"

#define FOREIGN_OPTIONS "source plugin command contract cflags adapter "

bool has_foreign_code(const call_t *call);

/* For measuring. `seconds` is the default of --timeout. */
launch_t launch_options(const call_t *call, double seconds);

/* For checking: foreign code is guarded, and the limits suit a text of this length. `kind` is that
 * of the sources' functions if --kind does not say, or NULL. */
launch_t guarded_launch(const call_t *call, size_t length, const job_t *job);

/* Builds the sources in a folder. Returns the options that load all foreign code, as names and
 * values in turn. */
words_t prepare_foreign(const call_t *call, purpose_t purpose, const job_t *job,
                        const char *folder);

#endif

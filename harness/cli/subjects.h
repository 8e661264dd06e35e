/* The back-ends that `list`, `verify`, `bench` and `fuzz` deal with. */
#ifndef CLI_SUBJECTS_H
#define CLI_SUBJECTS_H

#include "base/json.h"
#include "base/shard.h"
#include "cli/launch.h"
#include "jobs/job.h"
#include "results/fit.h"
#include "usage/command.h"
#include "worker/worker.h"

/* Ends the program if --backend names one that none of these kinds has. */
void check_backend_names(const call_t *call, const buffer_t *entries, const buffer_t *jobs);

/* The names of this kind that --backend lists, in its order, and the foreign ones unless it lists
 * any of those. With neither, all. */
words_t choose_backends(const call_t *call, const buffer_t *entries, const job_t *job);

/* For a command about one back-end: adds its name, and returns its entry, or NULL for `auto`. */
const entry_t *only_backend(const call_t *call, const buffer_t *entries, const job_t *job,
                            words_t *names);

/* O_BEYOND if there is none. */
growth_t bound_option(const call_t *call);

shard_t shard_option(const call_t *call);

/* The context of a result file: the machine, the build, and the command without its folders. */
json_t *describe_call(const call_t *call);

/* Additions to help. */
void print_families(FILE *file);
void print_jobs(FILE *file);

#endif

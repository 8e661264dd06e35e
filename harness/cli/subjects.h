/* The options of the commands that examine back-ends. */
#ifndef CLI_SUBJECTS_H
#define CLI_SUBJECTS_H

#include "base/json.h"
#include "base/shard.h"
#include "bench/bench.h"
#include "campaign/fuzz.h"
#include "cli/session.h"
#include "gate/compare.h"
#include "results/fit.h"
#include "verify/verify.h"
#include "worker/launch.h"

#define FOREIGN_OPTIONS "source plugin command contract cflags adapter known "

#define PROJECT_OPTIONS "project build "

/* `of_jobs`: --kind names the command's jobs. Else it only says what the functions do. */
subjects_t subject_options(const command_line_t *line, bool of_jobs);

/* For a command about one job: the last that was named, or sa. */
const job_t *only_job(const command_line_t *line);

/* O_BEYOND if there is none. */
growth_t bound_option(const command_line_t *line);

shard_t shard_option(const command_line_t *line);

/* These three are for free(). The first is suffixlab-findings, beside the project file or in the
 * current folder, whether or not it is there. The second is --findings, or else that folder if it
 * is there, or else NULL. The third is the same, but ends the program if --findings is missing. */
char *usual_findings(const command_line_t *line);
char *findings_path(const command_line_t *line);
char *findings_option(const command_line_t *line);

/* The back-ends that the findings of --replay are about, each once. */
words_t replayed_backends(const command_line_t *line);

/* Those of three commands, which `gate` and project files share. `verify` lacks its text and
 * threads, and is for free_subjects and free_verify_options. */
verify_options_t verify_options(const command_line_t *line);
bench_options_t bench_options(const command_line_t *line);
thresholds_t threshold_options(const command_line_t *line);

/* Those of `fuzz`, which `audit` shares, without the saved findings. */
fuzz_options_t fuzz_options(const command_line_t *line);
void free_fuzz_options(fuzz_options_t *options);

/* The context of a result file: the machine, the build, and the command without its folders. */
json_t *describe_context(const command_line_t *line, const subjects_t *subjects);

#endif

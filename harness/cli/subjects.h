/* The back-ends that `list`, `verify` and `bench` deal with, and how their workers are started. */
#ifndef CLI_SUBJECTS_H
#define CLI_SUBJECTS_H

#include "cli/command.h"
#include "trial/kind.h"
#include "trial/worker.h"

/* `seconds` is the default of --timeout. */
launch_t launch_options(const call_t *call, double seconds);

/* Ends the program if --backend names one that none of these kinds has. */
void check_backend_names(const call_t *call, const buffer_t *entries, const buffer_t *kinds);

/* The names of this kind that --backend lists, in its order; without that option, all. */
words_t choose_backends(const call_t *call, const buffer_t *entries, const kind_t *kind);

/* Additions to help. */
void print_families(FILE *file);
void print_kinds(FILE *file);

#endif

/* Which lines of a user's C or C++ have run. They are kept as gather_lines gives them. */
#ifndef WORKER_LINES_H
#define WORKER_LINES_H

#include "worker/launch.h"

/* Whether any of the code is C or C++ that is built here. */
bool can_count_lines(const launch_t *launch);

/* Adds the counts of the hosts that these settings load, which were built to keep them. */
void collect_lines(const launch_t *launch, const words_t *settings, json_t *files);

/* How many lines there are ("lines"), how many never ran ("missed"), and a sentence that names the
 * first of those ("note"). */
json_t *summarize_lines(json_t *files);

void write_lcov(const char *path, json_t *files);

#endif

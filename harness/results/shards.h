/* Joining the result files of shards into what one run would have written. */
#ifndef RESULTS_SHARDS_H
#define RESULTS_SHARDS_H

#include "base/words.h"

/* Ends the program, naming every file that is wrong or missing, unless they are the shards of one
 * run. Returns whether the joined results hold a finding. */
bool merge_shards(const words_t *paths, const char *target);

#endif

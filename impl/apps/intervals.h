/* Bottom-up traversal of the LCP intervals: the suffix tree's inner nodes, without the tree. */
#ifndef APPS_INTERVALS_H
#define APPS_INTERVALS_H

#include "search/index.h"

typedef sxl_status interval_function(void *state, const sxl_interval *interval);

/* The index has its LCP array. Intervals come in order of their right ends, children before
 * parents, and the root last. O(n). */
sxl_status visit_intervals(context_t *context, const sxl_index *index, interval_function *visit,
                           void *state);

#endif

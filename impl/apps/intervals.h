/* Bottom-up traversal of the LCP intervals: the suffix tree's inner nodes, without the tree. */
#ifndef APPS_INTERVALS_H
#define APPS_INTERVALS_H

#include "search/index.h"

typedef sxl_status interval_function(void *state, const sxl_interval *interval);

/* The index has its LCP array. Intervals come in order of their right ends, children before
 * parents, and the root last. O(n). */
sxl_status visit_intervals(context_t *context, const sxl_index *index, interval_function *visit,
                           void *state);

/* For a visitor that wants an interval's children: it pushes each interval here once it is done
 * with it, and takes the children off from right to left. */
typedef VECTOR(sxl_interval) finished_t;

#define LEAF_DEPTH UINT64_MAX

/* The child whose rows end at `right`: the last finished interval, or else a leaf. */
static inline sxl_interval take_last_child(const sxl_index *index, finished_t *finished,
                                           size_t right)
{
    if (finished->count && TOP(*finished).right == right)
        return POP(*finished);
    return (sxl_interval){LEAF_DEPTH, right - 1, right, position_at(index, right - 1)};
}

#endif

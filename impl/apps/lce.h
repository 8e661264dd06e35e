/* Longest common extensions: the rows of two suffixes, then a range minimum on the LCP array. */
#ifndef APPS_LCE_H
#define APPS_LCE_H

#include "core/batch.h"
#include "search/index.h"

struct sxl_lce {
    context_t memory;
    sxl_index index; /* with its LCP array */
    void *ranks;
    structure_t rmq; /* over the LCP array */
};

/* Builds the structure in the context's memory. O(n). */
sxl_status build_lce(context_t *context, const sxl_index *index, sxl_lce *lce);

/* Answers pairs of valid positions on the calling thread. O(1) each. */
void extend_pairs(const sxl_lce *lce, const sxl_pair *positions, size_t count, uint64_t *answers);

#endif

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

/* The same from a text, for a caller that will ask about as many queries as it has symbols. */
sxl_status build_extensions(context_t *context, const sxl_text *text, sxl_lce *lce);

/* Most extensions are this short, and comparing them costs less than one cache miss. */
enum {
    COMPARED_DIRECTLY = TUNED(16, 1)
};

/* How many symbols from i on equal those from j on, up to `limit`, which both have. O(1). */
static inline size_t extension(const sxl_lce *lce, size_t i, size_t j, size_t limit)
{
    const text_t *text = &lce->index.text;
    uint64_t length =
        text_match(text, i, text_address(text, j), MIN(limit, (size_t)COMPARED_DIRECTLY));

    if (length == COMPARED_DIRECTLY && length < limit)
        extend_pairs(lce, &(sxl_pair){i, j}, 1, &length);
    return MIN(length, limit);
}

#endif

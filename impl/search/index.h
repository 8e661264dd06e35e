/* A text with its suffix array, as searches and applications see it. */
#ifndef SEARCH_INDEX_H
#define SEARCH_INDEX_H

#include "core/text.h"

struct sxl_index {
    context_t memory;
    sxl_text source;
    text_t text;
    unsigned width;
    const void *sa;
    const void *lcp; /* may be NULL */
};

/* Builds an index in the context's memory. */
sxl_status build_index(context_t *context, const sxl_text *text, unsigned flags, sxl_index *index);

/* Copies an index, computing the LCP array in the context's memory if it has none. */
sxl_status with_lcp(context_t *context, const sxl_index *index, sxl_index *copy);

/* Sets *ranks to the row of each position, at the index's width. O(n). */
sxl_status rank_positions(context_t *context, const sxl_index *index, void **ranks);

static inline size_t position_at(const sxl_index *index, size_t row)
{
    return load_entry(index->sa, index->width, row);
}

static inline size_t lcp_at(const sxl_index *index, size_t row)
{
    return load_entry(index->lcp, index->width, row);
}

/* An array of the index's width and length, as input for an RMQ. */
static inline sxl_values values_by_row(const sxl_index *index, const void *array)
{
    return (sxl_values){array, index->text.length, index->width == 32 ? SXL_UINT32 : SXL_INT64};
}

#endif

/* A text with its suffix array, as searches and applications see it. */
#ifndef SEARCH_INDEX_H
#define SEARCH_INDEX_H

#include "core/breaks.h"

struct sxl_index {
    sxl_arrays arrays; /* first, so that a built-in back-end can get from them to the index */
    context_t memory;
    text_t text;
    unsigned width;
    text_t pieces; /* after with_matching_lcp(): the text, cut at its breaks */
};

static inline const sxl_index *index_of(const sxl_arrays *arrays)
{
    return (const sxl_index *)arrays;
}

/* Builds an index in the context's memory. */
sxl_status build_index(context_t *context, const sxl_text *text, unsigned flags, sxl_index *index);

/* Copies an index, computing the LCP array in the context's memory if it has none. */
sxl_status with_lcp(context_t *context, const sxl_index *index, sxl_index *copy);

/* The same for jobs that compare the text with itself: each common prefix stops at its first break.
 * Rows that share a break share its place too, so the order of the rows still suits the result. */
sxl_status with_matching_lcp(context_t *context, const sxl_index *index, sxl_index *copy);

/* Whether the text has a symbol. O(log n). */
bool occurs(const sxl_index *index, uint32_t symbol);

/* Chooses a back-end that works on an index, and copies the index with what that needs. */
sxl_status choose_for_index(context_t *context, const sxl_index *index, sxl_kind kind,
                            const char *name, const sxl_backend **backend, sxl_index *copy);

/* Sets *ranks to the row of each position, at the index's width. O(n). */
sxl_status rank_positions(context_t *context, const sxl_index *index, void **ranks);

/* Clamped, since the array may come from a damaged file. */
static inline size_t position_at(const sxl_index *index, size_t row)
{
    size_t position = load_entry(index->arrays.sa, index->width, row);

    return MIN(position, index->text.length - 1);
}

static inline size_t lcp_at(const sxl_index *index, size_t row)
{
    return load_entry(index->arrays.lcp, index->width, row);
}

/* An array of the index's width and length, as input for an RMQ. */
static inline sxl_values values_by_row(const sxl_index *index, const void *array)
{
    return (sxl_values){array, index->text.length, index->width == 32 ? SXL_UINT32 : SXL_INT64};
}

#endif

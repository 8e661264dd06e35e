/* Counting the documents below a node of the suffix tree in O(1) (Hui). */
#ifndef APPS_DOCUMENTS_H
#define APPS_DOCUMENTS_H

#include "search/index.h"

/* Sets *repeated to a running count, by row, of leaves that repeat a document. O(n). */
sxl_status count_repeated(context_t *context, const sxl_index *index, void **repeated);

/* The rows are all those that start with some string. */
static inline size_t documents_in(const sxl_index *index, const void *repeated, size_t left,
                                  size_t right)
{
    if (left == right)
        return 0;
    return right - left -
           (load_entry(repeated, index->width, right - 1) -
            load_entry(repeated, index->width, left));
}

#endif

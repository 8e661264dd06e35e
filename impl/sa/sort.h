/* Suffix sorting for the layers above, in their context. */
#ifndef SA_SORT_H
#define SA_SORT_H

#include "core/backend_flags.h"
#include "sa/joined.h"

/* The width to work in: that of the caller's arrays, or 64 if marks would not fit in it. */
sxl_status working_width(context_t *context, const sxl_text *text, unsigned array_width,
                         unsigned *width);

/* Runs a sorter on a joined text, and leaves the text's own arrays in `sa` and, unless it is NULL,
 * `lcp`. */
sxl_status run_sorter(context_t *context, const sxl_backend *backend, const joined_t *joined,
                      unsigned width, void *sa, void *lcp);

/* Runs the sorter that the options name. With `lcp`, it must have a native LCP array. */
sxl_status sort_suffixes(context_t *context, const sxl_text *text, unsigned width, void *sa,
                         void *lcp);

/* Takes some collections and wide symbols without a copy. For any other text it returns
 * SXL_REFUSED, and gives no reason. */
typedef struct {
    sxl_status (*sort)(context_t *context, const sxl_text *text, void *sa);
} text_sorter_t;

#endif

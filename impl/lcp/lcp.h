/* LCP arrays for the layers above, in their context. */
#ifndef LCP_LCP_H
#define LCP_LCP_H

#include "core/text.h"

/* Runs the LCP back-end that the options name. */
sxl_status compute_lcp(context_t *context, const sxl_text *text, unsigned width, const void *sa,
                       void *lcp);

/* The suffix array and, unless `lcp` is NULL, the LCP array. */
sxl_status sort_with_lcp(context_t *context, const sxl_text *text, unsigned width, void *sa,
                         void *lcp);

#endif

/*
 * Any text as the one string that a sorter takes.
 *
 * Document d of a collection is followed by separator d, and the text's own symbols are ranked
 * above the separators. So no match crosses a boundary, equal suffixes sort by document, and the
 * separators' suffixes are the first rows. One document of bytes is used as it is.
 */
#ifndef SA_JOINED_H
#define SA_JOINED_H

#include "core/text.h"

typedef struct {
    sxl_string string;
    size_t separators;
    text_t layout; /* the documents, each with its separator */
} joined_t;

/* O(n + documents). The string is bytes if its alphabet allows, else indexes of `width` bits. */
sxl_status join_text(context_t *context, const sxl_text *source, unsigned width, joined_t *joined);

/* The flags that a back-end needs for this string. */
static inline unsigned needs_of(const joined_t *joined)
{
    return joined->string.symbol_size > 1 ? SXL_INTEGERS : 0;
}

/* Copies a suffix array of the string to one of the text. `to` may be `from`, at equal widths. */
void unjoin_positions(const context_t *context, const joined_t *joined, unsigned from_width,
                      void *from, unsigned to_width, void *to);

/* The same for an LCP array. */
void unjoin_lengths(const joined_t *joined, unsigned from_width, const void *from,
                    unsigned to_width, void *to);

#endif

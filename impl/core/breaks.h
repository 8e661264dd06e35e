/*
 * Breaks are symbols that match nothing. To all that compares the text with itself, a run of them
 * acts like the boundary between two documents.
 */
#ifndef CORE_BREAKS_H
#define CORE_BREAKS_H

#include "core/text.h"

static inline bool is_break(const text_t *text, uint32_t symbol)
{
    for (size_t k = 0; k < text->break_count; k++)
        if (load_symbol(text->breaks, text->shift, k) == symbol)
            return true;
    return false;
}

/* Sets *pieces to the same text with its documents cut at both ends of each run of breaks. O(n),
 * or O(1) for a text that names no breaks. */
sxl_status cut_at_breaks(context_t *context, const text_t *text, text_t *pieces);

/* How many symbols from a position on can match anything. */
static inline size_t unbroken_length(const text_t *pieces, size_t position)
{
    return position < pieces->length && !is_break(pieces, text_symbol(pieces, position))
               ? suffix_length(pieces, position)
               : 0;
}

#endif

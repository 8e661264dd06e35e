#include "core/breaks.h"

sxl_status cut_at_breaks(context_t *context, const text_t *text, text_t *pieces)
{
    VECTOR(uint64_t) ends = {0};

    *pieces = *text;
    if (!text->break_count)
        return SXL_OK;
    for (size_t d = 0, i = 0; d < text->documents; d++) {
        for (size_t end = document_end(text, d); i < end;) {
            bool broken = is_break(text, text_symbol(text, i));
            while (i < end && is_break(text, text_symbol(text, i)) == broken)
                i++;
            PUSH(context, ends, i);
        }
    }
    return open_text(context,
                     &(sxl_text){text->symbols, text->length, 1U << text->shift, ends.count,
                                 ends.items, text->breaks, .break_count = text->break_count},
                     pieces);
}

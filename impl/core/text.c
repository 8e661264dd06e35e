#include "core/text.h"

#include <inttypes.h>

sxl_status check_text(context_t *context, const sxl_text *text)
{
    if (!text || (text->length && !text->symbols) || (text->documents && !text->ends))
        return FAIL(context, SXL_BAD_INPUT, "the text, its symbols or its ends are NULL");
    if (text->break_count && !text->breaks)
        return FAIL(context, SXL_BAD_INPUT, "the text's breaks are NULL");
    if (text->symbol_size > 4 || text->symbol_size == 3)
        return FAIL(context, SXL_BAD_INPUT, "a symbol has 1, 2 or 4 bytes, not %u",
                    text->symbol_size);
    for (size_t d = 1; d < text->documents; d++)
        if (text->ends[d] < text->ends[d - 1])
            return FAIL(context, SXL_BAD_INPUT, "document %zu ends before it starts", d);
    if (text->documents && text->ends[text->documents - 1] != text->length)
        return FAIL(context, SXL_BAD_INPUT,
                    "the last document ends at %" PRIu64 ", the text at %zu",
                    text->ends[text->documents - 1], text->length);
    return SXL_OK;
}

text_t describe_text(const sxl_text *source)
{
    text_t text = {.symbols = source->symbols ? source->symbols : (const void *)"",
                   .length = source->length,
                   .shift = source->symbol_size / 2,
                   .documents = MAX(source->documents, 1),
                   .ends = source->documents > 1 ? source->ends : NULL,
                   .breaks = source->breaks,
                   .break_count = source->break_count};

    /* Two to four entries for each document, and enough for few documents that most positions
     * need no search at all. */
    text.grain = bit_length(text.length / (4 * text.documents + TUNED(1024, 0)));
    return text;
}

size_t directory_entries(const text_t *text)
{
    return text->ends ? (text->length >> text->grain) + 2 : 0;
}

sxl_status open_text(context_t *context, const sxl_text *source, text_t *text)
{
    TRY(check_text(context, source));
    *text = describe_text(source);
    if (!text->ends)
        return SXL_OK;

    size_t entries = directory_entries(text);
    size_t document = 0;
    uint64_t *directory;

    NEW(context, directory, entries);
    for (size_t k = 0; k < entries; k++) {
        while (document + 1 < text->documents && text->ends[document] <= k << text->grain)
            document++;
        directory[k] = document;
    }
    text->directory = directory;
    return SXL_OK;
}

sxl_status choose_width(context_t *context, uint64_t items, unsigned *width)
{
    *width = context->options.width ? context->options.width : width_for(items);
    if (*width != 32 && *width != 64)
        return FAIL(context, SXL_BAD_INPUT, "the width is 32 or 64, not %u", *width);
    if (*width < width_for(items))
        return FAIL(context, SXL_BAD_INPUT, "%" PRIu64 " items need width 64", items);
    return SXL_OK;
}

unsigned sxl_width(const sxl_text *text, const sxl_options *options)
{
    return options && options->width ? options->width : width_for(text->length + text->documents);
}

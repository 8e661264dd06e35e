/* A caller's text, checked, with a directory that finds the document of a position. */
#ifndef CORE_TEXT_H
#define CORE_TEXT_H

#include "core/context.h"

typedef struct {
    const uint8_t *symbols;
    size_t length;
    unsigned shift;            /* log2 of the symbol size */
    size_t documents;          /* at least 1 */
    const uint64_t *ends;      /* NULL for one document */
    const uint64_t *directory; /* entry k: the document that holds position k << grain */
    unsigned grain;
    const void *breaks; /* symbols that match nothing (core/breaks.h) */
    size_t break_count;
} text_t;

sxl_status check_text(context_t *context, const sxl_text *text);

/* Describes a text without reading it; the directory is left for the caller to supply. */
text_t describe_text(const sxl_text *source);
size_t directory_entries(const text_t *text);

/* Checks the text and builds its directory. O(documents). */
sxl_status open_text(context_t *context, const sxl_text *source, text_t *text);

/* The narrowest index width that holds `items`, with one bit to spare for marks. */
static inline unsigned width_for(uint64_t items)
{
    return items < ((uint64_t)1 << 31) - 8 ? 32 : 64;
}

/* options->width, checked against `items`; or the narrowest that fits. */
sxl_status choose_width(context_t *context, uint64_t items, unsigned *width);

static inline uint32_t load_symbol(const void *symbols, unsigned shift, size_t i)
{
    if (shift == 0)
        return ((const uint8_t *)symbols)[i];
    return shift == 1 ? ((const uint16_t *)symbols)[i] : ((const uint32_t *)symbols)[i];
}

static inline uint32_t text_symbol(const text_t *text, size_t i)
{
    return load_symbol(text->symbols, text->shift, i);
}

static inline const uint8_t *text_address(const text_t *text, size_t i)
{
    return text->symbols + (i << text->shift);
}

/* How many symbols from position i on equal those at `other`, up to `limit`. */
static inline size_t text_match(const text_t *text, size_t i, const uint8_t *other, size_t limit)
{
    return common_bytes(text_address(text, i), other, limit << text->shift) >> text->shift;
}

/* O(1) on average over the positions: the directory has several entries for each document.
 * Its entries are clamped, since they may come from a damaged file. */
static inline size_t document_of(const text_t *text, size_t position)
{
    if (!text->ends)
        return 0;
    const uint64_t *entry = text->directory + (position >> text->grain);
    size_t low = MIN(entry[0], text->documents - 1);
    size_t high = MIN(entry[1], text->documents - 1);

    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (text->ends[middle] <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static inline size_t document_end(const text_t *text, size_t document)
{
    return text->ends ? MIN(text->ends[document], text->length) : text->length;
}

static inline size_t document_start(const text_t *text, size_t document)
{
    return document ? document_end(text, document - 1) : 0;
}

/* The length of the suffix at a position: it stops at the end of its document. */
static inline size_t suffix_length(const text_t *text, size_t position)
{
    size_t end = document_end(text, document_of(text, position));

    return end > position ? end - position : 0;
}

/* The common prefix of the suffixes at i and j, of which `known` symbols need no comparing. */
static inline size_t extend_prefix(const text_t *text, size_t i, size_t j, size_t known)
{
    size_t i_length = suffix_length(text, i);
    size_t j_length = suffix_length(text, j);
    size_t limit = MIN(i_length, j_length);

    if (known >= limit)
        return limit;
    return known + text_match(text, i + known, text_address(text, j + known), limit - known);
}

#endif

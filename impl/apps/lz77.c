/*
 * LZ77 on the suffix tree. Label each node with its leftmost leaf. Going up from leaf i, the first
 * node with another label spells the longest prefix of suffix i that starts earlier, and that label
 * is its farthest source.
 */
#include <inttypes.h>

#include "apps/intervals.h"

typedef struct {
    context_t *context;
    sxl_index index;
    void *copies; /* for each position, the source and then the length */
    finished_t finished;
} parser_t;

static sxl_status label_children(void *state, const sxl_interval *interval)
{
    parser_t *parser = state;

    for (size_t right = interval->right; right > interval->left;) {
        sxl_interval child = take_last_child(&parser->index, &parser->finished, right);
        if (child.first != interval->first) {
            store_entry(parser->copies, parser->index.width, 2 * child.first, interval->first);
            store_entry(parser->copies, parser->index.width, 2 * child.first + 1, interval->depth);
        }
        right = child.left;
    }
    PUSH(parser->context, parser->finished, *interval);
    return SXL_OK;
}

static sxl_status parse(context_t *context, const sxl_index *index, sxl_phrase_visitor *visit,
                        void *user)
{
    const text_t *text = &index->text;
    parser_t parser = {.context = context};

    TRY(with_matching_lcp(context, index, &parser.index));
    NEW_ENTRIES(context, parser.copies, 2 * text->length, index->width);
    TRY(visit_intervals(context, &parser.index, label_children, &parser));
    for (size_t i = 0; i < text->length;) {
        sxl_phrase phrase = {.length = load_entry(parser.copies, index->width, 2 * i + 1),
                             .next = SXL_NO_SYMBOL};
        if (phrase.length > 0)
            phrase.distance = i - load_entry(parser.copies, index->width, 2 * i);
        if (phrase.length < suffix_length(text, i))
            phrase.next = text_symbol(text, i + phrase.length);
        if (visit(user, &phrase))
            return SXL_STOPPED;
        i += MAX(phrase.length + (phrase.next != SXL_NO_SYMBOL), 1);
    }
    return SXL_OK;
}

sxl_status sxl_lz77(const sxl_index *index, sxl_phrase_visitor *visit, void *user,
                    const sxl_options *options)
{
    RETURN_DONE(options, parse(&context, index, visit, user));
}

static sxl_status decode(context_t *context, const sxl_phrase *phrase, unsigned size,
                         uint8_t *symbols, size_t capacity, size_t *length)
{
    bool has_next = phrase->next != SXL_NO_SYMBOL;

    if (size != 1 && size != 2 && size != 4)
        return FAIL(context, SXL_BAD_INPUT, "a symbol has 1, 2 or 4 bytes, not %u", size);
    if (phrase->length > 0 && (phrase->distance == 0 || phrase->distance > *length))
        return FAIL(context, SXL_BAD_INPUT, "a copy from %" PRIu64 " symbols back, after only %zu",
                    phrase->distance, *length);
    if (has_next && phrase->next >> 8 * size)
        return FAIL(context, SXL_BAD_INPUT, "symbol %" PRIu64 " does not fit in %u bits",
                    phrase->next, 8 * size);
    if (*length > capacity || phrase->length > capacity - *length ||
        has_next > capacity - *length - phrase->length)
        return FAIL(context, SXL_NO_MEMORY, "the text outgrows its buffer of %zu symbols",
                    capacity);

    /* Byte by byte, since a copy may overlap itself. */
    for (size_t k = *length * size, end = k + phrase->length * size; k < end; k++)
        symbols[k] = symbols[k - phrase->distance * size];
    *length += phrase->length;
    if (has_next && size == 1)
        symbols[*length] = (uint8_t)phrase->next;
    else if (has_next && size == 2)
        ((uint16_t *)(void *)symbols)[*length] = (uint16_t)phrase->next;
    else if (has_next)
        store_entry(symbols, 32, *length, phrase->next);
    *length += has_next;
    return SXL_OK;
}

sxl_status sxl_lz77_decode(const sxl_phrase *phrase, unsigned symbol_size, void *symbols,
                           size_t capacity, size_t *length, const sxl_options *options)
{
    RETURN_DONE(options, decode(&context, phrase, symbol_size, symbols, capacity, length));
}

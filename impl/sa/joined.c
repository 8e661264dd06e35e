#include "sa/joined.h"

#include "core/parallel.h"
#include "core/radix.h"

/* The rank of the symbol at each position, among the symbols that occur. */
typedef struct {
    uint32_t *ranks;
    bool by_position; /* `ranks` is indexed by position, not by symbol */
    uint64_t count;
} alphabet_t;

static sxl_status rank_by_table(context_t *context, const text_t *text, size_t largest,
                                alphabet_t *alphabet)
{
    NEW(context, alphabet->ranks, largest + 1);
    for (size_t i = 0; i < text->length; i++)
        alphabet->ranks[text_symbol(text, i)] = 1;
    for (size_t symbol = 0; symbol <= largest; symbol++)
        if (alphabet->ranks[symbol])
            alphabet->ranks[symbol] = (uint32_t)alphabet->count++;
    return SXL_OK;
}

static sxl_status rank_by_sorting(context_t *context, const text_t *text, alphabet_t *alphabet)
{
    keyed_t *sorted;

    NEW(context, sorted, text->length);
    for (size_t i = 0; i < text->length; i++)
        sorted[i] = (keyed_t){text_symbol(text, i), i};
    TRY(radix_sort(context, sorted, text->length));
    NEW(context, alphabet->ranks, text->length);
    alphabet->by_position = true;
    for (size_t k = 0; k < text->length; k++) {
        alphabet->count += k == 0 || sorted[k].key != sorted[k - 1].key;
        alphabet->ranks[sorted[k].value] = (uint32_t)(alphabet->count - 1);
    }
    release(context, sorted);
    return SXL_OK;
}

static sxl_status rank_alphabet(context_t *context, const text_t *text, alphabet_t *alphabet)
{
    uint32_t largest = 255;

    *alphabet = (alphabet_t){0};
    for (size_t i = 0; text->shift && i < text->length; i++)
        largest = MAX(largest, text_symbol(text, i));
    if (largest < 256 + 4 * text->length)
        return rank_by_table(context, text, largest, alphabet);
    return rank_by_sorting(context, text, alphabet);
}

static sxl_status lay_out(context_t *context, const text_t *text, joined_t *joined)
{
    uint64_t *ends;

    NEW(context, ends, text->documents);
    for (size_t d = 0; d < text->documents; d++)
        ends[d] = document_end(text, d) + d + 1;
    return open_text(context,
                     &(sxl_text){joined->string.symbols, joined->string.length,
                                 .documents = text->documents, .ends = ends},
                     &joined->layout);
}

static void put(void *symbols, unsigned size, size_t i, uint64_t symbol)
{
    if (size == 1)
        ((uint8_t *)symbols)[i] = (uint8_t)symbol;
    else
        store_entry(symbols, 8 * size, i, symbol);
}

sxl_status join_text(context_t *context, const sxl_text *source, unsigned width, joined_t *joined)
{
    text_t text = describe_text(source);
    size_t separators = text.ends ? text.documents : 0;
    alphabet_t alphabet;

    *joined =
        (joined_t){{text.symbols, text.length + separators, 1, 256}, .separators = separators};
    if (!separators && text.shift == 0)
        return SXL_OK;

    TRY(rank_alphabet(context, &text, &alphabet));
    unsigned size = alphabet.count + separators <= 256 ? 1 : width / 8;
    void *symbols = allocate(context, joined->string.length, size);
    if (!symbols)
        return SXL_NO_MEMORY;
    for (size_t d = 0, i = 0; d < text.documents; d++) {
        for (size_t end = document_end(&text, d); i < end; i++)
            put(symbols, size, i + d,
                separators + alphabet.ranks[alphabet.by_position ? i : text_symbol(&text, i)]);
        if (separators)
            put(symbols, size, i + d, d);
    }
    release(context, alphabet.ranks);
    joined->string =
        (sxl_string){symbols, joined->string.length, size, alphabet.count + separators};
    return separators ? lay_out(context, &text, joined) : SXL_OK;
}

void unjoin_lengths(const joined_t *joined, unsigned from_width, const void *from,
                    unsigned to_width, void *to)
{
    for (size_t row = joined->separators; row < joined->string.length; row++)
        store_entry(to, to_width, row - joined->separators, load_entry(from, from_width, row));
}

void unjoin_positions(const context_t *context, const joined_t *joined, unsigned from_width,
                      void *from, unsigned to_width, void *to)
{
    size_t n = joined->separators ? joined->string.length : 0;
    unsigned parts = parts_for(context->job.threads, n);

    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++) {
        span_t span = part_of(n, part, parts);
        for (size_t row = span.from; row < span.to; row++) {
            uint64_t position = load_entry(from, from_width, row);
            if (position < n) /* a plugin may have written anything */
                store_entry(from, from_width, row,
                            position - document_of(&joined->layout, position));
        }
    }
    unjoin_lengths(joined, from_width, from, to_width, to);
}

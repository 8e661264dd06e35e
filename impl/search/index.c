#include "search/index.h"

#include "core/parallel.h"
#include "core/registry.h"
#include "lcp/lcp.h"

/* Fills in what `arrays` says of the text. */
static void describe_arrays(const sxl_text *text, sxl_index *index)
{
    index->arrays.text = *text;
    index->arrays.text.symbols = index->text.symbols;
    index->arrays.text.symbol_size = 1U << index->text.shift;
    index->arrays.width = index->width;
    index->arrays.grain = index->text.grain;
    index->arrays.directory = index->text.directory;
}

sxl_status build_index(context_t *context, const sxl_text *text, unsigned flags, sxl_index *index)
{
    void *sa;
    void *lcp = NULL;

    TRY(open_text(context, text, &index->text));
    TRY(choose_width(context, text->length + text->documents, &index->width));
    NEW_ENTRIES(context, sa, text->length, index->width);
    if (flags & SXL_WITH_LCP)
        NEW_ENTRIES(context, lcp, text->length, index->width);
    index->arrays = (sxl_arrays){.sa = sa, .lcp = lcp};
    describe_arrays(text, index);
    return sort_with_lcp(context, text, index->width, sa, lcp);
}

sxl_status with_lcp(context_t *context, const sxl_index *index, sxl_index *copy)
{
    void *lcp;

    *copy = *index;
    if (index->arrays.lcp)
        return SXL_OK;
    NEW_ENTRIES(context, lcp, index->text.length, index->width);
    copy->arrays.lcp = lcp;
    return compute_lcp(context, &index->arrays.text, index->width, index->arrays.sa, lcp);
}

sxl_status with_matching_lcp(context_t *context, const sxl_index *index, sxl_index *copy)
{
    size_t n = index->text.length;
    unsigned parts = parts_for(context->job.threads, n);
    void *lcp;

    TRY(with_lcp(context, index, copy));
    TRY(cut_at_breaks(context, &index->text, &copy->pieces));
    if (!index->text.break_count)
        return SXL_OK;
    NEW_ENTRIES(context, lcp, n, index->width);
    FOR_SPANS (part, span, n, parts)
        for (size_t row = span.from; row < span.to; row++) {
            if (row + AHEAD < span.to)
                PREFETCH(text_address(&index->text, position_at(index, row + AHEAD)));
            size_t unbroken = unbroken_length(&copy->pieces, position_at(index, row));
            store_entry(lcp, index->width, row, MIN(lcp_at(copy, row), unbroken));
        }
    if (!index->arrays.lcp)
        release(context, copy->arrays.lcp);
    copy->arrays.lcp = lcp;
    return SXL_OK;
}

bool occurs(const sxl_index *index, uint32_t symbol)
{
    for (size_t low = 0, high = index->text.length; low < high;) {
        size_t middle = low + (high - low) / 2;
        uint32_t first = text_symbol(&index->text, position_at(index, middle));
        if (first == symbol)
            return true;
        if (first < symbol)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

sxl_status choose_for_index(context_t *context, const sxl_index *index, sxl_kind kind,
                            const char *name, const sxl_backend **backend, sxl_index *copy)
{
    request_t request = {kind, name, index->width, index->text.length,
                         .needs = (index->text.shift ? SXL_INTEGERS : 0) |
                                  (index->text.ends ? SXL_COLLECTIONS : 0)};

    *copy = *index;
    TRY(choose_backend(context, request, backend));
    if ((*backend)->flags & SXL_NEEDS_LCP)
        TRY(with_lcp(context, index, copy));
    context->job.backend = *backend;
    return SXL_OK;
}

sxl_status rank_positions(context_t *context, const sxl_index *index, void **ranks)
{
    size_t n = index->text.length;
    unsigned parts = parts_for(context->job.threads, n);
    uint8_t *rows;

    NEW_ENTRIES(context, rows, n, index->width);
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++) {
        span_t span = part_of(n, part, parts);
        for (size_t row = span.from; row < span.to; row++) {
            if (row + AHEAD < span.to)
                PREFETCH_WRITE(rows + position_at(index, row + AHEAD) * (index->width / 8));
            store_entry(rows, index->width, position_at(index, row), row);
        }
    }
    *ranks = rows;
    return SXL_OK;
}

static sxl_status build(context_t *context, const sxl_text *text, unsigned flags, sxl_index **index)
{
    NEW(context, *index, 1);
    return build_index(context, text, flags, *index);
}

sxl_status sxl_index_build(const sxl_text *text, unsigned flags, const sxl_options *options,
                           sxl_index **index)
{
    RETURN_BUILT(options, index, build(&context, text, flags, index));
}

static sxl_status view(context_t *context, const sxl_arrays *arrays, sxl_index **built)
{
    sxl_text symbols = {arrays->text.symbols, arrays->text.length, arrays->text.symbol_size,
                        .breaks = arrays->text.breaks, .break_count = arrays->text.break_count};
    sxl_index *index;

    TRY(check_text(context, &symbols));
    if ((arrays->width != 32 && arrays->width != 64) ||
        arrays->width < width_for(symbols.length + arrays->text.documents) || arrays->grain >= 64)
        return FAIL(context, SXL_BAD_INPUT, "the arrays' width or grain does not suit the text");
    if ((symbols.length && !arrays->sa) || (arrays->text.documents && !arrays->text.ends))
        return FAIL(context, SXL_BAD_INPUT, "the suffix array or the documents' ends are NULL");
    NEW(context, index, 1);
    *built = index;
    *index = (sxl_index){*arrays, .text = describe_text(&arrays->text), .width = arrays->width};
    index->text.directory = arrays->directory;
    index->text.grain = arrays->grain;
    if (!arrays->directory)
        TRY(open_text(context, &arrays->text, &index->text));
    describe_arrays(&arrays->text, index);
    return SXL_OK;
}

sxl_status sxl_index_view(const sxl_arrays *arrays, const sxl_options *options, sxl_index **index)
{
    RETURN_BUILT(options, index, view(&context, arrays, index));
}

const sxl_arrays *sxl_index_arrays(const sxl_index *index)
{
    return &index->arrays;
}

void sxl_index_free(sxl_index *index)
{
    if (index)
        close_context(&index->memory, SXL_OK);
}

uint64_t sxl_index_position(const sxl_index *index, size_t row)
{
    return position_at(index, row);
}

uint64_t sxl_index_document(const sxl_index *index, size_t position)
{
    return document_of(&index->text, position);
}

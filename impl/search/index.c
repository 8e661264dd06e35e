#include "search/index.h"

#include "core/parallel.h"
#include "lcp/lcp.h"

sxl_status build_index(context_t *context, const sxl_text *text, unsigned flags, sxl_index *index)
{
    void *sa;
    void *lcp = NULL;

    TRY(open_text(context, text, &index->text));
    index->source = *text;
    TRY(choose_width(context, text->length + text->documents, &index->width));
    NEW_ENTRIES(context, sa, text->length, index->width);
    if (flags & SXL_WITH_LCP)
        NEW_ENTRIES(context, lcp, text->length, index->width);
    index->sa = sa;
    index->lcp = lcp;
    return sort_with_lcp(context, text, index->width, sa, lcp);
}

sxl_status with_lcp(context_t *context, const sxl_index *index, sxl_index *copy)
{
    void *lcp;

    *copy = *index;
    if (index->lcp)
        return SXL_OK;
    NEW_ENTRIES(context, lcp, index->text.length, index->width);
    copy->lcp = lcp;
    return compute_lcp(context, &index->source, index->width, index->sa, lcp);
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

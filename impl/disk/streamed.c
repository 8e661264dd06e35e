/* The public calls for texts that are larger than memory. */
#include "core/registry.h"
#include "core/text.h"
#include "disk/widths.h"

/* Indexes also hold symbols. */
static sxl_status check_source(context_t *context, const sxl_source *source, unsigned *width)
{
    if (!source || !source->read)
        return FAIL(context, SXL_BAD_INPUT, "the source or its reader is NULL");
    sxl_text text = source->text;
    text.symbols = "";
    TRY(check_text(context, &text));
    bool wide = text.symbol_size == 4 || context->options.width == 64;
    *width = wide ? 64 : width_for(text.length + text.documents + UINT16_MAX);
    return SXL_OK;
}

static sxl_status sort_streamed(context_t *context, const sxl_source *source, const sxl_sink *sink)
{
    request_t request = {.kind = SXL_KIND_SA};
    const sxl_backend *backend;

    if (!sink || !sink->row)
        return FAIL(context, SXL_BAD_INPUT, "the sink or its function for rows is NULL");
    bool with_lcp = sink->flags & SXL_WITH_LCP || sink->node;
    TRY(check_source(context, source, &request.width));
    request.name = context->options.sa;
    if (is_auto(request.name))
        request.name = with_lcp ? "farach-disk" : "dc3-disk";
    request.size = source->text.length + source->text.documents;
    if (strcmp(request.name, "farach-disk") == 0 && request.size > MOST_NARROW_FARACH)
        request.width = 64;
    TRY(choose_backend(context, request, &backend));
    if (!(backend->flags & SXL_ON_DISK) || !backend->stream)
        return FAIL(context, SXL_REFUSED, "sa back-end %s works in memory; try back-end dc3-disk",
                    backend->name);
    if (with_lcp && !(backend->flags & SXL_NATIVE_LCP))
        return FAIL(context, SXL_REFUSED,
                    "sa back-end %s makes no LCP array on disk; try back-end farach-disk",
                    backend->name);
    return backend->stream(&context->job, source, sink);
}

sxl_status sxl_sort_streamed(const sxl_source *source, const sxl_sink *sink,
                             const sxl_options *options)
{
    RETURN_DONE(options, sort_streamed(&context, source, sink));
}

static sxl_status check_streamed(context_t *context, const sxl_source *source, sxl_row_reader *read,
                                 void *user, sxl_wrong_row *wrong)
{
    unsigned width;

    if (!read || !wrong)
        return FAIL(context, SXL_BAD_INPUT,
                    "the reader of rows or the place for the result is NULL");
    TRY(check_source(context, source, &width));
    return (width == 32 ? check_on_disk_32 : check_on_disk_64)(context, source, read, user, wrong);
}

sxl_status sxl_check_streamed(const sxl_source *source, sxl_row_reader *read, void *user,
                              sxl_wrong_row *wrong, const sxl_options *options)
{
    RETURN_DONE(options, check_streamed(&context, source, read, user, wrong));
}

/* The public calls for texts that are larger than memory. */
#include "core/registry.h"
#include "core/text.h"
#include "disk/widths.h"

/* scan-gt makes a pass for each piece, of about this many bytes for each symbol. Up to so many
 * pieces it was measured to be faster than dc3-disk. */
enum {
    PIECE_BYTES = 17,
    MOST_PIECES = 8
};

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

static const char *choose_name(const context_t *context, const sxl_source *source, bool with_lcp,
                               unsigned width)
{
    const sxl_disk *disk = context->options.disk;
    uint64_t memory = disk && disk->memory ? disk->memory : context->options.memory;
    bool few_pieces = source->text.length / MOST_PIECES * PIECE_BYTES * (width / 32) <= memory;

    if (!is_auto(context->options.sa))
        return context->options.sa;
    if (with_lcp)
        return "farach-disk";
    return few_pieces && source->text.symbol_size <= 1 && source->text.documents <= 1 ? "scan-gt"
                                                                                      : "dc3-disk";
}

static sxl_status sort_streamed(context_t *context, const sxl_source *source, const sxl_sink *sink)
{
    request_t request = {.kind = SXL_KIND_SA};
    const sxl_backend *backend;

    if (!sink || !sink->row)
        return FAIL(context, SXL_BAD_INPUT, "the sink or its function for rows is NULL");
    bool with_lcp = sink->flags & SXL_WITH_LCP || sink->node;
    TRY(check_source(context, source, &request.width));
    request.name = choose_name(context, source, with_lcp, request.width);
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

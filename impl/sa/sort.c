#include "sa/sort.h"

#include "core/registry.h"

sxl_status working_width(context_t *context, const sxl_text *text, unsigned array_width,
                         unsigned *width)
{
    TRY(check_text(context, text));
    if (array_width != 32 && array_width != 64)
        return FAIL(context, SXL_BAD_INPUT, "the width is 32 or 64, not %u", array_width);
    if (array_width == 32 && text->length > UINT32_MAX)
        return FAIL(context, SXL_BAD_INPUT, "%zu symbols need width 64", text->length);
    *width = MAX(array_width, width_for(text->length + text->documents));
    if (context->options.width == 64)
        *width = 64;
    return SXL_OK;
}

sxl_status run_sorter(context_t *context, const sxl_backend *backend, const joined_t *joined,
                      unsigned width, void *sa, void *lcp)
{
    size_t mark = context->serial;
    bool in_place = !joined->separators && backend->width == width;
    void *rows = sa;
    void *lengths = lcp;

    if (!in_place)
        NEW_ENTRIES(context, rows, joined->string.length, backend->width);
    if (!in_place && lcp)
        NEW_ENTRIES(context, lengths, joined->string.length, backend->width);
    context->job.backend = backend;
    TRY(backend->sort(&context->job, &joined->string, rows, lengths));
    if (!in_place)
        unjoin_positions(context, joined, backend->width, rows, width, sa);
    if (!in_place && lcp)
        unjoin_lengths(joined, backend->width, lengths, width, lcp);
    release_since(context, mark);
    return SXL_OK;
}

/* A back-end that is not admitted here is refused again, for the string that the text becomes. */
static sxl_status sort_as_it_is(context_t *context, const sxl_text *text, request_t request,
                                void *sa)
{
    size_t mark = context->serial;
    sxl_error *error = context->options.error;
    const sxl_backend *backend;

    request.size = text->length;
    context->options.error = NULL;
    bool able =
        choose_backend(context, request, &backend) == SXL_OK && backend->flags & SORTS_TEXTS;
    context->options.error = error;
    sxl_status status =
        able ? ((const text_sorter_t *)backend->user)->sort(context, text, sa) : SXL_REFUSED;
    release_since(context, mark);
    return status;
}

sxl_status sort_suffixes(context_t *context, const sxl_text *text, unsigned width, void *sa,
                         void *lcp)
{
    size_t mark = context->serial;
    request_t request = {.kind = SXL_KIND_SA, .name = context->options.sa};
    const sxl_backend *backend;
    joined_t joined;

    TRY(working_width(context, text, width, &request.width));
    if (text->length && !sa)
        return FAIL(context, SXL_BAD_INPUT, "the suffix array is NULL");
    if (!lcp && request.width == width && (text->documents > 1 || text->symbol_size > 1)) {
        sxl_status status = sort_as_it_is(context, text, request, sa);
        if (status != SXL_REFUSED)
            return status;
    }
    TRY(join_text(context, text, request.width, &joined));
    request.size = joined.string.length;
    request.needs = needs_of(&joined) | (lcp ? SXL_NATIVE_LCP : 0);
    if (joined.separators || request.width != width)
        request.extra_words = lcp ? 2 : 1;
    TRY(choose_backend(context, request, &backend));
    TRY(run_sorter(context, backend, &joined, width, sa, lcp));
    release_since(context, mark);
    return SXL_OK;
}

sxl_status sxl_suffix_array(const uint8_t *text, size_t n, uint32_t *sa, const sxl_options *options)
{
    RETURN_DONE(options,
                sort_suffixes(&context, &(sxl_text){.symbols = text, .length = n}, 32, sa, NULL));
}

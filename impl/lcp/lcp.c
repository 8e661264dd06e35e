#include "lcp/lcp.h"

#include "core/registry.h"
#include "sa/sort.h"

static sxl_status choose(context_t *context, const sxl_text *text, unsigned width,
                         const sxl_backend **backend)
{
    request_t request = {SXL_KIND_LCP, context->options.lcp, width, text->length,
                         .needs = (text->symbol_size > 1 ? SXL_INTEGERS : 0) |
                                  (text->documents > 1 ? SXL_COLLECTIONS : 0)};

    return choose_backend(context, request, backend);
}

sxl_status compute_lcp(context_t *context, const sxl_text *text, unsigned width, const void *sa,
                       void *lcp)
{
    size_t mark = context->serial;
    const sxl_backend *backend;

    TRY(choose(context, text, width, &backend));
    TRY(backend->lcp(&context->job, text, sa, lcp));
    release_since(context, mark);
    return SXL_OK;
}

sxl_status sort_with_lcp(context_t *context, const sxl_text *text, unsigned width, void *sa,
                         void *lcp)
{
    const sxl_backend *backend;
    unsigned checked;

    if (!lcp)
        return sort_suffixes(context, text, width, sa, NULL);
    TRY(working_width(context, text, width, &checked));
    TRY(choose(context, text, width, &backend)); /* a refusal should come before the sorting */
    if (backend->flags & SXL_NATIVE_LCP)
        return sort_suffixes(context, text, width, sa, lcp);
    TRY(sort_suffixes(context, text, width, sa, NULL));
    return compute_lcp(context, text, width, sa, lcp);
}

sxl_status sxl_sort(const sxl_text *text, unsigned width, void *sa, void *lcp,
                    const sxl_options *options)
{
    RETURN_DONE(options, sort_with_lcp(&context, text, width, sa, lcp));
}

static sxl_status lcp_of_foreign_array(context_t *context, const sxl_text *text, unsigned width,
                                       const void *sa, void *lcp)
{
    unsigned checked;

    TRY(working_width(context, text, width, &checked));
    if (text->length && (!sa || !lcp))
        return FAIL(context, SXL_BAD_INPUT, "the suffix array or the LCP array is NULL");
    for (size_t row = 0; row < text->length; row++)
        if (load_entry(sa, width, row) >= text->length)
            return FAIL(context, SXL_BAD_INPUT, "row %zu of the suffix array is past the text",
                        row);
    return compute_lcp(context, text, width, sa, lcp);
}

sxl_status sxl_lcp_array(const sxl_text *text, unsigned width, const void *sa, void *lcp,
                         const sxl_options *options)
{
    RETURN_DONE(options, lcp_of_foreign_array(&context, text, width, sa, lcp));
}

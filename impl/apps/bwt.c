/*
 * The Burrows-Wheeler transform (Burrows and Wheeler, 1994). Row 0 is the terminator alone, and row
 * r + 1 is row r of the suffix array. The terminator's own place in the last column is left out, so
 * the rows after it are stored one place earlier.
 */
#include <inttypes.h>

#include "core/parallel.h"
#include "sa/sort.h"

static sxl_status transform(context_t *context, const uint8_t *text, size_t n, uint8_t *out,
                            uint64_t *row)
{
    sxl_text whole = {.symbols = text, .length = n};
    unsigned width = sxl_width(&whole, &context->options);
    unsigned parts = parts_for(context->job.threads, n);
    size_t first = 0; /* the row of the suffix array that holds the whole text */
    void *sa;

    if (!row || (n && !out))
        return FAIL(context, SXL_BAD_INPUT, "the transform or its row is NULL");
    NEW_ENTRIES(context, sa, n, width);
    TRY(sort_suffixes(context, &whole, width, sa, NULL));
    while (first + 1 < n && load_entry(sa, width, first) != 0)
        first++;
    FOR_SPANS (part, span, n, parts) {
        for (size_t r = span.from; r < span.to; r++) {
            if (r + AHEAD < n)
                PREFETCH(text + MIN(load_entry(sa, width, r + AHEAD), n));
            /* The whole text has no symbol before it, and fills in row 0 with the last one. */
            out[r == first ? 0 : r + (r < first)] = text[MIN(load_entry(sa, width, r) - 1, n - 1)];
        }
    }
    *row = n ? first + 1 : 0;
    return SXL_OK;
}

sxl_status sxl_bwt(const uint8_t *text, size_t n, uint8_t *out, uint64_t *row,
                   const sxl_options *options)
{
    RETURN_DONE(options, transform(&context, text, n, out, row));
}

/* Equal symbols have the same order in the last column as in the first. So counting them leads from
 * each row to that of the suffix one longer, and from row 0 backwards through the whole text. */
static sxl_status invert(context_t *context, const uint8_t *bwt, size_t n, uint64_t row,
                         uint8_t *text)
{
    unsigned width = width_for(n + 1);
    size_t starts[256] = {0};
    void *longer;

    if (n && (!bwt || !text))
        return FAIL(context, SXL_BAD_INPUT, "the transform or the text is NULL");
    if (row > n || (n && row == 0))
        return FAIL(context, SXL_BAD_INPUT,
                    "a transform of %zu bytes cannot have its terminator in row %" PRIu64, n, row);
    NEW_ENTRIES(context, longer, n, width);
    for (size_t k = 0; k < n; k++)
        starts[bwt[k]]++;
    counts_to_offsets(starts, COUNT_OF(starts));
    for (size_t k = 0; k < n; k++)
        store_entry(longer, width, k, 1 + starts[bwt[k]]++);
    for (size_t i = n, r = 0; i-- > 0;) {
        if (r == row)
            return FAIL(context, SXL_BAD_INPUT,
                        "this is the transform of no text: it ends after %zu of its %zu bytes",
                        n - 1 - i, n);
        size_t k = r - (r > row);
        text[i] = bwt[k];
        r = load_entry(longer, width, k);
    }
    return SXL_OK;
}

sxl_status sxl_bwt_decode(const uint8_t *bwt, size_t n, uint64_t row, uint8_t *text,
                          const sxl_options *options)
{
    RETURN_DONE(options, invert(&context, bwt, n, row, text));
}

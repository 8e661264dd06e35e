#include "core/tuples.h"

#include "core/parallel.h"

/* Each part counts its own keys, so a large alphabet allows only a few parts. Each loop makes one
 * kind of random access, so that it can be prefetched. */
sxl_status sort_by_symbol(context_t *context, const string_t *string, index_t offset,
                          index_t *positions, index_t count)
{
    size_t mark = context->serial;
    size_t alphabet = (size_t)string->alphabet + 1;
    unsigned parts =
        (unsigned)MIN(parts_for(context->job.threads, count), 2 + count / alphabet / 4);
    index_t *keys, *cursors, *unsorted;

    NEW(context, keys, count);
    NEW(context, cursors, parts * alphabet);
    NEW(context, unsorted, count);
    FOR_SPANS (part, span, count, parts) {
        index_t *counts = cursors + part * alphabet;
        for (size_t k = span.from; k < span.to; k++) {
            if (k + AHEAD < span.to)
                prefetch_symbol(string, positions[k + AHEAD] + offset);
            unsorted[k] = positions[k];
            keys[k] = key_at(string, positions[k] + offset);
        }
        for (size_t k = span.from; k < span.to; k++) {
            PREFETCH_WRITE(&counts[keys[MIN(k + AHEAD, span.to - 1)]]);
            counts[keys[k]]++;
        }
    }
    for (size_t key = 0, total = 0; key < alphabet; key++) {
        for (size_t at = key; at < parts * alphabet; at += alphabet) {
            size_t size = cursors[at];
            cursors[at] = (index_t)total;
            total += size;
        }
    }
    FOR_SPANS (part, span, count, parts) {
        index_t *own = cursors + part * alphabet;
        index_t *places = keys;
        for (size_t k = span.from; k < span.to; k++) {
            PREFETCH_WRITE(&own[keys[MIN(k + AHEAD, span.to - 1)]]);
            places[k] = own[keys[k]]++;
        }
        for (size_t k = span.from; k < span.to; k++) {
            PREFETCH_WRITE(&positions[places[MIN(k + AHEAD, span.to - 1)]]);
            positions[places[k]] = unsorted[k];
        }
    }
    release_since(context, mark);
    return SXL_OK;
}

sxl_status name_tuples(context_t *context, const string_t *string, index_t length,
                       index_t *positions, index_t *names, index_t count)
{
    unsigned parts = parts_for(context->job.threads, count);

    for (index_t offset = length; offset-- > 0;)
        TRY(sort_by_symbol(context, string, offset, positions, count));
    FOR_SPANS (part, span, count, parts) {
        for (size_t k = span.from; k < span.to; k++) {
            bool differs = false;
            if (k + AHEAD < count)
                prefetch_symbol(string, positions[k + AHEAD]);
            for (index_t d = 0; k > 0 && d < length; d++)
                differs |= key_at(string, positions[k - 1] + d) != key_at(string, positions[k] + d);
            names[k] = differs;
        }
    }
    for (size_t k = 1; k < count; k++)
        names[k] += names[k - 1];
    return SXL_OK;
}

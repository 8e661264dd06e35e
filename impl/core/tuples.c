#include "core/tuples.h"

sxl_status sort_by_symbol(context_t *context, const string_t *string, index_t offset,
                          index_t *positions, index_t count)
{
    size_t mark = context->serial;
    index_t *keys, *cursors, *unsorted;

    NEW(context, keys, (size_t)count + AHEAD);
    NEW(context, cursors, (size_t)string->alphabet + 1);
    NEW(context, unsorted, count);

    /* Each loop makes one kind of random access, so that it can be prefetched. */
    for (size_t k = 0; k < count; k++) {
        if (k + AHEAD < count)
            prefetch_symbol(string, positions[k + AHEAD] + offset);
        unsorted[k] = positions[k];
        keys[k] = key_at(string, positions[k] + offset);
    }
    for (size_t k = 0; k < count; k++) {
        PREFETCH_WRITE(&cursors[keys[k + AHEAD]]);
        cursors[keys[k]]++;
    }
    for (index_t key = 0, total = 0; key <= string->alphabet; key++) {
        index_t size = cursors[key];
        cursors[key] = total;
        total += size;
    }
    index_t *places = keys;
    for (size_t k = 0; k < count; k++) {
        PREFETCH_WRITE(&cursors[keys[k + AHEAD]]);
        places[k] = cursors[keys[k]]++;
    }
    for (size_t k = 0; k < count; k++) {
        PREFETCH_WRITE(&positions[places[k + AHEAD]]);
        positions[places[k]] = unsorted[k];
    }
    release_since(context, mark);
    return SXL_OK;
}

sxl_status name_tuples(context_t *context, const string_t *string, index_t length,
                       index_t *positions, index_t *names, index_t count)
{
    for (index_t offset = length; offset-- > 0;)
        TRY(sort_by_symbol(context, string, offset, positions, count));
    for (size_t k = 0; k < count; k++) {
        bool differs = false;
        if (k + AHEAD < count)
            prefetch_symbol(string, positions[k + AHEAD]);
        for (index_t d = 0; k > 0 && d < length; d++)
            differs |= key_at(string, positions[k - 1] + d) != key_at(string, positions[k] + d);
        names[k] = k > 0 ? names[k - 1] + differs : 0;
    }
    return SXL_OK;
}

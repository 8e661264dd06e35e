#include "core/radix.h"

#include "core/parallel.h"

/* Below this, clearing the counters costs more than moving the items. */
enum {
    INSERTION_BELOW = TUNED(48, 4)
};

static void insertion_sort(keyed_t *items, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        keyed_t item = items[i];
        size_t j = i;
        for (; j > 0 && items[j - 1].key > item.key; j--)
            items[j] = items[j - 1];
        items[j] = item;
    }
}

void radix_sort_with(keyed_t *items, keyed_t *spare, size_t count)
{
    keyed_t *from = items;
    keyed_t *to = spare;
    uint64_t differing = 0;

    if (count < INSERTION_BELOW) {
        insertion_sort(items, count);
        return;
    }
    for (size_t i = 1; i < count; i++)
        differing |= items[i].key ^ items[0].key;
    for (unsigned shift = 0; shift < 64; shift += 8) {
        if (!(differing >> shift & 255))
            continue;
        size_t cursors[256] = {0};
        for (size_t i = 0; i < count; i++)
            cursors[from[i].key >> shift & 255]++;
        counts_to_offsets(cursors, 256);
        for (size_t i = 0; i < count; i++)
            to[cursors[from[i].key >> shift & 255]++] = from[i];
        keyed_t *sorted = to;
        to = from;
        from = sorted;
    }
    if (from != items)
        memcpy(items, from, count * sizeof *items);
}

sxl_status radix_sort(context_t *context, keyed_t *items, size_t count)
{
    keyed_t *spare;

    NEW(context, spare, count);
    radix_sort_with(items, spare, count);
    release(context, spare);
    return SXL_OK;
}

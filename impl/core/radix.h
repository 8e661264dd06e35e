/* Stable radix sort of values by integer keys. */
#ifndef CORE_RADIX_H
#define CORE_RADIX_H

#include "core/context.h"

typedef struct {
    uint64_t key, value;
} keyed_t;

/* O(count) for each byte in which the keys differ. `spare` has room for `count` items. */
void radix_sort_with(keyed_t *items, keyed_t *spare, size_t count);
sxl_status radix_sort(context_t *context, keyed_t *items, size_t count);

#endif

/* The radix passes of DC3 and Farach. Symbols past the string's end count as smallest. */
#ifndef CORE_TUPLES_H
#define CORE_TUPLES_H

#include "core/symbols.h"

/* One pass: stably sorts `positions` in place by the symbol at position + offset. O(count + σ). */
sxl_status sort_by_symbol(context_t *context, const string_t *string, index_t offset,
                          index_t *positions, index_t count) WIDE(sort_by_symbol);

/* Sorts `positions` by the `length` symbols that start at each, and sets names[k] to the rank of
 * positions[k]'s tuple among the distinct tuples. */
sxl_status name_tuples(context_t *context, const string_t *string, index_t length,
                       index_t *positions, index_t *names, index_t count) WIDE(name_tuples);

#endif

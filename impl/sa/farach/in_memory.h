/* Back-end `farach`, for a subproblem of farach-disk that fits in memory. */
#ifndef SA_FARACH_IN_MEMORY_H
#define SA_FARACH_IN_MEMORY_H

#include "core/symbols.h"

sxl_status farach_in_memory(context_t *context, const string_t *string, index_t *sa, index_t *lcp)
    WIDE(farach_in_memory);

#endif

/* The leftmost minimum of a few values, with vector instructions where the processor has them. */
#ifndef CORE_SHORT_SCAN_H
#define CORE_SHORT_SCAN_H

#include "core/values.h"

enum {
    SHORT_SCAN = 32
};

/* From i to j inclusive, which are at most SHORT_SCAN values. */
size_t short_minimum(const sxl_values *values, size_t i, size_t j) WIDE(short_minimum);

#endif

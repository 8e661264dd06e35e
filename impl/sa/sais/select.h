/* The first stage of a scan: picking the rows that induce. */
#ifndef SA_SAIS_SELECT_H
#define SA_SAIS_SELECT_H

#include "sa/sais/scan.h"

/* Lists the suffixes that these rows induce, in the scan's order, and returns their number. It may
 * write up to 8 entries past them. The falling scan leaves only `kept_bits` of each row. */
size_t select_many(index_t *sa, direction_t direction, span_t rows, index_t kept_bits, index_t *out)
    WIDE(select_many);

/* The same one row at a time, writing at most one entry past them. */
SPECIALIZE size_t select_rows(index_t *sa, direction_t direction, span_t rows, index_t kept_bits,
                              index_t *out)
{
    size_t count = 0;

    for (size_t k = 0; k < rows.to - rows.from; k++) {
        size_t at = direction == RISING ? rows.from + k : rows.to - 1 - k;
        index_t row = sa[at];
        out[count] = (row & ~MARK) - 1;
        count += induces(direction, row);
        if (direction == FALLING)
            sa[at] = row & kept_bits;
    }
    return count;
}

#endif

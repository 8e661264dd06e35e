/* Linear-time checks of suffix and LCP arrays. */
#ifndef JOBS_SUFFIXES_H
#define JOBS_SUFFIXES_H

#include "jobs/judge.h"

/* Numbers of 4 or 8 bytes, as many as the text has symbols. */
typedef struct {
    const void *data;
    unsigned size;
} column_t;

static inline uint64_t cell(column_t column, size_t i)
{
    return get_number(column.data, column.size, i);
}

static inline uint64_t symbol_of(const sxl_text *text, size_t i)
{
    return get_number(text->symbols, text->symbol_size, i);
}

static inline bool breaks_text(const sxl_text *text, uint64_t symbol)
{
    bool found = false;

    for (size_t k = 0; k < text->break_count; k++)
        found |= get_number(text->breaks, text->symbol_size, k) == symbol;
    return found;
}

/* For each position, how far it is to the next break or the document's end; for free(). */
size_t *unbroken_lengths(const sxl_text *text);

/* The document that holds a position, and where it starts and ends. O(log documents). */
size_t document_holding(const sxl_text *text, size_t position);
size_t start_of_document(const sxl_text *text, size_t position);
size_t end_of_suffix(const sxl_text *text, size_t position);

/* If `sa` is the text's suffix array, also sets *ranks to its inverse, with entries of the same
 * size, for free_buffer. If not, the fault names the first row that is wrong, and its right value.
 */
bool check_suffix_array(const sxl_text *text, column_t sa, buffer_t *ranks, fault_t *fault);

/* Fills `lcp` with the LCP array, given a checked suffix array and its inverse. */
void expected_lcp(const sxl_text *text, column_t sa, const buffer_t *ranks, buffer_t *lcp);

/* Whether both arrays are right. */
bool check_both_arrays(const sxl_text *text, column_t sa, column_t lcp, fault_t *fault);

/* Fills `sa` with the text's suffix array, proved right, and returns it. */
column_t proved_suffix_array(const sxl_text *text, buffer_t *sa, buffer_t *ranks);

#endif

/* DC3 in memory, and its steps that the tests hold against the paper's worked example. */
#ifndef SA_DC3_H
#define SA_DC3_H

#include "core/symbols.h"

sxl_status dc3(context_t *context, const string_t *string, index_t *sa) WIDE(dc3);

/* The string of ranked triples: those at positions 1 mod 3, then those at 2 mod 3. */
sxl_status dc3_reduce(context_t *context, const string_t *string, string_t *reduced)
    WIDE(dc3_reduce);

/* Sets *sample to the positions that are not 0 mod 3, in the order of their suffixes. */
sxl_status dc3_sort_sample(context_t *context, const string_t *string, index_t **sample)
    WIDE(dc3_sort_sample);

#endif

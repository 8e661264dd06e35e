/* The recursion, and the two sorted halves that it merges (sections 3.1 and 3.2). */
#include "sa/farach/farach.h"

#include "core/tuples.h"

static sxl_status new_sorted(context_t *context, index_t count, sorted_t *sorted)
{
    sorted->count = count;
    NEW(context, sorted->sa, count);
    NEW(context, sorted->lcp, count);
    return SXL_OK;
}

/* Cuts the string into pairs and replaces each by its rank among them. */
sxl_status rank_pairs(context_t *context, const string_t *string, string_t *pairs)
{
    index_t count = (string->length + 1) / 2;
    index_t *positions, *names, *symbols;

    NEW(context, positions, count);
    NEW(context, names, count);
    for (index_t k = 0; k < count; k++)
        positions[k] = 2 * k;
    TRY(name_tuples(context, string, 2, positions, names, count));

    NEW(context, symbols, count);
    for (index_t k = 0; k < count; k++)
        symbols[positions[k] / 2] = names[k];
    *pairs = string_of_ranks(symbols, count, count ? names[count - 1] + 1 : 0);
    SHOW(pairs, string, pairs);
    release(context, positions);
    release(context, names);
    return SXL_OK;
}

/* The suffixes of the ranked pairs are the even suffixes, at half scale. Where two of them part,
 * the first symbols of the differing pairs may still agree. */
sxl_status sort_even_suffixes(context_t *context, const string_t *string, merge_function *merge,
                              sorted_t *even)
{
    string_t pairs;

    TRY(rank_pairs(context, string, &pairs));
    TRY(new_sorted(context, pairs.length, even));
    TRY(farach(context, &pairs, merge, even));
    release(context, pairs.symbols);

    for (index_t row = 0; row < even->count; row++)
        even->sa[row] *= 2;
    for (index_t row = 1; row < even->count; row++) {
        index_t common = 2 * even->lcp[row];
        even->lcp[row] = common + (key_at(string, even->sa[row - 1] + common) ==
                                   key_at(string, even->sa[row] + common));
    }
    return SXL_OK;
}

/* Neighbours that start alike share one symbol more than the even suffixes after them, and what
 * those share is a range minimum in the even LCP array. */
static sxl_status induce_odd_lcp(context_t *context, const string_t *string, const sorted_t *even,
                                 sorted_t *odd)
{
    sxl_values values = values_of_indexes(even->lcp, even->count);
    size_t mark = context->serial;
    minima_t minima;
    index_t *rows; /* of the even suffix that follows each odd one */

    TRY(build_minima(context, &values, &minima));
    NEW(context, rows, (size_t)even->count + 1);
    for (index_t row = 0; row < even->count; row++)
        rows[even->sa[row] / 2] = row;

    for (index_t row = 1; row < odd->count; row++) {
        index_t i = odd->sa[row - 1];
        index_t j = odd->sa[row];
        if (row + AHEAD < odd->count) {
            prefetch_symbol(string, odd->sa[row + AHEAD]);
            PREFETCH(&rows[(odd->sa[row + AHEAD] + 1) / 2]);
        }
        if (symbol_at(string, i) != symbol_at(string, j))
            continue;
        odd->lcp[row] = 1;
        if (i + 1 < string->length)
            odd->lcp[row] +=
                even->lcp[find_minimum(&minima, rows[(i + 1) / 2] + 1, rows[(j + 1) / 2])];
    }
    release_since(context, mark);
    return SXL_OK;
}

/* An odd suffix is one symbol and then an even suffix, or the empty one. Listed in the order of
 * the latter, they need one more radix pass. */
sxl_status induce_odd_suffixes(context_t *context, const string_t *string, const sorted_t *even,
                               sorted_t *odd)
{
    index_t listed = 0;

    TRY(new_sorted(context, string->length / 2, odd));
    if (string->length % 2 == 0)
        odd->sa[listed++] = string->length - 1;
    for (index_t row = 0; row < even->count; row++)
        if (even->sa[row] > 0)
            odd->sa[listed++] = even->sa[row] - 1;
    TRY(sort_by_symbol(context, string, 0, odd->sa, odd->count));
    return induce_odd_lcp(context, string, even, odd);
}

/* T(n) = T(n/2) + O(n) = O(n), for symbols below n. */
sxl_status farach(context_t *context, const string_t *string, merge_function *merge, sorted_t *out)
{
    size_t mark = context->serial;
    sorted_t halves[2];

    if (string->length <= 1) {
        if (string->length == 1)
            out->sa[0] = out->lcp[0] = 0;
        return SXL_OK;
    }
    TRY(sort_even_suffixes(context, string, merge, &halves[EVEN]));
    TRY(induce_odd_suffixes(context, string, &halves[EVEN], &halves[ODD]));
    TRY(merge(context, string, halves, out));
    release_since(context, mark);
    return SXL_OK;
}

sxl_status run_farach(sxl_job *job, const sxl_string *input, merge_function *merge, void *sa,
                      void *lcp)
{
    string_t string = string_of(input);
    sorted_t out = {sa, lcp, string.length};

    if (!lcp)
        NEW(context_of(job), out.lcp, string.length);
    return farach(context_of(job), &string, merge, &out);
}

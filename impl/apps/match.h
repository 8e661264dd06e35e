/* Search under Hamming distance, with wildcards and with ambiguity codes. */
#ifndef APPS_MATCH_H
#define APPS_MATCH_H

#include "apps/bases.h"
#include "apps/lce.h"
#include "search/hits.h"
#include "search/search.h"

typedef struct {
    const sxl_index *index;
    const sxl_pattern *patterns;
    size_t count;
    sxl_tolerance tolerance;
    sxl_hit_visitor *visit;
    void *user;

    /* The places in all patterns whose symbols do not match themselves, and where each pattern's
     * start among them. NULL if there can be none. */
    size_t *unequal, *first_unequal;
} matching_t;

/* Fills in the last two fields. O(all patterns). */
sxl_status start_matching(context_t *context, matching_t *matching);

/* sxl_match, in a context. */
sxl_status match(context_t *context, matching_t matching);

static inline bool is_wildcard(const matching_t *matching, uint32_t wanted)
{
    return matching->tolerance.has_wildcard && wanted == matching->tolerance.wildcard;
}

static inline bool is_code(const matching_t *matching, uint32_t wanted)
{
    return matching->tolerance.flags & SXL_IUPAC && bases_of(wanted);
}

/* Whether a pattern's symbol matches one of the text. */
static inline bool symbol_matches(const matching_t *matching, uint32_t wanted, uint32_t symbol)
{
    return (is_wildcard(matching, wanted) ||
            (is_code(matching, wanted) ? stands_for(wanted, symbol) : wanted == symbol)) &&
           !is_break(&matching->index->text, symbol);
}

/* Constant-time extensions between the text and the patterns. It starts as {0}. */
typedef struct {
    const matching_t *matching;
    size_t *starts; /* of each pattern, in the string that `lce` is built on */
    sxl_lce lce;
    hits_t hits;
} jumps_t;

/* Reports one pattern's hits in O(nk), after O(n + all patterns) on the first call. */
sxl_status match_by_jumps(context_t *context, const matching_t *matching, size_t pattern,
                          jumps_t *jumps);

/* Reports all patterns' hits through the index. With `jumps`, a pattern that the filter would spend
 * more than O(nk) on goes there; without, such patterns count against the work budget. */
sxl_status match_by_filter(context_t *context, const matching_t *matching, jumps_t *jumps);

/*
 * Whether a pattern is within the tolerance at a position. extend(state, k) says how many symbols
 * are equal from the pattern's k-th on, so there is one call for each mismatch, wildcard or code.
 */
SPECIALIZE bool is_match(const matching_t *matching, size_t q, size_t position,
                         size_t (*extend)(const void *state, size_t k), const void *state)
{
    const text_t *text = &matching->index->text;
    sxl_pattern pattern = matching->patterns[q];
    uint64_t mismatches = 0;

    if (suffix_length(text, position) < pattern.length)
        return false;
    for (size_t k = 0; k < pattern.length; k++) {
        k += extend(state, k);
        if (k < pattern.length &&
            !symbol_matches(matching, pattern_symbol(text, pattern, k),
                            text_symbol(text, position + k)) &&
            mismatches++ == matching->tolerance.mismatches)
            return false;
    }
    if (!matching->unequal)
        return true;
    for (size_t i = matching->first_unequal[q]; i < matching->first_unequal[q + 1]; i++)
        mismatches += pattern_symbol(text, pattern, matching->unequal[i]) ==
                      text_symbol(text, position + matching->unequal[i]);
    return mismatches <= matching->tolerance.mismatches;
}

#endif

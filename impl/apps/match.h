/* Search under Hamming distance and with wildcards. */
#ifndef APPS_MATCH_H
#define APPS_MATCH_H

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
} matching_t;

static inline bool is_wildcard(const matching_t *matching, sxl_pattern pattern, size_t i)
{
    return matching->tolerance.has_wildcard &&
           pattern_symbol(&matching->index->text, pattern, i) == matching->tolerance.wildcard;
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
 * agree from the pattern's k-th on, so there is one call for each mismatch or wildcard.
 */
SPECIALIZE bool is_match(const matching_t *matching, sxl_pattern pattern, size_t position,
                         size_t (*extend)(const void *state, size_t k), const void *state)
{
    uint64_t mismatches = 0;

    if (suffix_length(&matching->index->text, position) < pattern.length)
        return false;
    for (size_t k = 0; k < pattern.length; k++) {
        k += extend(state, k);
        if (k < pattern.length && !is_wildcard(matching, pattern, k) &&
            mismatches++ == matching->tolerance.mismatches)
            return false;
    }
    return true;
}

#endif

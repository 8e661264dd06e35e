/*
 * What the filter looks up. Of k + 1 disjoint shares of a pattern, k mismatches leave one whole. A
 * seed is the most telling window of a share, with its ambiguity codes spelled out in one way.
 */
#ifndef APPS_SEEDS_H
#define APPS_SEEDS_H

#include "apps/match.h"

typedef struct {
    size_t offset; /* in its pattern */
    size_t length;
    size_t spelled; /* where its symbols are among `spellings`; or SIZE_MAX, if in the pattern */
} seed_t;

/* It starts as {0}, and then goes to start_seeds(). */
typedef struct {
    const matching_t *matching;
    char bases[11]; /* those that the text has and that are no breaks, if codes are allowed */
    VECTOR(seed_t) list;
    VECTOR(uint8_t) spellings;
} seeds_t;

void start_seeds(seeds_t *seeds, const matching_t *matching);

/* Adds a pattern's seeds, of which each hit has one; or none, if it has too few symbols that tell
 * anything. Sets *loose to the number of its wildcards and codes. */
sxl_status add_seeds(context_t *context, seeds_t *seeds, sxl_pattern pattern, size_t *loose);

/* Valid until more seeds are added. */
static inline sxl_pattern seed_symbols(const seeds_t *seeds, seed_t seed, sxl_pattern pattern)
{
    return (sxl_pattern){seed.spelled == SIZE_MAX
                             ? (const uint8_t *)pattern.symbols +
                                   (seed.offset << seeds->matching->index->text.shift)
                             : seeds->spellings.items + seed.spelled,
                         seed.length};
}

#endif

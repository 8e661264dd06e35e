/*
 * A phrase is an LMS substring, or the rest of a document from its last LMS position. A hash table
 * holds each different one as a word.
 *
 * A short phrase is its own word: its bytes, and below them their number and ENDS. A long one has
 * LONG, ENDS, its bytes up to MOST_BYTES, some bits of its hash, and the position of one
 * occurrence.
 */
#ifndef SA_KEYED_PHRASES_H
#define SA_KEYED_PHRASES_H

#include "sa/keyed/keyed.h"

typedef uint64_t __attribute__((may_alias)) phrase_t;

enum {
    SHORT_BYTES = 7,
    ENDS = 1 << 3, /* its document */
    LONG = 1 << 4,
    BYTES_SHIFT = 5,
    MOST_BYTES = TUNED(127, 15),
    HASH_SHIFT = 12,
    POSITION_SHIFT = 24
};

/* Whether a document ends at a position. */
static inline bool ends_at(const level_t *level, size_t i)
{
    return level->documents.lasts ? bit_at(level->documents.lasts, i)
                                  : i + 1 == level->string.length;
}

/* Replaces each of the `count` phrases in a table by its rank among them. The level's bitmap has a
 * bit for each document's last position too. O(slots + their lengths). */
sxl_status rank_phrases(const level_t *level, phrase_t *table, size_t slots, size_t count)
    WIDE(rank_phrases);

#endif

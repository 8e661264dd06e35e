/*
 * Induced sorting (SA-IS, by Nong, Zhang and Chan).
 *
 * A suffix is S-type if it is smaller than the next one and L-type if larger; the last is L-type.
 * An S-type suffix that follows an L-type one is LMS, "leftmost S". Given the LMS suffixes in
 * order, two scans induce the order of all the others. The same scans, started from the LMS
 * suffixes in any order, sort the LMS substrings (each from one LMS position to the next), and the
 * ranks of those make a string at most half as long whose suffixes sort as the LMS suffixes do.
 *
 * All levels of the recursion work inside the caller's array.
 */
#ifndef SA_SAIS_LEVEL_H
#define SA_SAIS_LEVEL_H

#include "core/parallel.h"
#include "core/symbols.h"

/* Sorts the suffixes of a string into sa[0..length), using all of sa[0..room). */
typedef sxl_status level_sorter(context_t *context, const string_t *string, index_t *sa,
                                size_t room);

/*
 * Where the documents of a collection end. Each is sorted as if a terminator followed it, smaller
 * than every symbol and than the next document's.
 */
typedef struct {
    uint64_t *lasts; /* a bit for the last position of each; NULL for one document */
    size_t count;    /* of those bits */
    uint64_t *hints; /* a bit for each 2^grain positions that have one: few, so they stay cached */
    unsigned grain;
} documents_t;

typedef struct {
    context_t *context;
    level_sorter *recursion;
    documents_t documents; /* bytes only, and only with sa/keyed/phrases.c */
    string_t string;
    index_t *sa;
    size_t room;   /* entries from sa[0] on that this level may use; at least the string's length */
    uint64_t *lms; /* one bit for each position */
    size_t lms_count;
    index_t *ends;         /* for each symbol, where its bucket of rows ends; or NULL so far */
    index_t *cursors;      /* for each symbol, the next row to fill */
    index_t byte_lms[256]; /* bytes only: the LMS suffixes in each bucket */
    bool has_byte_lms;     /* else they are all 0 */
} level_t;

/* How far ahead the shortest loops prefetch. */
enum {
    FAR = 3 * AHEAD
};

/* What the two scans are run for. */
typedef enum {
    SORT_SUBSTRINGS,
    SORT_SUFFIXES
} goal_t;

level_sorter sais WIDE(sais);

/* Classifies the string of a level that has the fields up to `room`, and is not empty. A small
 * alphabet also gets its buckets. */
sxl_status open_level(level_t *level) WIDE(open_level);

/* A whole level: opens it, has `sort_lms` order its LMS suffixes, and induces the rest. */
sxl_status sort_level(level_t *level, sxl_status (*sort_lms)(level_t *level)) WIDE(sort_level);

/* One document of 16- or 32-bit symbols as it is, if they are small enough to be ranks. */
bool view_as_ranks(const sxl_text *text, string_t *string) WIDE(view_as_ranks);

/* Fills in lms and lms_count. */
sxl_status classify(level_t *level) WIDE(classify);

/* How often each symbol occurs at the bits of a bitmap, or if that is NULL in the whole string. It
 * overwrites the rows from lms_count on. */
void count_symbols(const level_t *level, const uint64_t *bits, index_t *counts) WIDE(count_symbols);

/* The same for some bytes. */
void count_bytes(const uint8_t *bytes, span_t span, index_t totals[256]) WIDE(count_bytes);

/* Fills in ends in the same way. */
void size_buckets(const level_t *level) WIDE(size_buckets);

/*
 * The two scans: over any string, over bytes, and over ranks whose buckets are set up.
 * SORT_SUBSTRINGS leaves the LMS positions in sa[0..lms_count), ordered by their substrings.
 * SORT_SUFFIXES starts from the sorted LMS suffixes there, and leaves the suffix array.
 */
sxl_status induce_level(level_t *level, goal_t goal) WIDE(induce_level);
sxl_status induce_bytes(level_t *level, goal_t goal) WIDE(induce_bytes);
sxl_status induce_ranks(level_t *level, goal_t goal) WIDE(induce_ranks);

/* With sa[0..lms_count) ordered by LMS substring, marks each that equals the one before it. */
void mark_equal_substrings(level_t *level) WIDE(mark_equal_substrings);

/*
 * Finishes the order of the LMS suffixes in sa[0..lms_count) by recursion. On entry they are in
 * order but for ties: an entry with MARK is tied with the one before it, and tied suffixes start
 * with the same LMS substring.
 */
sxl_status break_ties(level_t *level) WIDE(break_ties);

/* Sorts the `count` names at the end of the room, one for each bit of `kept`, by the recursion.
 * Leaves the positions of those bits in order[0..count), as their suffixes sort. */
sxl_status sort_reduced(const level_t *level, const uint64_t *kept, size_t count, size_t alphabet,
                        index_t *order) WIDE(sort_reduced);

/* How many bits come before each part of the words of a bitmap. */
void split_bits(const level_t *level, const uint64_t *bits, unsigned parts, size_t *before)
    WIDE(split_bits);

/* Joins what each part has left at the start of its span of `items`, and returns the total. */
static inline size_t join_parts(index_t *items, const size_t *starts, const size_t *counts,
                                unsigned parts)
{
    size_t total = 0;

    for (unsigned part = 0; part < parts; total += counts[part++])
        if (total != starts[part])
            memmove(items + total, items + starts[part], counts[part] * sizeof *items);
    return total;
}

/* The first LMS position after i, or the string's length. */
static inline size_t next_lms(const level_t *level, size_t i)
{
    size_t word = (i + 1) / 64;
    uint64_t bits = level->lms[word] >> ((i + 1) % 64);

    if (bits)
        return i + 1 + lowest_bit(bits);
    while (++word <= level->string.length / 64)
        if (level->lms[word])
            return word * 64 + lowest_bit(level->lms[word]);
    return level->string.length;
}

/* Runs the statement that follows for each set bit in a span of words, as `position`. */
#define FOR_EACH_BIT(position, bitmap, words)                                                      \
    for (size_t word_ = (words).from; word_ < (words).to; word_++)                                 \
        for (uint64_t bits_ = (bitmap)[word_], position;                                           \
             bits_ && ((position) = word_ * 64 + lowest_bit(bits_), true); bits_ &= bits_ - 1)

/* A string this short lies in a cache with its array, where stages and prefetches only cost. */
static inline bool is_short(const level_t *level)
{
    return level->string.length < TUNED(1 << 16, 20);
}

/* Into how many parts to cut some work on a level. A short string starts no thread. */
static inline unsigned parts_of(const level_t *level, size_t items)
{
    return is_short(level) ? 1 : parts_for(level->context->job.threads, items);
}

static inline size_t lms_words(const level_t *level)
{
    return (size_t)level->string.length / 64 + 1;
}

#endif

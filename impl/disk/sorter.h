/*
 * Stable multiway merge sort, as a stage of a pipeline: records are fed in, and come out in order
 * straight from the last merge. They sort by their first few indexes. O(Sort(n)) transfers.
 */
#ifndef DISK_SORTER_H
#define DISK_SORTER_H

#include "core/order.h"
#include "disk/tape.h"

__extension__ typedef unsigned __int128 long_key_t;

typedef struct {
    window_t window;
    uint64_t next, end;
} run_t;

typedef struct {
    disk_t *disk;
    size_t words, keys, memory;
    index_t spread[MOST_KEYS]; /* all bits that are set in some record's key */

    index_t *buffer; /* the run being formed; or all records, if they never left memory */
    record_t *order;
    size_t capacity, count, taken;

    tape_t tape; /* runs of `capacity` records, and a last one */
    run_t *runs;
    long_key_t *losers; /* a tournament of the runs' next records; [0] is the winner */
    size_t run_count;
    unsigned lengths[MOST_KEYS]; /* bits that each index of a key takes there */
    bool exact;                  /* whether that is all of them */

    const void *top; /* once sorted: the next record, or NULL */
} sorter_t;

/* It takes one of `shares` equal parts of the disk's spare memory. */
sorter_t new_sorter(disk_t *disk, size_t size, size_t keys, unsigned shares) WIDE(new_sorter);
void spill_run(sorter_t *sorter) WIDE(spill_run);

static inline void *extend_sorter(sorter_t *sorter)
{
    if (sorter->count == sorter->capacity)
        spill_run(sorter);
    return sorter->buffer + sorter->count++ * sorter->words;
}

#define FEED(sorter, type, ...)                                                                    \
    do {                                                                                           \
        type fed_ = __VA_ARGS__;                                                                   \
        *(type *)extend_sorter(sorter) = fed_;                                                     \
    } while (0)

/* Ends the feeding and sets `top`; then `advance` moves it on. The sorter must stay where it is. */
void sort_fed(sorter_t *sorter) WIDE(sort_fed);
void advance_sorter(sorter_t *sorter) WIDE(advance_sorter);
void drop_sorter(sorter_t *sorter) WIDE(drop_sorter);

/* Sorts, and runs the statement that follows with `record` pointing to each in turn. */
#define FOR_SORTED(type, record, sorter)                                                           \
    for (const type *(record) = (sort_fed(sorter), (sorter)->top); (record);                       \
         advance_sorter(sorter), (record) = (sorter)->top)

/* Sorts onto a sealed tape, leaving out the first `skipped` indexes of each record, and drops the
 * sorter. */
tape_t sort_to_tape(sorter_t *sorter, size_t skipped) WIDE(sort_to_tape);

typedef struct {
    index_t key, value;
} entry_t;

#endif

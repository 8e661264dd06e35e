/* Streams and stacks of records on disk. A record is a struct of indexes, or one byte, and never
 * straddles two blocks. */
#ifndef DISK_TAPE_H
#define DISK_TAPE_H

#include "disk/disk.h"

/* Written once from its start, then sealed, then read any number of times. It holds a block of
 * memory only while it is written. */
typedef struct {
    disk_t *disk;
    file_t *file;
    size_t size, per_block; /* bytes in a record; records in a block */
    uint64_t count;
    uint8_t *buffer, *next, *end;
} tape_t;

tape_t new_tape(disk_t *disk, size_t size) WIDE(new_tape);
void flush_tape(tape_t *tape) WIDE(flush_tape);
void seal_tape(tape_t *tape) WIDE(seal_tape);
void drop_tape(tape_t *tape) WIDE(drop_tape);

/* Room for one more record. */
static inline void *extend_tape(tape_t *tape)
{
    if (tape->next == tape->end)
        flush_tape(tape);
    tape->count++;
    tape->next += tape->size;
    return tape->next - tape->size;
}

/* The value is computed first, so it may read other tapes. */
#define WRITE(tape, type, ...)                                                                     \
    do {                                                                                           \
        type written_ = __VA_ARGS__;                                                               \
        *(type *)extend_tape(tape) = written_;                                                     \
    } while (0)

/* A window of one block on a sealed tape. */
typedef struct {
    const tape_t *tape;
    uint8_t *buffer;
    uint64_t first, count; /* the records in the window */
} window_t;

window_t open_window(const tape_t *tape) WIDE(open_window);
void move_window(window_t *window, uint64_t index) WIDE(move_window);
void close_window(window_t *window) WIDE(close_window);

#define CLOSE_WINDOWS(array)                                                                       \
    do {                                                                                           \
        for (size_t closed_ = 0; closed_ < COUNT_OF(array); closed_++)                             \
            close_window(&(array)[closed_]);                                                       \
    } while (0)

/* Valid until the window moves. It costs a transfer unless the record is in the window. */
static inline const void *record_at(window_t *window, uint64_t index)
{
    if (index - window->first >= window->count)
        move_window(window, index);
    return window->buffer + (index - window->first) * window->tape->size;
}

#define READ(window, type, index) (*(const type *)record_at(window, index))

/* A stack with its top two blocks in memory, so that pushes and pops cost O(1/B) transfers each. */
typedef struct {
    tape_t tape;   /* its buffer is the two blocks */
    size_t loaded; /* records in them */
} pile_t;

pile_t new_pile(disk_t *disk, size_t size) WIDE(new_pile);
void *push_pile(pile_t *pile) WIDE(push_pile);

/* The top record, which may be changed; NULL if there is none. */
void *pile_top(pile_t *pile) WIDE(pile_top);
void pop_pile(pile_t *pile) WIDE(pop_pile);

#define PILE_UP(pile, type, ...)                                                                   \
    do {                                                                                           \
        type pushed_ = __VA_ARGS__;                                                                \
        *(type *)push_pile(pile) = pushed_;                                                        \
    } while (0)

/* A string on a tape, as bytes or as indexes. */
typedef struct {
    tape_t tape;
    index_t length;
    index_t alphabet; /* every symbol is below this */
} reel_t;

static inline index_t reel_symbol(window_t *window, uint64_t i)
{
    return window->tape->size == 1 ? READ(window, uint8_t, i) : READ(window, index_t, i);
}

/* The symbol plus one, and 0 past the end. */
static inline index_t reel_key(window_t *window, uint64_t i)
{
    return i < window->tape->count ? reel_symbol(window, i) + 1 : 0;
}

/* Copies `count` symbols into memory. */
void load_symbols(const reel_t *reel, uint64_t from, size_t count, index_t *symbols)
    WIDE(load_symbols);

#endif

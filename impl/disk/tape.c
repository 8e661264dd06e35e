#include "disk/tape.h"

tape_t new_tape(disk_t *disk, size_t size)
{
    tape_t tape = {disk, take_file(disk), size, .per_block = disk->block / size};

    tape.buffer = tape.next = take_memory(disk, tape.per_block, size);
    tape.end = tape.buffer + tape.per_block * size;
    return tape;
}

void flush_tape(tape_t *tape)
{
    if (tape->next > tape->buffer)
        write_block(tape->disk, tape->file, (tape->count - 1) / tape->per_block, tape->buffer,
                    (size_t)(tape->next - tape->buffer));
    tape->next = tape->buffer;
}

void seal_tape(tape_t *tape)
{
    flush_tape(tape);
    release(tape->disk->context, tape->buffer);
    tape->buffer = tape->next = tape->end = NULL;
}

void drop_tape(tape_t *tape)
{
    if (tape->buffer)
        release(tape->disk->context, tape->buffer);
    return_file(tape->disk, tape->file);
}

window_t open_window(const tape_t *tape)
{
    return (window_t){tape, .buffer = take_memory(tape->disk, tape->per_block, tape->size)};
}

void move_window(window_t *window, uint64_t index)
{
    const tape_t *tape = window->tape;

    if (index >= tape->count)
        abandon(tape->disk,
                FAIL(tape->disk->context, SXL_IO_ERROR, "a scratch file has changed while in use"));
    window->first = index - index % tape->per_block;
    window->count = MIN(tape->count - window->first, tape->per_block);
    read_block(tape->disk, tape->file, index / tape->per_block, window->buffer,
               window->count * tape->size);
}

void close_window(window_t *window)
{
    release(window->tape->disk->context, window->buffer);
}

pile_t new_pile(disk_t *disk, size_t size)
{
    tape_t tape = {disk, take_file(disk), size, .per_block = disk->block / size};

    tape.buffer = take_memory(disk, 2 * tape.per_block, size);
    return (pile_t){tape, 0};
}

void *push_pile(pile_t *pile)
{
    tape_t *tape = &pile->tape;
    size_t bytes = tape->per_block * tape->size;

    if (pile->loaded == 2 * tape->per_block) {
        write_block(tape->disk, tape->file, tape->count / tape->per_block - 2, tape->buffer, bytes);
        memcpy(tape->buffer, tape->buffer + bytes, bytes);
        pile->loaded = tape->per_block;
    }
    tape->count++;
    return tape->buffer + pile->loaded++ * tape->size;
}

void *pile_top(pile_t *pile)
{
    tape_t *tape = &pile->tape;

    if (tape->count == 0)
        return NULL;
    if (pile->loaded == 0) {
        read_block(tape->disk, tape->file, tape->count / tape->per_block - 1, tape->buffer,
                   tape->per_block * tape->size);
        pile->loaded = tape->per_block;
    }
    return tape->buffer + (pile->loaded - 1) * tape->size;
}

void pop_pile(pile_t *pile)
{
    pile_top(pile);
    pile->loaded--;
    pile->tape.count--;
}

void load_symbols(const reel_t *reel, uint64_t from, size_t count, index_t *symbols)
{
    window_t window = open_window(&reel->tape);

    for (size_t i = 0; i < count; i++)
        symbols[i] = reel_symbol(&window, from + i);
    close_window(&window);
}

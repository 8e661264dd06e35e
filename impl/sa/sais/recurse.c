/* The recursion on a reduced string, and the way back from its suffixes to positions. */
#include "sa/sais/level.h"

static size_t count_span(const uint64_t *bits, span_t words)
{
    size_t count = 0;

    for (size_t word = words.from; word < words.to; word++)
        count += count_bits(bits[word]);
    return count;
}

void split_bits(const level_t *level, const uint64_t *bits, unsigned parts, size_t *before)
{
    IN_PARTS(part, parts,
             before[part] =
                 part + 1 < parts ? count_span(bits, part_of(lms_words(level), part, parts)) : 0);
    counts_to_offsets(before, parts);
}

static void list_bits(const uint64_t *bits, span_t words, index_t *positions)
{
    FOR_EACH_BIT (i, bits, words)
        *positions++ = (index_t)i;
}

static void look_up_positions(const index_t *positions, index_t *order, span_t rows)
{
    for (size_t row = rows.from; row < rows.to; row++) {
        if (row + FAR < rows.to)
            PREFETCH(&positions[order[row + FAR]]);
        order[row] = positions[order[row]];
    }
}

/* Replaces each index into the reduced string in `order` by the position that it stands for. */
static void restore_positions(const level_t *level, const uint64_t *kept, size_t count,
                              index_t *order)
{
    index_t *positions = level->sa + level->room - count;
    unsigned parts = parts_of(level, count);
    size_t before[MAX_PARTS];

    split_bits(level, kept, parts, before);
    IN_PARTS(part, parts,
             list_bits(kept, part_of(lms_words(level), part, parts), positions + before[part]));
    IN_PARTS(part, parts, look_up_positions(positions, order, part_of(count, part, parts)));
}

/* In place, but through a buffer, so that the compiler makes it vector code. */
SPECIALIZE void narrow(index_t *names, size_t count, size_t size)
{
    uint8_t bytes[256];
    uint16_t halves[256];

    for (size_t done = 0; done < count; done += 256) {
        size_t block = MIN(count - done, 256);
        for (size_t k = 0; k < block; k++) {
            bytes[k] = (uint8_t)names[done + k];
            halves[k] = (uint16_t)names[done + k];
        }
        memcpy((uint8_t *)names + size * done, size == 1 ? (void *)bytes : halves, size * block);
    }
}

/* Few names fit in fewer bits, so more of them stay cached. That does not pay on a short string. */
sxl_status sort_reduced(const level_t *level, const uint64_t *kept, size_t count, size_t alphabet,
                        index_t *order)
{
    index_t *names = level->sa + level->room - count;
    string_t string = string_of_ranks(names, (index_t)count, (index_t)alphabet);

    if (count >= TUNED(1 << 18, 64) && alphabet <= TUNED(256, 4)) {
        narrow(names, count, 1);
        string.ranks = false;
    } else if (count >= TUNED(1 << 18, 16) && alphabet <= TUNED(1 << 16, 16)) {
        narrow(names, count, 2);
        string.halves = true;
    }
    TRY(level->recursion(level->context, &string, order, (size_t)(names - order)));
    restore_positions(level, kept, count, order);
    return SXL_OK;
}

#include "core/records.h"

#include "core/vector.h"

/* Up to this many records are sorted by counting, for each, the smaller keys. That takes quadratic
 * work but no branch that depends on a key. */
enum {
    FEW = TUNED(32, 6)
};

enum {
    MOST_DIGIT_BITS = TUNED(11, 2)
};

/* `from` may be `to`. */
SPECIALIZE void sort_few_anywhere(const record_t *from, record_t *to, size_t count)
{
    int64_t keys[FEW + 4];
    index_t positions[FEW];
    uint8_t taken[FEW] = {0};

    for (size_t i = 0; i < count; i++) {
        keys[i] = (int64_t)from[i].key;
        positions[i] = from[i].position;
    }
    for (size_t i = count; i < count + 4; i++)
        keys[i] = 0;
    for (size_t i = 0; i < count; i += 4) {
        four_longs_t own, below = {0};
        memcpy(&own, keys + i, sizeof own);
        for (size_t j = 0; j < count; j++)
            below -= own > keys[j];
        for (size_t k = 0; k < MIN(count - i, 4); k++) {
            size_t first = (size_t)below[k];
            size_t earlier = taken[first]++;
            to[first + earlier] =
                (record_t){(uint64_t)keys[i + k], positions[i + k] | (earlier ? MARK : 0)};
        }
    }
}

VECTORIZED(sort_few, sort_few_anywhere, (const record_t *from, record_t *to, size_t count),
           (from, to, count))

/* Sorts `from` into `home`, which is either it or `other`. Each level takes at least two bits. */
static void sort_into(record_t *from, record_t *other, record_t *home, size_t count)
{
    uint64_t differing = 0;

    for (size_t i = 1; i < count; i++)
        differing |= from[i].key ^ from[0].key;
    if (!differing) {
        for (size_t i = 0; i < count; i++)
            home[i] = (record_t){from[i].key, from[i].position | (i ? MARK : 0)};
        return;
    }

    unsigned bits =
        MIN(MIN(bit_length(count) - 1, (unsigned)MOST_DIGIT_BITS), bit_length(differing));
    unsigned shift = bit_length(differing) - bits;
    size_t mask = ((size_t)1 << bits) - 1;
    index_t ends[1 << MOST_DIGIT_BITS];
    memset(ends, 0, (mask + 1) * sizeof *ends);
    for (size_t i = 0; i < count; i++)
        ends[from[i].key >> shift & mask]++;
    for (index_t digit = 0, total = 0; digit <= mask; digit++) {
        index_t size = ends[digit];
        ends[digit] = total;
        total += size;
    }
    for (size_t i = 0; i < count; i++)
        other[ends[from[i].key >> shift & mask]++] = from[i];

    /* Small buckets that are neighbours are sorted as one. */
    size_t done = 0;
    for (size_t digit = 0, start = 0; digit <= mask; start = ends[digit++]) {
        if (ends[digit] - done <= FEW / 2)
            continue;
        if (start > done)
            sort_few(other + done, home + done, start - done);
        done = start;
        if (ends[digit] - start > FEW) {
            sort_into(other + start, from + start, home + start, ends[digit] - start);
            done = ends[digit];
        }
    }
    if (count > done)
        sort_few(other + done, home + done, count - done);
}

void sort_records(record_t *records, record_t *spare, size_t count)
{
    if (count <= FEW)
        sort_few(records, records, count);
    else
        sort_into(records, spare, records, count);
}

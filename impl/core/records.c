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
    int64_t firsts[FEW + 4];
    uint64_t taken = 0; /* a bit for each place */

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
        memcpy(firsts + i, &below, sizeof below);
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t earlier = taken >> firsts[i];
        size_t ties = lowest_bit(~earlier);
        taken |= (uint64_t)1 << ((size_t)firsts[i] + ties);
        to[(size_t)firsts[i] + ties] =
            (record_t){(uint64_t)keys[i], positions[i] | (ties ? MARK : 0)};
    }
}

VECTORIZED(sort_few, sort_few_anywhere, (const record_t *from, record_t *to, size_t count),
           (from, to, count))

SPECIALIZE void count_digits(const record_t *records, size_t count, unsigned shift, size_t mask,
                             index_t *counts)
{
    size_t i = 0;

    for (; i + AT_ONCE <= count; i += AT_ONCE) {
        size_t digits[AT_ONCE];
        FOR_GROUP (j)
            digits[j] = records[i + j].key >> shift & mask;
        FOR_GROUP (j)
            counts[digits[j]]++;
    }
    for (; i < count; i++)
        counts[records[i].key >> shift & mask]++;
}

SPECIALIZE void scatter(const record_t *from, size_t count, unsigned shift, size_t mask,
                        index_t *cursors, record_t *to)
{
    size_t i = 0;

    for (; i + AT_ONCE <= count; i += AT_ONCE) {
        size_t targets[AT_ONCE];
        FOR_GROUP (j)
            targets[j] = from[i + j].key >> shift & mask;
        FOR_GROUP (j)
            targets[j] = cursors[targets[j]]++;
        FOR_GROUP (j)
            to[targets[j]] = from[i + j];
    }
    for (; i < count; i++)
        to[cursors[from[i].key >> shift & mask]++] = from[i];
}

size_t split_records(const record_t *from, size_t count, unsigned most_bits, index_t *ends,
                     record_t *to)
{
    uint64_t differing = 0;

    for (size_t i = 1; i < count; i++)
        differing |= from[i].key ^ from[0].key;
    if (!differing)
        return 0;

    unsigned bits = MIN(most_bits, bit_length(differing));
    unsigned shift = bit_length(differing) - bits;
    size_t mask = ((size_t)1 << bits) - 1;
    memset(ends, 0, (mask + 1) * sizeof *ends);
    count_digits(from, count, shift, mask, ends);
    for (index_t digit = 0, total = 0; digit <= mask; digit++) {
        index_t size = ends[digit];
        ends[digit] = total;
        total += size;
    }
    scatter(from, count, shift, mask, ends, to);
    return mask + 1;
}

/* Sorts `from` into `home`, which is either it or `other`. Each level takes at least two bits. */
static void sort_into(record_t *from, record_t *other, record_t *home, size_t count)
{
    index_t ends[1 << MOST_DIGIT_BITS];
    size_t digits = split_records(
        from, count, MIN(bit_length(count) - 1, (unsigned)MOST_DIGIT_BITS), ends, other);

    if (!digits) {
        for (size_t i = 0; i < count; i++)
            home[i] = (record_t){from[i].key, from[i].position | (i ? MARK : 0)};
        return;
    }

    /* Small buckets that are neighbours are sorted as one. */
    size_t done = 0;
    for (size_t digit = 0, start = 0; digit < digits; start = ends[digit++]) {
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

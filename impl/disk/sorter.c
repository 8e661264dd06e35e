#include "disk/sorter.h"

/* In the tournament, a record is its key followed by the number of its run, which keeps the sort
 * stable. The highest bit marks a run that has ended. */
enum {
    RUN_BITS = 16,
    MOST_RUNS = 1 << RUN_BITS,
    KEY_BITS = TUNED(127 - RUN_BITS, 20)
};
static const long_key_t ENDED = (long_key_t)1 << 127;

sorter_t new_sorter(disk_t *disk, size_t size, size_t keys, unsigned shares)
{
    sorter_t sorter = {disk, size / sizeof(index_t), keys,
                       .memory = disk->spare / shares - disk->block};
    size_t per_block = disk->block / size;

    sorter.capacity = MIN(sorter.memory / (size + 2 * sizeof(record_t)), (size_t)INT32_MAX);
    sorter.capacity -= sorter.capacity > per_block ? sorter.capacity % per_block : 0;
    sorter.buffer = take_memory(disk, sorter.capacity, size + 2 * sizeof(record_t));
    sorter.order = (record_t *)(sorter.buffer + sorter.capacity * sorter.words);
    return sorter;
}

static void order_run(sorter_t *sorter)
{
    order_tuples(&(tuples_t){sorter->buffer, sorter->count, sorter->words, sorter->keys},
                 sorter->spread, sorter->order, sorter->order + sorter->capacity,
                 sorter->disk->context->job.threads);
}

static inline const index_t *in_order(const sorter_t *sorter, size_t k)
{
    if (k + AHEAD < sorter->count)
        PREFETCH(sorter->buffer + (sorter->order[k + AHEAD].position & ~MARK) * sorter->words);
    return sorter->buffer + (sorter->order[k].position & ~MARK) * sorter->words;
}

void spill_run(sorter_t *sorter)
{
    if (!sorter->tape.file)
        sorter->tape = new_tape(sorter->disk, sorter->words * sizeof(index_t));
    order_run(sorter);
    for (size_t k = 0; k < sorter->count; k++)
        copy_words(extend_tape(&sorter->tape), in_order(sorter, k), sorter->words);
    sorter->count = 0;
}

static inline const index_t *next_of(run_t *run)
{
    return record_at(&run->window, run->next);
}

static inline long_key_t contestant(sorter_t *sorter, size_t r)
{
    run_t *run = &sorter->runs[r];
    long_key_t key = 0;

    if (run->next == run->end)
        return ENDED | r;
    const index_t *record = next_of(run);
    PREFETCH(beside(record, 128));
    for (size_t k = 0; k < sorter->keys; k++)
        key = key << sorter->lengths[k] | record[k];
    return (sorter->exact ? key << RUN_BITS : 0) | r;
}

/* For keys that are too long for the tournament. */
static bool wins_slowly(sorter_t *sorter, long_key_t a, long_key_t b)
{
    if (a >= ENDED || b >= ENDED)
        return a < b;
    const index_t *first = next_of(&sorter->runs[a % MOST_RUNS]);
    const index_t *second = next_of(&sorter->runs[b % MOST_RUNS]);
    for (size_t k = 0; k < sorter->keys; k++)
        if (first[k] != second[k])
            return first[k] < second[k];
    return a < b;
}

/* Returns the winner below a node. Nodes from run_count on are the runs. */
static long_key_t play(sorter_t *sorter, size_t node)
{
    if (node >= sorter->run_count)
        return contestant(sorter, node - sorter->run_count);
    long_key_t a = play(sorter, 2 * node);
    long_key_t b = play(sorter, 2 * node + 1);
    bool first = wins_slowly(sorter, a, b);
    sorter->losers[node] = first ? b : a;
    return first ? a : b;
}

static inline void crown(sorter_t *sorter, long_key_t winner)
{
    sorter->losers[0] = winner;
    sorter->top = winner >= ENDED ? NULL : next_of(&sorter->runs[winner % MOST_RUNS]);
}

SPECIALIZE void replay(sorter_t *sorter, bool exact)
{
    long_key_t *losers = sorter->losers;
    size_t r = losers[0] % MOST_RUNS;

    sorter->runs[r].next++;
    long_key_t winner = contestant(sorter, r);
    for (size_t node = (r + sorter->run_count) / 2; node > 0; node /= 2) {
        long_key_t other = losers[node];
        /* Without a branch: which of two runs is next cannot be predicted. */
        uint64_t mask = -(uint64_t)(exact ? other < winner : wins_slowly(sorter, other, winner));
        long_key_t swap = (other ^ winner) & ((long_key_t)mask << 64 | mask);
        losers[node] = other ^ swap;
        winner ^= swap;
    }
    crown(sorter, winner);
}

static size_t bytes_per_run(const sorter_t *sorter)
{
    return sizeof(long_key_t) + sizeof(run_t) + sorter->tape.per_block * sorter->tape.size;
}

/* Starts to merge `count` runs of `length` records, of which the first starts at `from`. */
static void start_merge(sorter_t *sorter, uint64_t from, uint64_t length, size_t count)
{
    const tape_t *tape = &sorter->tape;

    sorter->run_count = count;
    sorter->losers = take_memory(sorter->disk, count, bytes_per_run(sorter));
    sorter->runs = (run_t *)(sorter->losers + count);
    for (size_t r = 0; r < count; r++) {
        uint8_t *buffer = (uint8_t *)(sorter->runs + count) + r * tape->per_block * tape->size;
        sorter->runs[r] = (run_t){
            {tape, buffer, 0, 0}, from + r * length, MIN(from + (r + 1) * length, tape->count)};
    }
    crown(sorter, play(sorter, 1));
}

/* Merges each `ways` runs into one. */
static void merge_pass(sorter_t *sorter, uint64_t length, size_t ways)
{
    tape_t merged = new_tape(sorter->disk, sorter->tape.size);

    for (uint64_t from = 0; from < sorter->tape.count; from += ways * length) {
        start_merge(sorter, from, length, MIN(ways, divide_up(sorter->tape.count - from, length)));
        for (; sorter->top; advance_sorter(sorter))
            copy_words(extend_tape(&merged), sorter->top, sorter->words);
        release(sorter->disk->context, sorter->losers);
    }
    seal_tape(&merged);
    drop_tape(&sorter->tape);
    sorter->tape = merged;
}

void sort_fed(sorter_t *sorter)
{
    unsigned bits = 0;

    if (!sorter->tape.file) {
        order_run(sorter);
        advance_sorter(sorter);
        return;
    }
    spill_run(sorter);
    seal_tape(&sorter->tape);
    release(sorter->disk->context, sorter->buffer);
    sorter->buffer = NULL;
    for (size_t k = 0; k < sorter->keys; k++)
        bits += sorter->lengths[k] = bit_length(sorter->spread[k]);
    sorter->exact = bits <= KEY_BITS;

    size_t ways = MIN(sorter->memory / bytes_per_run(sorter), (size_t)MOST_RUNS);
    uint64_t length = sorter->capacity;
    for (; divide_up(sorter->tape.count, length) > ways; length *= ways)
        merge_pass(sorter, length, ways);
    start_merge(sorter, 0, length, divide_up(sorter->tape.count, length));
}

void advance_sorter(sorter_t *sorter)
{
    if (sorter->buffer)
        sorter->top = sorter->taken < sorter->count ? in_order(sorter, sorter->taken++) : NULL;
    else if (sorter->exact)
        replay(sorter, true);
    else
        replay(sorter, false);
}

void drop_sorter(sorter_t *sorter)
{
    release(sorter->disk->context, sorter->buffer ? (void *)sorter->buffer : sorter->losers);
    if (sorter->tape.file)
        drop_tape(&sorter->tape);
}

tape_t sort_to_tape(sorter_t *sorter, size_t skipped)
{
    tape_t tape = new_tape(sorter->disk, (sorter->words - skipped) * sizeof(index_t));

    FOR_SORTED (index_t, record, sorter)
        copy_words(extend_tape(&tape), record + skipped, sorter->words - skipped);
    seal_tape(&tape);
    drop_sorter(sorter);
    return tape;
}

#include "search/samples.h"

#include "core/parallel.h"
#include "core/vector.h"

/* 8 bytes for each 16 rows, and a seventh more above them. The rows between two samples then fill
 * one cache line of a 32-bit suffix array. */
enum {
    DENSEST_STRIDE = TUNED(16, 2)
};

/* More samples than this for each pattern cost more to take than they save. */
enum {
    SAMPLES_PER_PATTERN = 4
};

/* The lowest levels are too large to stay cached. */
enum {
    FETCHED_LEVELS = 3
};

/* Enough symbols to tell which are frequent. */
enum {
    CENSUS = 1 << 16
};

/* The least and the greatest key of any string that starts with these symbols. Keys have 63 bits,
 * which leaves a number above them all. */
SPECIALIZE sxl_pair key_range(const samples_t *samples, const void *symbols, size_t length)
{
    unsigned shift = samples->index->text.shift;
    uint64_t key = 0;
    unsigned used = 0;

    /* From the right and to a fixed length, so that no branch depends on the symbols. */
    for (size_t i = shift == 0 ? MIN(length, samples->longest_key) : 0; i-- > 0;) {
        uint8_t byte = ((const uint8_t *)symbols)[i];
        key = samples->code.words[byte] | key >> samples->code.lengths[byte];
        used += samples->code.lengths[byte];
    }
    for (size_t i = 0; shift > 0 && i < length && used < 63; i++) {
        used += 8U << shift;
        key |= (uint64_t)load_symbol(symbols, shift, i) << (64 - used);
    }
    return (sxl_pair){key >> 1, key >> 1 | (uint64_t)INT64_MAX >> MIN(used, 63U)};
}

static void choose_code(const text_t *text, size_t census, code_t *code)
{
    uint64_t counts[256];

    for (size_t c = 0; c < 256; c++)
        counts[c] = 1;
    for (size_t i = 0; i < text->length; i += text->length / census + 1)
        counts[text->symbols[i]] += 16;
    build_code(counts, code);
}

static void take_keys(const samples_t *samples, span_t span)
{
    const sxl_index *index = samples->index;

    for (size_t k = span.from; k < span.to; k++) {
        if (k + AHEAD < span.to)
            PREFETCH(text_address(&index->text, position_at(index, (k + AHEAD) * samples->stride)));
        size_t i = position_at(index, k * samples->stride);
        samples->levels[0][k] =
            key_range(samples, text_address(&index->text, i), suffix_length(&index->text, i)).first;
    }
}

/* A level ends in at least one key above all others, so that no search runs past it. */
static sxl_status add_level(context_t *context, samples_t *samples, size_t count)
{
    size_t padded = (count / FAN_OUT + 1) * FAN_OUT;
    uint64_t *keys;

    NEW(context, keys, padded + FAN_OUT);
    keys += -(uintptr_t)keys / sizeof *keys % FAN_OUT;
    for (size_t k = count; k < padded; k++)
        keys[k] = UINT64_MAX;
    samples->levels[samples->height++] = keys;
    return SXL_OK;
}

sxl_status build_samples(context_t *context, const sxl_index *index, samples_t *samples)
{
    size_t n = index->text.length;
    uint64_t patterns = context->options.patterns;

    samples->index = index;
    samples->stride =
        MAX(patterns ? n / SAMPLES_PER_PATTERN / patterns : 0, (size_t)DENSEST_STRIDE);
    size_t count = divide_up(n, samples->stride);
    unsigned parts = parts_for(context->job.threads, count);

    choose_code(&index->text, MIN(count + 1, (size_t)CENSUS), &samples->code);
    for (size_t c = 0; c < 256; c++)
        samples->longest_key = MAX(samples->longest_key, divide_up(63, samples->code.lengths[c]));
    TRY(add_level(context, samples, count));
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++)
        take_keys(samples, part_of(count, part, parts));
    /* Keys from a damaged index need not rise, and the search stays in bounds only if they do. */
    for (size_t k = 1; k < count; k++)
        samples->levels[0][k] = MAX(samples->levels[0][k], samples->levels[0][k - 1]);

    for (count /= FAN_OUT; count > 0; count /= FAN_OUT) {
        const uint64_t *below = samples->levels[samples->height - 1];
        TRY(add_level(context, samples, count));
        for (size_t k = 0; k < count; k++)
            samples->levels[samples->height - 1][k] = below[(k + 1) * FAN_OUT - 1];
    }
    return SXL_OK;
}

/* How many keys of a level are below `key`, given the node in which that is decided. */
SPECIALIZE size_t keys_below(const uint64_t *level, size_t node, uint64_t key)
{
    size_t k = node * FAN_OUT;

    k += (size_t)(level[k + 3] < key) * 4;
    k += (size_t)(level[k + 1] < key) * 2;
    return k + (level[k] < key);
}

/* How many keys are not above `key`, given that `from` are not. It is seldom many more, so the
 * search climbs from there only as far as it must. */
SPECIALIZE size_t keys_up_to(const samples_t *samples, size_t from, uint64_t key)
{
    unsigned h = 0;

    for (from /= FAN_OUT; samples->levels[h][from * FAN_OUT + FAN_OUT - 1] <= key; from /= FAN_OUT)
        h++;
    do
        from = keys_below(samples->levels[h], from, key + 1);
    while (h-- > 0);
    return from;
}

SPECIALIZE sxl_pair rows_between(const samples_t *samples, size_t below, uint64_t greatest)
{
    return (sxl_pair){
        below ? (below - 1) * samples->stride + 1 : 0,
        MIN(keys_up_to(samples, below, greatest) * samples->stride, samples->index->text.length)};
}

/* All children of a node are fetched while it is searched. */
sxl_pair narrow_one(const samples_t *samples, sxl_pattern pattern)
{
    const sxl_arrays *arrays = &samples->index->arrays;
    sxl_pair keys = key_range(samples, pattern.symbols, pattern.length);
    size_t below = 0;

    for (unsigned h = samples->height; h-- > 0;) {
        for (size_t child = below * FAN_OUT; h < FETCHED_LEVELS && child < (below + 1) * FAN_OUT;
             child++)
            PREFETCH(h > 0 ? beside(samples->levels[h - 1],
                                    (ptrdiff_t)(child * FAN_OUT * sizeof(uint64_t)))
                           : beside(arrays->sa, (ptrdiff_t)((child - 1) * samples->stride *
                                                            arrays->width / 8)));
        below = keys_below(samples->levels[h], below, keys.first);
    }
    return rows_between(samples, below, keys.second);
}

/* The searches go down the tree side by side, so that their cache misses overlap. */
SPECIALIZE void narrow_anywhere(const samples_t *samples, const sxl_pattern *patterns, size_t count,
                                sxl_pair *rows)
{
    size_t below[MOST_NARROWED] = {0};

    for (size_t q = 0; q < count; q++)
        rows[q] = key_range(samples, patterns[q].symbols, patterns[q].length);
    for (unsigned h = samples->height; h-- > 0;) {
        const uint64_t *level = samples->levels[h];
        const uint64_t *next = samples->levels[h - (h > 0)];
        for (size_t q = 0; q < count; q++) {
            below[q] = keys_below(level, below[q], rows[q].first);
            PREFETCH(next + below[q] * (h > 0 ? FAN_OUT : 1));
        }
    }
    for (size_t q = 0; q < count; q++)
        rows[q] = rows_between(samples, below[q], rows[q].second);
}

VECTORIZED(narrow_group, narrow_anywhere,
           (const samples_t *samples, const sxl_pattern *patterns, size_t count, sxl_pair *rows),
           (samples, patterns, count, rows))

void narrow_rows(const samples_t *samples, const sxl_pattern *patterns, size_t count,
                 sxl_pair *rows)
{
    narrow_group(samples, patterns, count, rows);
}

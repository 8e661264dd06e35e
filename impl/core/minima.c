#include "core/minima.h"

#include "core/parallel.h"

/* Longer blocks save space and lengthen the scans. */
enum {
    BLOCK = TUNED(32, 4)
};

static sxl_status summarize(context_t *context, minima_t *minima, unsigned level)
{
    const sxl_values *values = &minima->values[level];
    size_t blocks = divide_up(values->length, BLOCK);
    unsigned parts = parts_for(context->job.threads, values->length);
    void *least = allocate(context, blocks, value_size(values));
    uint8_t *offsets;

    if (!least)
        return SXL_NO_MEMORY;
    NEW(context, offsets, blocks);
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++) {
        span_t span = part_of(blocks, part, parts);
        for (size_t b = span.from; b < span.to; b++) {
            size_t best = scan_minimum(values, b * BLOCK, MIN((b + 1) * BLOCK, values->length) - 1);
            offsets[b] = (uint8_t)(best % BLOCK);
            store_entry(least, 8 * (unsigned)value_size(values), b,
                        (uint64_t)value_at(values, best));
        }
    }
    minima->values[level + 1] = (sxl_values){least, blocks, values->type};
    minima->offsets[level] = offsets;
    return SXL_OK;
}

sxl_status build_minima(context_t *context, const sxl_values *values, minima_t *minima)
{
    minima->values[0] = *values;
    for (unsigned level = 0; level < MINIMA_LEVELS; level++)
        TRY(summarize(context, minima, level));
    return build_sparse_table(context, &minima->values[MINIMA_LEVELS], &minima->top);
}

static size_t minimum_at(const minima_t *minima, unsigned level, size_t i, size_t j)
{
    const sxl_values *values = &minima->values[level];

    if (level == MINIMA_LEVELS)
        return sparse_minimum(&minima->top, i, j);
    if (j - i < (size_t)2 * BLOCK)
        return scan_minimum(values, i, j);

    /* The minimum of the blocks that cover the range usually lies inside it. */
    size_t block = minimum_at(minima, level + 1, i / BLOCK, j / BLOCK);
    size_t best = block * BLOCK + minima->offsets[level][block];
    if (i <= best && best <= j)
        return best;

    block = minimum_at(minima, level + 1, i / BLOCK + 1, j / BLOCK - 1);
    best = block * BLOCK + minima->offsets[level][block];
    best = lesser(values, scan_minimum(values, i, i | (BLOCK - 1)), best);
    return lesser(values, best, scan_minimum(values, j - j % BLOCK, j));
}

size_t find_minimum(const minima_t *minima, size_t i, size_t j)
{
    return minimum_at(minima, 0, i, j);
}

void find_minima(const minima_t *minima, const sxl_pair *ranges, size_t count, uint64_t *answers)
{
    for (size_t q = 0; q < count; q++) {
        if (q + AHEAD < count) {
            PREFETCH(value_address(&minima->values[0], ranges[q + AHEAD].first));
            PREFETCH(value_address(&minima->values[0], ranges[q + AHEAD].second));
        }
        answers[q] = minimum_at(minima, 0, ranges[q].first, ranges[q].second);
    }
}

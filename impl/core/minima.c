#include "core/minima.h"

#include "core/parallel.h"
#include "core/short_scan.h"

/* Longer blocks save space and lengthen the scans. */
enum {
    BLOCK = TUNED(SHORT_SCAN, 4)
};

/* Ranges that pass through each stage together, so that their cache misses overlap. */
enum {
    GROUP = TUNED(128, 3)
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
            size_t best =
                short_minimum(values, b * BLOCK, MIN((b + 1) * BLOCK, values->length) - 1);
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

static inline size_t block_minimum(const minima_t *minima, unsigned level, size_t block)
{
    return block * BLOCK + minima->offsets[level][block];
}

static inline sxl_pair inner_blocks(sxl_pair range)
{
    return (sxl_pair){range.first / BLOCK + 1, range.second / BLOCK - 1};
}

/* The minimum of a range that spans several blocks, given which inner block, if any, is least. */
static size_t with_edges(const minima_t *minima, unsigned level, sxl_pair range, size_t block)
{
    const sxl_values *values = &minima->values[level];
    size_t left = short_minimum(values, range.first, range.first | (BLOCK - 1));
    size_t right = short_minimum(values, range.second - range.second % BLOCK, range.second);
    size_t edge = lesser(values, left, right);

    if (range.second / BLOCK - range.first / BLOCK < 2)
        return edge;
    int64_t inner = value_at(&minima->values[level + 1], block);
    int64_t least = value_at(values, edge);
    bool edge_wins = (least < inner) | ((least == inner) & (edge == left));
    return edge_wins ? edge : block_minimum(minima, level, block);
}

static size_t minimum_at(const minima_t *minima, unsigned level, sxl_pair range)
{
    if (level == MINIMA_LEVELS)
        return sparse_minimum(&minima->top, range.first, range.second);
    if (range.second - range.first < BLOCK)
        return short_minimum(&minima->values[level], range.first, range.second);

    /* The minimum of the blocks that cover the range usually lies inside it. */
    sxl_pair cover = {range.first / BLOCK, range.second / BLOCK};
    size_t best = block_minimum(minima, level, minimum_at(minima, level + 1, cover));
    if (range.first <= best && best <= range.second)
        return best;
    sxl_pair inner = inner_blocks(range);
    return with_edges(minima, level, range,
                      inner.first <= inner.second ? minimum_at(minima, level + 1, inner) : 0);
}

size_t find_minimum(const minima_t *minima, size_t i, size_t j)
{
    return minimum_at(minima, 0, (sxl_pair){i, j});
}

static inline void prefetch_values(const sxl_values *values, size_t i, size_t j)
{
    PREFETCH(value_address(values, i));
    PREFETCH(value_address(values, (i + j) / 2));
    PREFETCH(value_address(values, j));
    if (values->type == SXL_INT64) {
        PREFETCH(value_address(values, (3 * i + j) / 4));
        PREFETCH(value_address(values, (i + 3 * j) / 4));
    }
}

static void top_minima(const sparse_table_t *top, const sxl_pair *ranges, size_t count,
                       uint64_t *answers)
{
    for (size_t q = 0; q < count; q++)
        answers[q] = sparse_minimum(top, ranges[q].first, ranges[q].second);
}

/* minimum_at for a group. Each stage lists, without a branch, the ranges that go on to the next. */
static void minima_at(const minima_t *minima, unsigned level, const sxl_pair *ranges, size_t count,
                      uint64_t *answers)
{
    uint8_t shorts[GROUP], longs[GROUP];
    size_t short_count = 0, long_count = 0, missed = 0;
    sxl_pair above[GROUP];
    uint64_t blocks[GROUP];

    if (level == MINIMA_LEVELS || count == 0) {
        top_minima(&minima->top, ranges, count, answers);
        return;
    }
    const sxl_values *values = &minima->values[level];
    for (size_t q = 0; q < count; q++) {
        bool is_short = ranges[q].second - ranges[q].first < BLOCK;
        shorts[short_count] = longs[long_count] = (uint8_t)q;
        above[long_count] = (sxl_pair){ranges[q].first / BLOCK, ranges[q].second / BLOCK};
        short_count += is_short;
        long_count += !is_short;
    }
    for (size_t k = 0; k < short_count; k++)
        prefetch_values(values, ranges[shorts[k]].first, ranges[shorts[k]].second);

    minima_at(minima, level + 1, above, long_count, blocks);
    for (size_t k = 0; k < long_count; k++)
        PREFETCH(&minima->offsets[level][blocks[k]]);
    for (size_t k = 0; k < long_count; k++) {
        uint8_t q = longs[missed] = longs[k];
        answers[q] = block_minimum(minima, level, blocks[k]);
        missed += answers[q] - ranges[q].first > ranges[q].second - ranges[q].first;
    }
    for (size_t k = 0; k < missed; k++) {
        sxl_pair range = ranges[longs[k]];
        prefetch_values(values, range.first, range.first | (BLOCK - 1));
        prefetch_values(values, range.second - range.second % BLOCK, range.second);
        above[k] = inner_blocks(range);
        above[k].second = MAX(above[k].first, above[k].second); /* if empty, it is not used */
    }

    for (size_t k = 0; k < short_count; k++)
        answers[shorts[k]] =
            short_minimum(values, ranges[shorts[k]].first, ranges[shorts[k]].second);
    minima_at(minima, level + 1, above, missed, blocks);
    for (size_t k = 0; k < missed; k++)
        answers[longs[k]] = with_edges(minima, level, ranges[longs[k]], blocks[k]);
}

void find_minima(const minima_t *minima, const sxl_pair *ranges, size_t count, uint64_t *answers)
{
    if (count == 1)
        *answers = minimum_at(minima, 0, *ranges);
    for (size_t q = 0; count > 1 && q < count; q += GROUP)
        minima_at(minima, 0, ranges + q, MIN(count - q, (size_t)GROUP), answers + q);
}

#include "core/minima.h"

#include "core/parallel.h"
#include "core/short_scan.h"

enum {
    BLOCK = TUNED(64, 4),
    SCANNED = TUNED(SHORT_SCAN, 2), /* a range this short is read as it is */
    SPAN = BLOCK * BLOCK            /* values under one of the top level's */
};

/* Ranges that pass through each stage together, so that their cache misses overlap. */
enum {
    GROUP = TUNED(64, 3)
};

/* A level's values, with a type that the compiler knows. */
SPECIALIZE sxl_values level_of(const minima_t *minima, sxl_value_type type, unsigned level)
{
    return (sxl_values){minima->values[level].data, minima->values[level].length, type};
}

#define BY_TYPE(function, minima, ...)                                                             \
    ((minima)->values->type == SXL_UINT32 ? function(minima, SXL_UINT32, __VA_ARGS__)              \
                                          : function(minima, SXL_INT64, __VA_ARGS__))

SPECIALIZE void summarize_blocks(const minima_t *minima, sxl_value_type type, unsigned level,
                                 span_t blocks, void *least)
{
    sxl_values values = level_of(minima, type, level);

    for (size_t b = blocks.from; b < blocks.to; b++) {
        size_t count = MIN(values.length - b * BLOCK, (size_t)BLOCK);
        int64_t from_start = INT64_MAX, from_end = INT64_MAX;
        stairs_t stairs = {0, 0};
        for (size_t k = 0; k < count; k++) {
            int64_t early = value_at(&values, b * BLOCK + k);
            int64_t late = value_at(&values, b * BLOCK + count - 1 - k);
            stairs = (stairs_t){stairs.prefixes >> 1 | (uint64_t)(early < from_start) << 63,
                                2 * stairs.suffixes + (late <= from_end)};
            from_start = MIN(from_start, early);
            from_end = MIN(from_end, late);
        }
        minima->stairs[level][b] = (stairs_t){stairs.prefixes >> (64 - count) | 1, stairs.suffixes};
        store_entry(least, 8 * (unsigned)value_size(&values), b, (uint64_t)from_end);
    }
}

static sxl_status summarize(context_t *context, minima_t *minima, unsigned level)
{
    const sxl_values *values = &minima->values[level];
    size_t blocks = divide_up(values->length, BLOCK);
    unsigned parts = parts_for(context->job.threads, values->length);
    void *least;

    NEW_ENTRIES(context, least, blocks, 8 * value_size(values));
    NEW(context, minima->stairs[level], blocks);
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++)
        BY_TYPE(summarize_blocks, minima, level, part_of(blocks, part, parts), least);
    minima->values[level + 1] = (sxl_values){least, blocks, values->type};
    return SXL_OK;
}

/* The leftmost minimum from i to the end of its block, and from the start of j's block to j. */
static inline size_t minimum_after(const stairs_t *stairs, size_t i)
{
    return i + lowest_bit(stairs[i / BLOCK].suffixes >> i % BLOCK);
}

static inline size_t minimum_before(const stairs_t *stairs, size_t j)
{
    return j - (63 - floor_log2(stairs[j / BLOCK].prefixes << (63 - j % BLOCK)));
}

sxl_status build_minima(context_t *context, const sxl_values *values, minima_t *minima)
{
    minima->values[0] = *values;
    for (unsigned level = 0; level < MINIMA_LEVELS; level++)
        TRY(summarize(context, minima, level));
    NEW(context, minima->places, minima->values[MINIMA_LEVELS].length);
    for (size_t k = 0; k < minima->values[MINIMA_LEVELS].length; k++)
        minima->places[k] = (index_t)minimum_after(
            minima->stairs[0], BLOCK * minimum_after(minima->stairs[1], BLOCK * k));
    return build_sparse_table(context, &minima->values[MINIMA_LEVELS], &minima->top);
}

/* `b` if it is to be taken, else `a`, in a form that the compiler does not turn into a branch. */
static inline size_t choose(bool take, size_t a, size_t b)
{
    return a ^ ((a ^ b) & -(size_t)take);
}

SPECIALIZE size_t lesser_of(const sxl_values *values, size_t left, size_t right)
{
    return choose(value_at(values, right) < value_at(values, left), left, right);
}

/* The minimum of the spans that cover a wide range usually lies inside it. */
SPECIALIZE size_t guess(const minima_t *minima, sxl_value_type type, sxl_pair range)
{
    sxl_values values = level_of(minima, type, MINIMA_LEVELS);
    sxl_pair spans = covering_minima(&minima->top, range.first / SPAN, range.second / SPAN);

    return minima->places[lesser_of(&values, spans.first, spans.second)];
}

static inline bool is_inside(sxl_pair range, size_t i)
{
    return i - range.first <= range.second - range.first;
}

static inline bool is_scanned(sxl_pair range)
{
    return (range.second - range.first < SCANNED) | (range.first / BLOCK == range.second / BLOCK);
}

static size_t scan(const sxl_values *values, sxl_pair range)
{
    if (range.second - range.first < SCANNED)
        return short_minimum(values, range.first, range.second);
    return lesser_of(values, short_minimum(values, range.first, range.first + SCANNED - 1),
                     short_minimum(values, range.second + 1 - SCANNED, range.second));
}

/* The least of the blocks from `first` to `second`. */
SPECIALIZE size_t least_block(const minima_t *minima, sxl_value_type type, sxl_pair blocks)
{
    sxl_values values = level_of(minima, type, 1);
    size_t first = blocks.first / BLOCK, last = blocks.second / BLOCK;
    size_t best = minimum_after(minima->stairs[1], blocks.first);
    size_t right = minimum_before(minima->stairs[1], blocks.second);

    if (first == last) {
        best = choose(right >= blocks.first, best, right);
        return best <= blocks.second ? best : scan(&minima->values[1], blocks);
    }
    if (last - first > 1) {
        sxl_values top = level_of(minima, type, MINIMA_LEVELS);
        sxl_pair spans = covering_minima(&minima->top, first + 1, last - 1);
        best = lesser_of(
            &values, best,
            minimum_after(minima->stairs[1], BLOCK * lesser_of(&top, spans.first, spans.second)));
    }
    return lesser_of(&values, best, right);
}

/* The three parts of a range that spans blocks: its edges' minima, and the least block between. */
typedef struct {
    size_t left, block, right;
    int64_t inner;
    const void *left_value, *right_value;
} parts_t;

SPECIALIZE const void *edge_value(const minima_t *minima, sxl_value_type type, size_t i,
                                  int64_t inner)
{
    sxl_values values = level_of(minima, type, 0);
    sxl_values least = level_of(minima, type, 1);

    /* A block that cannot win need not be read: its minimum loses just as well. */
    return value_at(&least, i / BLOCK) > inner ? value_address(&least, i / BLOCK)
                                               : value_address(&values, i);
}

/* Where no block lies between, its minimum is one that never wins. */
SPECIALIZE parts_t split(const minima_t *minima, sxl_value_type type, sxl_pair range)
{
    sxl_values least = level_of(minima, type, 1);
    sxl_pair blocks = {range.first / BLOCK + 1, range.second / BLOCK - 1};
    parts_t parts = {minimum_after(minima->stairs[0], range.first), blocks.second,
                     minimum_before(minima->stairs[0], range.second), .inner = INT64_MAX};

    if (blocks.first < blocks.second)
        parts.block = least_block(minima, type, blocks);
    parts.inner = blocks.first <= blocks.second ? value_at(&least, parts.block) : parts.inner;
    parts.left_value = edge_value(minima, type, parts.left, parts.inner);
    parts.right_value = edge_value(minima, type, parts.right, parts.inner);
    return parts;
}

SPECIALIZE size_t join(const minima_t *minima, sxl_value_type type, const parts_t *parts)
{
    int64_t left = value_at(&(sxl_values){parts->left_value, 1, type}, 0);
    int64_t right = value_at(&(sxl_values){parts->right_value, 1, type}, 0);
    size_t best = choose(parts->inner < left, parts->left,
                         minimum_after(minima->stairs[0], BLOCK * parts->block));

    return choose(right < MIN(left, parts->inner), best, parts->right);
}

SPECIALIZE size_t find_one(const minima_t *minima, sxl_value_type type, sxl_pair range)
{
    if (range.second - range.first >= SPAN) {
        size_t best = guess(minima, type, range);
        if (is_inside(range, best))
            return best;
    }
    PREFETCH(value_address(minima->values, range.first));
    PREFETCH(value_address(minima->values, range.second));
    if (is_scanned(range))
        return scan(minima->values, range);
    parts_t parts = split(minima, type, range);
    return join(minima, type, &parts);
}

size_t find_minimum(const minima_t *minima, size_t i, size_t j)
{
    return BY_TYPE(find_one, minima, (sxl_pair){i, j});
}

/* find_one for a group. Each stage lists, without a branch, the ranges that go on to the next. */
SPECIALIZE void find_group(const minima_t *minima, sxl_value_type type, const sxl_pair *ranges,
                           size_t count, uint64_t *answers)
{
    sxl_values values = level_of(minima, type, 0);
    sxl_values least = level_of(minima, type, 1);
    uint8_t scans[GROUP], splits[GROUP];
    size_t scan_count = 0, split_count = 0;
    parts_t parts[GROUP];

    for (size_t q = 0; q < count; q++) {
        answers[q] = ranges[q].second - ranges[q].first >= SPAN ? guess(minima, type, ranges[q])
                                                                : UINT64_MAX;
        bool scanned = is_scanned(ranges[q]);
        bool guessed = is_inside(ranges[q], answers[q]);
        scans[scan_count] = splits[split_count] = (uint8_t)q;
        scan_count += scanned;
        split_count += !(scanned | guessed);
    }
    for (size_t k = 0; k < split_count; k++) {
        sxl_pair range = ranges[splits[k]];
        PREFETCH(&minima->stairs[0][range.first / BLOCK]);
        PREFETCH(&minima->stairs[0][range.second / BLOCK]);
        PREFETCH(value_address(&least, range.first / BLOCK));
        PREFETCH(value_address(&least, range.second / BLOCK));
    }
    for (size_t k = 0; k < scan_count; k++) {
        sxl_pair range = ranges[scans[k]];
        for (size_t step = 0, steps = value_size(&values) / 2; step <= steps; step++)
            PREFETCH(
                value_address(&values, range.first + (range.second - range.first) * step / steps));
    }
    for (size_t k = 0; k < split_count; k++) {
        parts[k] = split(minima, type, ranges[splits[k]]);
        PREFETCH(parts[k].left_value);
        PREFETCH(parts[k].right_value);
        PREFETCH(&minima->stairs[0][parts[k].block]);
    }
    for (size_t k = 0; k < scan_count; k++)
        answers[scans[k]] = scan(minima->values, ranges[scans[k]]);
    for (size_t k = 0; k < split_count; k++)
        answers[splits[k]] = join(minima, type, &parts[k]);
}

__attribute__((noinline)) static void find_groups(const minima_t *minima, const sxl_pair *ranges,
                                                  size_t count, uint64_t *answers)
{
    for (size_t q = 0; q < count; q += GROUP)
        BY_TYPE(find_group, minima, ranges + q, MIN(count - q, (size_t)GROUP), answers + q);
}

void find_minima(const minima_t *minima, const sxl_pair *ranges, size_t count, uint64_t *answers)
{
    if (count == 1)
        *answers = find_minimum(minima, ranges->first, ranges->second);
    else
        find_groups(minima, ranges, count, answers);
}

#include "rmq/pm1.h"

/* Four Russians: blocks have only about sqrt(n) shapes, so every query on every shape is tabulated
 * in O(sqrt(n) log^2 n). */
static sxl_status tabulate_shapes(context_t *context, pm1_t *pm1)
{
    size_t block = pm1->block;
    size_t shapes = (size_t)1 << (block - 1);

    NEW(context, pm1->answers, shapes * block * block);
    for (size_t shape = 0; shape < shapes; shape++) {
        for (size_t i = 0; i < block; i++) {
            uint8_t *row = pm1->answers + (shape * block + i) * block;
            int height = 0;
            int least = 0;
            row[i] = (uint8_t)i;
            for (size_t j = i + 1; j < block; j++) {
                height += shape >> (j - 1) & 1 ? 1 : -1;
                row[j] = height < least ? (uint8_t)j : row[j - 1];
                least = MIN(least, height);
            }
        }
    }
    return SXL_OK;
}

/* The minimum of block b from offset i to offset j. */
static size_t within_block(const pm1_t *pm1, size_t b, size_t i, size_t j)
{
    size_t offset = pm1->answers[(pm1->shapes[b] * pm1->block + i) * pm1->block + j];

    SHOW(block_minimum, pm1, b, i, j, offset);
    return b * pm1->block + offset;
}

sxl_status build_pm1(context_t *context, const sxl_values *values, pm1_t *pm1)
{
    size_t n = values->length;
    size_t block = MAX((bit_length(n) + 1) / 2, 1);
    size_t blocks = divide_up(n, block);
    int64_t *least;

    *pm1 = (pm1_t){.values = *values, .block = block};
    TRY(tabulate_shapes(context, pm1));
    NEW(context, pm1->shapes, blocks);
    NEW(context, least, blocks);
    for (size_t b = 0; b < blocks; b++) {
        size_t start = b * block;
        size_t last = MIN(block, n - start) - 1;
        for (size_t k = 0; k < last; k++)
            pm1->shapes[b] |=
                (uint32_t)(value_at(values, start + k + 1) > value_at(values, start + k)) << k;
        least[b] = value_at(values, within_block(pm1, b, 0, last));
    }
    SHOW(blocks, pm1, least, blocks);
    /* 2n / log n minima make a sparse table of O(n) entries. */
    return build_sparse_table(context, &(sxl_values){least, blocks, SXL_INT64}, &pm1->top);
}

size_t pm1_minimum(const pm1_t *pm1, size_t i, size_t j)
{
    size_t block = pm1->block;
    size_t first = i / block;
    size_t last = j / block;

    if (first == last)
        return within_block(pm1, first, i % block, j % block);
    size_t best = within_block(pm1, first, i % block, block - 1);
    if (first + 1 < last) {
        size_t inner = sparse_minimum(&pm1->top, first + 1, last - 1);
        best = lesser(&pm1->values, best, within_block(pm1, inner, 0, block - 1));
    }
    return lesser(&pm1->values, best, within_block(pm1, last, 0, j % block));
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    pm1_t *pm1;

    NEW(context_of(job), pm1, 1);
    *state = pm1;
    return build_pm1(context_of(job), values, pm1);
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    for (size_t q = 0; q < count; q++)
        answers[q] = pm1_minimum(state, queries[q].first, queries[q].second);
}

BACKEND(rmq_pm1, .kind = SXL_KIND_RMQ, .name = "pm1", .time = "O(n) + O(1) a query",
        .space = "O(n)", .flags = SXL_UNIT_STEPS, .build = build, .query = query);

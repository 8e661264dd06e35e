/* The answer to every query, stored in a triangle. */
#include "core/context.h"
#include "core/values.h"

/* The table then takes 64 MiB. */
enum {
    MAX_VALUES = 8192
};

static size_t cell(size_t i, size_t j)
{
    return j * (j + 1) / 2 + i;
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    uint16_t *table;

    NEW(context_of(job), table, cell(0, values->length));
    for (size_t j = 0; j < values->length; j++) {
        for (size_t i = 0; i < j; i++)
            table[cell(i, j)] = (uint16_t)lesser(values, table[cell(i, j - 1)], j);
        table[cell(j, j)] = (uint16_t)j;
    }
    *state = table;
    return SXL_OK;
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const uint16_t *table = state;

    for (size_t q = 0; q < count; q++)
        answers[q] = table[cell(queries[q].first, queries[q].second)];
}

BACKEND(rmq_table, .kind = SXL_KIND_RMQ, .name = "table", .time = "O(n^2) + O(1) a query",
        .space = "O(n^2)", .max_size = MAX_VALUES, .build = build, .query = query);

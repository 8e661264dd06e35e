/* A sparse table, and what can go wrong with range minima. */
#include "fuzz/planted/planted.h"

/* clang-format off */
#define FAULTS(X) \
    X(RIGHTMOST, "rightmost-minimum") \
    X(EXCLUSIVE, "excludes-last") \
    X(SUBTRACTS, "compares-by-subtracting") \
    X(BITS_32, "values-in-32-bits") \
    X(TOP_ROW, "top-row-missing") \
    X(POSITION_16, "positions-in-16-bits")
/* clang-format on */

enum {
    SOUND,
    FAULTS(AS_CONSTANT)
};

typedef struct {
    sxl_values values;
    int fault;
    uint32_t *rows; /* 32 of them, end to end */
} table_t;

static int64_t value(const table_t *table, size_t i)
{
    int64_t whole = table->values.type == SXL_UINT32 ? ((const uint32_t *)table->values.data)[i]
                                                     : ((const int64_t *)table->values.data)[i];

    return table->fault == BITS_32 ? (int32_t)whole : whole;
}

static uint32_t better(const table_t *table, uint32_t left, uint32_t right)
{
    if (table->fault == SUBTRACTS)
        return (int64_t)((uint64_t)value(table, right) - (uint64_t)value(table, left)) < 0 ? right
                                                                                           : left;
    if (value(table, left) == value(table, right))
        return table->fault == RIGHTMOST ? right : left;
    return value(table, right) < value(table, left) ? right : left;
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    size_t n = values->length;
    table_t *table = job->allocate(job, 1, sizeof *table);
    uint32_t *rows = job->allocate(job, 32 * n, sizeof *rows);

    if (!table || !rows)
        return SXL_NO_MEMORY;
    *table = (table_t){*values, fault_of(job), rows};
    *state = table;
    for (uint32_t i = 0; i < n; i++)
        rows[i] = table->fault == POSITION_16 ? (uint16_t)i : i;
    for (size_t half = 1; 2 * half + (table->fault == TOP_ROW) <= n; half *= 2, rows += n)
        for (size_t i = 0; i + 2 * half <= n; i++)
            rows[n + i] = better(table, rows[i], rows[i + half]);
    return SXL_OK;
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const table_t *table = state;

    for (size_t q = 0; q < count; q++) {
        size_t from = queries[q].first;
        size_t to = queries[q].second + (table->fault != EXCLUSIVE || from == queries[q].second);
        size_t level = 63 - (size_t)__builtin_clzll(to - from);
        const uint32_t *row = table->rows + level * table->values.length;
        answers[q] = better(table, row[from], row[to - ((size_t)1 << level)]);
    }
}

#define RMQ(constant, title)                                                                       \
    DESCRIPTOR(constant, title, .kind = SXL_KIND_RMQ, .build = build, .query = query)
#define PLANTED(constant, name) RMQ(constant, "planted-" name)

const sxl_backend planted_rmqs[] = {RMQ(SOUND, "sound-rmq") FAULTS(PLANTED){0}};

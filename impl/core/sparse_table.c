#include "core/sparse_table.h"

#include "core/parallel.h"

sxl_status build_sparse_table(context_t *context, const sxl_values *values, sparse_table_t *table)
{
    size_t n = values->length;
    unsigned parts = parts_for(context->job.threads, n);

    *table = (sparse_table_t){.values = *values};
    for (unsigned k = 1; k < bit_length(n); k++) {
        size_t half = (size_t)1 << (k - 1);
        size_t count = n - 2 * half + 1;
        const index_t *halves = table->rows[k - 1];
        index_t *row;

        NEW(context, row, count);
        PARALLEL_FOR(parts)
        for (unsigned part = 0; part < parts; part++) {
            span_t span = part_of(count, part, parts);
            for (size_t i = span.from; i < span.to; i++)
                row[i] = (index_t)(halves ? lesser(values, halves[i], halves[i + half])
                                          : lesser(values, i, i + 1));
        }
        table->rows[k] = row;
    }
    SHOW(sparse_table, table);
    return SXL_OK;
}

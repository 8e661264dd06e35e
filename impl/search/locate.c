/* From rows to positions. */
#include "search/hits.h"
#include "search/search.h"

typedef struct {
    size_t first; /* the pattern that rows[0] belongs to */
    const sxl_pair *rows;
} batch_t;

static sxl_pair rows_of(const hits_t *hits, size_t pattern)
{
    const batch_t *batch = hits->state;

    return batch->rows[pattern - batch->first];
}

static size_t bound(const hits_t *hits, size_t pattern)
{
    return rows_of(hits, pattern).second - rows_of(hits, pattern).first;
}

static size_t gather(const hits_t *hits, size_t pattern, keyed_t *items, keyed_t *spare)
{
    sxl_pair rows = rows_of(hits, pattern);

    (void)spare;
    for (size_t row = rows.first; row < rows.second; row++)
        items[row - rows.first].key = position_at(hits->index, row);
    return rows.second - rows.first;
}

static void mark(const hits_t *hits, size_t pattern, uint64_t *bits)
{
    sxl_pair rows = rows_of(hits, pattern);

    for (size_t row = rows.first; row < rows.second; row++)
        set_bit(bits, position_at(hits->index, row));
}

static sxl_status report_batch(void *state, size_t first, const sxl_pair *rows, size_t count)
{
    hits_t *hits = state;

    *(batch_t *)hits->state = (batch_t){first, rows};
    return report_hits(hits, first, first + count);
}

sxl_status report_rows(context_t *context, const sxl_index *index, sxl_pair rows,
                       sxl_hit_visitor *visit, void *user)
{
    hits_t hits = {context, index, visit, user, &(batch_t){0}, bound, gather, .mark = mark};

    return report_batch(&hits, 0, &rows, 1);
}

sxl_status locate(context_t *context, const sxl_search *search, const sxl_pattern *patterns,
                  size_t count, sxl_hit_visitor *visit, void *user)
{
    hits_t hits = {context,       &search->index, visit,  user,
                   &(batch_t){0}, bound,          gather, .mark = mark};

    return for_each_batch(context, search, patterns, count, report_batch, &hits);
}

sxl_status sxl_locate(const sxl_search *search, const sxl_pattern *patterns, size_t count,
                      sxl_hit_visitor *visit, void *user, const sxl_options *options)
{
    RETURN_DONE(options, locate(&context, search, patterns, count, visit, user));
}

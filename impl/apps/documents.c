/* Which documents hold a pattern, and how many, at a cost that ignores how often they do. */
#include "apps/documents.h"

#include "core/batch.h"
#include "search/hits.h"
#include "search/search.h"

struct sxl_documents {
    context_t memory;
    const sxl_search *search;
    void *previous;  /* for each row, one past the last row above it of the same document, or 0 */
    structure_t rmq; /* over `previous` */
    void *repeated;
};

/* Queries in one batch: enough to keep threads busy, few enough to take no room. */
enum {
    BATCH = TUNED(1 << 16, 5)
};

static sxl_status link_rows(context_t *context, const sxl_index *index, void **previous)
{
    size_t *last;

    NEW_ENTRIES(context, *previous, index->text.length, index->width);
    NEW(context, last, index->text.documents);
    for (size_t row = 0; row < index->text.length; row++) {
        size_t document = document_of(&index->text, position_at(index, row));
        store_entry(*previous, index->width, row, last[document]);
        last[document] = row + 1;
    }
    release(context, last);
    return SXL_OK;
}

/*
 * Two leaves of a document with none of it between them are one leaf too many for their LCA and
 * every node above. The LCA is the interval that has a child border at the LCP array's minimum
 * between the two, so the surplus is booked on that row, and a subtree sums a range of rows.
 */
sxl_status count_repeated(context_t *context, const sxl_index *index, void **repeated)
{
    size_t n = index->text.length;
    unsigned width = index->width;
    sxl_index whole;
    structure_t lca;
    void *previous;
    sxl_pair *pairs;
    uint64_t *borders;

    NEW_ENTRIES(context, *repeated, n, width);
    size_t mark = context->serial;
    TRY(with_lcp(context, index, &whole));
    sxl_values lcp = values_by_row(index, whole.arrays.lcp);
    TRY(build_structure(context, SXL_KIND_RMQ, context->options.rmq, &lcp, &lca));
    TRY(link_rows(context, index, &previous));
    NEW(context, pairs, MIN(n, (size_t)BATCH));
    NEW(context, borders, MIN(n, (size_t)BATCH));
    for (size_t row = 0; row < n;) {
        size_t count = 0;
        for (; row < n && count < BATCH; row++)
            if (load_entry(previous, width, row))
                pairs[count++] = (sxl_pair){load_entry(previous, width, row), row};
        TRY(run_batch(context, &lca, pairs, count, borders));
        for (size_t k = 0; k < count; k++)
            store_entry(*repeated, width, borders[k], load_entry(*repeated, width, borders[k]) + 1);
    }
    for (size_t row = 1; row < n; row++)
        store_entry(*repeated, width, row,
                    load_entry(*repeated, width, row) + load_entry(*repeated, width, row - 1));
    release_since(context, mark);
    return SXL_OK;
}

static sxl_status build(context_t *context, const sxl_search *search, unsigned flags,
                        sxl_documents **built)
{
    const sxl_index *index = &search->index;
    sxl_documents *documents;

    NEW(context, documents, 1);
    *built = documents;
    documents->search = search;
    if (flags & SXL_FOR_COUNTING)
        TRY(count_repeated(context, index, &documents->repeated));
    if (!(flags & SXL_FOR_LISTING))
        return SXL_OK;
    TRY(link_rows(context, index, &documents->previous));
    sxl_values values = values_by_row(index, documents->previous);
    TRY(build_structure(context, SXL_KIND_RMQ, context->options.rmq, &values, &documents->rmq));
    return afford_queries(context, &documents->rmq, index->text.documents);
}

sxl_status sxl_documents_build(const sxl_search *search, unsigned flags, const sxl_options *options,
                               sxl_documents **documents)
{
    RETURN_BUILT(options, documents, build(&context, search, flags, documents));
}

void sxl_documents_free(sxl_documents *documents)
{
    if (documents)
        close_context(&documents->memory, SXL_OK);
}

typedef struct {
    const sxl_documents *documents;
    uint64_t *counts;
    size_t first; /* the pattern that rows[0] belongs to */
    const sxl_pair *rows;
} batch_t;

static size_t bound(const hits_t *hits, size_t pattern)
{
    const batch_t *batch = hits->state;
    sxl_pair rows = batch->rows[pattern - batch->first];

    return MIN(rows.second - rows.first, hits->index->text.documents) + 1;
}

/* Muthukrishnan: a document's first row among a pattern's is one whose previous row lies above them
 * all. If the minimum of a range is not such a row, the range has none. */
static size_t gather(const hits_t *hits, size_t pattern, keyed_t *items, keyed_t *ranges)
{
    const batch_t *batch = hits->state;
    const sxl_index *index = hits->index;
    sxl_pair rows = batch->rows[pattern - batch->first];
    size_t found = 0;

    ranges[0] = (keyed_t){rows.first, rows.second};
    for (size_t pending = 1; pending > 0;) {
        keyed_t range = ranges[--pending];
        if (range.key == range.value)
            continue;
        size_t row = ask_structure(&batch->documents->rmq, range.key, range.value - 1);
        if (load_entry(batch->documents->previous, index->width, row) > rows.first)
            continue;
        items[found++].key = document_of(&index->text, position_at(index, row));
        ranges[pending++] = (keyed_t){range.key, row};
        ranges[pending++] = (keyed_t){row + 1, range.value};
    }
    return found;
}

static sxl_status list_batch(void *state, size_t first, const sxl_pair *rows, size_t count)
{
    hits_t *hits = state;
    batch_t *batch = hits->state;

    batch->first = first;
    batch->rows = rows;
    return report_hits(hits, first, first + count);
}

static sxl_status list(context_t *context, const sxl_documents *documents,
                       const sxl_pattern *patterns, size_t count, sxl_hit_visitor *visit,
                       void *user)
{
    const sxl_index *index = &documents->search->index;
    hits_t hits = {context,
                   index,
                   visit,
                   user,
                   &(batch_t){.documents = documents},
                   bound,
                   gather,
                   .room = index->text.documents + 1};

    if (!documents->previous)
        return FAIL(context, SXL_BAD_INPUT, "the documents were built without SXL_FOR_LISTING");
    return for_each_batch(context, documents->search, patterns, count, list_batch, &hits);
}

sxl_status sxl_documents_list(const sxl_documents *documents, const sxl_pattern *patterns,
                              size_t count, sxl_hit_visitor *visit, void *user,
                              const sxl_options *options)
{
    RETURN_DONE(options, list(&context, documents, patterns, count, visit, user));
}

static sxl_status count_batch(void *state, size_t first, const sxl_pair *rows, size_t count)
{
    const batch_t *batch = state;
    const sxl_documents *documents = batch->documents;

    for (size_t q = 0; q < count; q++)
        batch->counts[first + q] = documents_in(&documents->search->index, documents->repeated,
                                                rows[q].first, rows[q].second);
    return SXL_OK;
}

static sxl_status count_all(context_t *context, batch_t batch, const sxl_pattern *patterns,
                            size_t count)
{
    if (!batch.documents->repeated)
        return FAIL(context, SXL_BAD_INPUT, "the documents were built without SXL_FOR_COUNTING");
    return for_each_batch(context, batch.documents->search, patterns, count, count_batch, &batch);
}

sxl_status sxl_documents_count(const sxl_documents *documents, const sxl_pattern *patterns,
                               size_t count, uint64_t *counts, const sxl_options *options)
{
    RETURN_DONE(options,
                count_all(&context, (batch_t){documents, .counts = counts}, patterns, count));
}

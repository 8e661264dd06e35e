/*
 * Top-down over the LCP intervals, which are the suffix tree without the tree. The minima of the
 * LCP array inside an interval are its depth and the borders of its children, so the leftmost one
 * splits off the first child.
 */
#include "core/batch.h"
#include "core/width.h"
#include "search/search.h"

typedef struct {
    const sxl_index *index;
    structure_t rmq;
} intervals_t;

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    context_t *context = context_of(job);
    sxl_values lcp = values_by_row(index_of(arrays), arrays->lcp);
    intervals_t *intervals;

    NEW(context, intervals, 1);
    intervals->index = index_of(arrays);
    *state = intervals;
    TRY(build_structure(context, SXL_KIND_RMQ, context->options.rmq, &lcp, &intervals->rmq));
    return afford_queries(context, &intervals->rmq, lcp.length);
}

/* Each suffix that ends at a node is a child of its own, and every document may have one. They come
 * first, and are passed over by bisection. Returns the first other row. */
static size_t skip_ended(const sxl_index *index, sxl_pair rows, size_t depth)
{
    if (suffix_length(&index->text, position_at(index, rows.first)) > depth)
        return rows.first;
    rows.second = MIN(rows.second, rows.first + index->text.documents);
    while (rows.first < rows.second) {
        size_t middle = rows.first + (rows.second - rows.first) / 2;
        if (suffix_length(&index->text, position_at(index, middle)) > depth)
            rows.second = middle;
        else
            rows.first = middle + 1;
    }
    return rows.first;
}

/* The rows are always one or more whole children of a node, and hold every occurrence. */
static sxl_pair descend(const intervals_t *intervals, sxl_pattern pattern)
{
    const sxl_index *index = intervals->index;
    sxl_pair rows = {0, index->text.length};
    size_t matched = 0;

    while (rows.first < rows.second) {
        size_t border = rows.second;
        size_t depth = pattern.length;
        if (rows.second - rows.first > 1) {
            border = ask_structure(&intervals->rmq, rows.first + 1, rows.second - 1);
            depth = MIN(lcp_at(index, border), pattern.length);
        }
        sxl_pattern to_child = {pattern.symbols, MIN(depth + 1, pattern.length)};
        int order =
            compare_suffix(&index->text, position_at(index, rows.first), to_child, &matched);
        if (matched < depth || order > 0)
            break;
        if (depth == pattern.length)
            return rows;
        if (order == 0)
            rows.second = border;
        else if (index->text.documents > 1 && border < rows.second)
            rows.first = skip_ended(index, (sxl_pair){border, rows.second}, depth);
        else
            rows.first = border;
    }
    return (sxl_pair){0, 0};
}

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    for (size_t q = 0; q < count; q++)
        rows[q] = descend(state, patterns[q]);
}

BACKEND(search_intervals, .kind = SXL_KIND_SEARCH, .name = "intervals",
        .time = "O(n) + O(p (sigma + log d)) a pattern", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS | SXL_NEEDS_LCP, .prepare = prepare,
        .search = search);

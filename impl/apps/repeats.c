/* Substrings that occur often, or in many documents. Each is a run of rows that share a prefix. */
#include "apps/documents.h"
#include "apps/intervals.h"
#include "core/parallel.h"
#include "core/radix.h"

typedef struct {
    context_t *context;
    sxl_index index; /* with its LCP array */
    sxl_repeat_query query;
    void *repeated; /* if documents are counted, not occurrences */

    /* Results are sorted by length in two sweeps: one counts, and one places. */
    VECTOR(size_t) places; /* for each length */
    keyed_t *found;        /* position and count; NULL during the first sweep */

    size_t seen;        /* rows whose preceding symbols were compared */
    size_t last_change; /* the last of them that differs in that from the row above */
} repeats_t;

static size_t weight_of(const repeats_t *repeats, const sxl_interval *interval)
{
    return repeats->repeated
               ? documents_in(&repeats->index, repeats->repeated, interval->left, interval->right)
               : interval->right - interval->left;
}

static sxl_status offer(repeats_t *repeats, const sxl_interval *interval)
{
    size_t weight = weight_of(repeats, interval);

    if (weight < repeats->query.min_count || interval->depth < repeats->query.min_length)
        return SXL_OK;
    /* One length for all results needs only one counter. */
    size_t slot = repeats->query.kind == SXL_MAXIMAL ? interval->depth : 0;
    while (repeats->places.count <= slot)
        PUSH(repeats->context, repeats->places, 0);
    size_t place = repeats->places.items[slot]++;
    if (repeats->found)
        repeats->found[place] = (keyed_t){interval->first, weight};
    return SXL_OK;
}

/* The rows of a substring of one length run until the LCP array falls below it. */
static sxl_status offer_length(repeats_t *repeats)
{
    const sxl_index *index = &repeats->index;
    size_t length = repeats->query.length;

    for (size_t row = 0; length > 0 && row < index->text.length;) {
        sxl_interval run = {length, row, .first = position_at(index, row)};
        while (++row < index->text.length && lcp_at(index, row) >= length)
            run.first = MIN(run.first, position_at(index, row));
        run.right = row;
        if (row - run.left >= repeats->query.min_count &&
            unbroken_length(&index->pieces, run.first) >= length)
            TRY(offer(repeats, &run));
    }
    return SXL_OK;
}

/* The symbol before a row's suffix; at a piece's start, one that no other row has. */
static uint64_t preceding(const sxl_index *index, size_t row)
{
    const text_t *text = &index->pieces;
    size_t i = position_at(index, row);

    if (row + AHEAD < text->length)
        PREFETCH(text_address(text, position_at(index, row + AHEAD)));
    return i > document_start(text, document_of(text, i)) ? text_symbol(text, i - 1)
                                                          : ~(uint64_t)row;
}

/* An inner node cannot be extended to the right. It cannot to the left either, if the symbols
 * before its rows are not all the same. */
static sxl_status offer_if_maximal(void *state, const sxl_interval *interval)
{
    repeats_t *repeats = state;

    for (; repeats->seen < interval->right; repeats->seen++)
        if (preceding(&repeats->index, repeats->seen) !=
            preceding(&repeats->index, repeats->seen - 1))
            repeats->last_change = repeats->seen;
    return repeats->last_change > interval->left ? offer(repeats, interval) : SXL_OK;
}

/* With one occurrence allowed, so is a whole piece that occurs nowhere else. */
static sxl_status offer_maximal(repeats_t *repeats)
{
    const sxl_index *index = &repeats->index;
    const text_t *text = &index->pieces;

    for (size_t row = 0; repeats->query.min_count == 1 && row < text->length; row++) {
        size_t i = position_at(index, row);
        size_t shared =
            MAX(lcp_at(index, row), row + 1 < text->length ? lcp_at(index, row + 1) : 0);
        if (i == document_start(text, document_of(text, i)) && unbroken_length(text, i) > shared)
            TRY(offer(repeats, &(sxl_interval){suffix_length(text, i), row, row + 1, i}));
    }
    repeats->seen = 1;
    repeats->last_change = 0;
    return visit_intervals(repeats->context, index, offer_if_maximal, repeats);
}

static sxl_status raise_length(void *state, const sxl_interval *interval)
{
    repeats_t *repeats = state;

    if (interval->depth > repeats->query.length &&
        weight_of(repeats, interval) >= repeats->query.min_count)
        repeats->query.length = interval->depth;
    return SXL_OK;
}

static sxl_status find_longest(repeats_t *repeats)
{
    const text_t *text = &repeats->index.pieces;

    repeats->query.length = 0;
    for (size_t d = 0; repeats->query.min_count == 1 && d < text->documents; d++)
        repeats->query.length =
            MAX(repeats->query.length, unbroken_length(text, document_start(text, d)));
    return visit_intervals(repeats->context, &repeats->index, raise_length, repeats);
}

static sxl_status report(const repeats_t *repeats, sxl_repeat_visitor *visit, void *user)
{
    for (size_t slot = repeats->places.count; slot-- > 0;) {
        size_t from = slot ? repeats->places.items[slot - 1] : 0;
        size_t count = repeats->places.items[slot] - from;
        size_t length = repeats->query.kind == SXL_MAXIMAL ? slot : repeats->query.length;
        if (count > 1)
            TRY(radix_sort(repeats->context, repeats->found + from, count));
        for (const keyed_t *item = repeats->found + from; count-- > 0; item++)
            if (visit(user, &(sxl_repeat){length, item->value, item->key}))
                return SXL_STOPPED;
    }
    return SXL_OK;
}

static sxl_status find(context_t *context, const sxl_index *index, sxl_repeat_query query,
                       bool by_documents, sxl_repeat_visitor *visit, void *user)
{
    sxl_status (*sweep)(repeats_t *) = query.kind == SXL_MAXIMAL ? offer_maximal : offer_length;
    repeats_t repeats = {context, .query = query};

    if ((unsigned)query.kind > SXL_OF_LENGTH)
        return FAIL(context, SXL_BAD_INPUT, "the kind of repeat is unknown");
    if (!query.min_count)
        repeats.query.min_count = by_documents ? index->text.documents : 2;
    repeats.query.min_length = MAX(query.min_length, 1);
    TRY(with_matching_lcp(context, index, &repeats.index));
    if (by_documents)
        TRY(count_repeated(context, &repeats.index, &repeats.repeated));
    if (query.kind == SXL_LONGEST)
        TRY(find_longest(&repeats));
    TRY(sweep(&repeats));
    size_t total = counts_to_offsets(repeats.places.items, repeats.places.count);
    NEW(context, repeats.found, total);
    TRY(sweep(&repeats));
    return report(&repeats, visit, user);
}

sxl_status sxl_repeats(const sxl_index *index, const sxl_repeat_query *query,
                       sxl_repeat_visitor *visit, void *user, const sxl_options *options)
{
    RETURN_DONE(options,
                find(&context, index, query ? *query : (sxl_repeat_query){0}, false, visit, user));
}

sxl_status sxl_common(const sxl_index *index, uint64_t min_documents, sxl_repeat_visitor *visit,
                      void *user, const sxl_options *options)
{
    RETURN_DONE(options, find(&context, index, (sxl_repeat_query){.min_count = min_documents}, true,
                              visit, user));
}

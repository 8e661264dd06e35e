#include "search/hits.h"

#include "core/parallel.h"

/* The buffer holds this many candidates, or one for each SPARSENESS positions if that is more: as
 * much memory as the bits take. */
enum {
    LEAST_BUFFER = TUNED(1 << 16, 6),
    SPARSENESS = 256
};

/* Reports the marked candidates that are accepted, and leaves all bits clear. */
static sxl_status report_marked(hits_t *hits, size_t pattern)
{
    size_t words = divide_up(hits->index->text.length, 64);
    uint64_t *bits = hits->bits;

    if (hits->accept) {
        OMP(parallel for schedule(dynamic, 256) num_threads(parts_for(hits->context->job.threads, 64 * words)))
        for (size_t word = 0; word < words; word++)
            for (uint64_t rest = bits[word]; rest; rest &= rest - 1)
                if (!hits->accept(hits, pattern, 64 * word + lowest_bit(rest)))
                    bits[word] ^= rest & -rest;
    }
    for (size_t word = 0; word < words; word++)
        for (; bits[word]; bits[word] &= bits[word] - 1)
            if (hits->visit(hits->user, pattern, 64 * word + lowest_bit(bits[word])))
                return SXL_STOPPED;
    return SXL_OK;
}

static sxl_status need_bits(hits_t *hits)
{
    if (!hits->bits)
        NEW(hits->context, hits->bits, hits->index->text.length / 64 + 1);
    return SXL_OK;
}

sxl_status report_everywhere(hits_t *hits, size_t pattern)
{
    size_t n = hits->index->text.length;

    TRY(need_bits(hits));
    memset(hits->bits, 0xff, n / 64 * sizeof *hits->bits);
    hits->bits[n / 64] = ((uint64_t)1 << n % 64) - 1;
    return report_marked(hits, pattern);
}

/* Leaves a pattern's hits at the start of `items`, sorted and distinct, and returns their number.
 */
static size_t sort_hits(const hits_t *hits, size_t pattern, keyed_t *items, keyed_t *spare)
{
    size_t count = hits->gather(hits, pattern, items, spare);
    uint64_t last = UINT64_MAX;
    size_t kept = 0;

    radix_sort_with(items, spare, count);
    for (size_t k = 0; k < count; k++) {
        uint64_t key = items[k].key;
        if (key != last && (!hits->accept || hits->accept(hits, pattern, key)))
            items[kept++].key = key;
        last = key;
    }
    return kept;
}

/* `spans` gives each pattern's place in a buffer of `total` items. */
static sxl_status report_group(const hits_t *hits, size_t first, span_t *spans, size_t count,
                               size_t total)
{
    keyed_t *items;

    NEW(hits->context, items, 2 * total);
    OMP(parallel for schedule(dynamic, 16) num_threads(parts_for(hits->context->job.threads, 16 * total)))
    for (size_t q = 0; q < count; q++)
        spans[q].to = spans[q].from + sort_hits(hits, first + q, items + spans[q].from,
                                                items + total + spans[q].from);
    for (size_t q = 0; q < count; q++)
        for (size_t k = spans[q].from; k < spans[q].to; k++)
            if (hits->visit(hits->user, first + q, items[k].key))
                return SXL_STOPPED;
    release(hits->context, items);
    return SXL_OK;
}

sxl_status report_hits(hits_t *hits, size_t first, size_t end)
{
    size_t capacity =
        MAX(MAX(hits->room, (size_t)LEAST_BUFFER), hits->index->text.length / SPARSENESS);
    span_t *spans;

    NEW(hits->context, spans, end - first);
    while (first < end) {
        size_t count = 0;
        size_t total = 0;
        for (; first + count < end && hits->bound(hits, first + count) <= capacity - total;
             count++) {
            spans[count].from = total;
            total += hits->bound(hits, first + count);
        }
        if (count > 0) {
            TRY(report_group(hits, first, spans, count, total));
        } else {
            TRY(need_bits(hits));
            hits->mark(hits, first, hits->bits);
            TRY(report_marked(hits, first));
        }
        first += MAX(count, 1);
    }
    release(hits->context, spans);
    return SXL_OK;
}

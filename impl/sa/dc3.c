/* DC3, the skew algorithm of Kärkkäinen and Sanders. T(n) = T(2n/3) + O(n) = O(n). */
#include "sa/dc3.h"

#include "core/parallel.h"
#include "core/shown.h"
#include "core/tuples.h"
#include "sa/dc3_layout.h"

sxl_status dc3_reduce(context_t *context, const string_t *string, string_t *reduced)
{
    index_t n = string->length;
    index_t count = (index_t)sample_size(n);
    unsigned parts = parts_for(context->job.threads, count);
    index_t *positions, *names, *symbols;

    NEW(context, positions, count);
    NEW(context, names, count);
    FOR_SPANS (part, slots, count, parts)
        for (size_t slot = slots.from; slot < slots.to; slot++)
            positions[slot] = (index_t)sample_position(n, slot);
    TRY(name_tuples(context, string, 3, positions, names, count));

    NEW(context, symbols, count);
    FOR_SPANS (part, span, count, parts) {
        for (size_t k = span.from; k < span.to; k++) {
            if (k + AHEAD < count)
                PREFETCH_WRITE(&symbols[sample_slot(n, positions[k + AHEAD])]);
            symbols[sample_slot(n, positions[k])] = names[k];
        }
    }
    *reduced = string_of_ranks(symbols, count, count ? names[count - 1] + 1 : 0);
    SHOW(triples, string, positions, reduced);
    release(context, positions);
    release(context, names);
    return SXL_OK;
}

sxl_status dc3_sort_sample(context_t *context, const string_t *string, index_t **sample)
{
    string_t reduced;
    index_t *order;

    TRY(dc3_reduce(context, string, &reduced));
    NEW(context, order, reduced.length);
    if (reduced.alphabet < reduced.length)
        TRY(dc3(context, &reduced, order));
    else /* the triples all differ, so their ranks are the suffixes' ranks */
        for (index_t slot = 0; slot < reduced.length; slot++)
            order[symbol_at(&reduced, slot)] = slot;
    unsigned parts = parts_for(context->job.threads, reduced.length);
    FOR_SPANS (part, rows, reduced.length, parts)
        for (size_t row = rows.from; row < rows.to; row++)
            order[row] = (index_t)sample_position(string->length, order[row]);
    release(context, reduced.symbols);
    *sample = order;
    SHOW(sample, string, order);
    return SXL_OK;
}

/* A suffix at 0 mod 3 is one symbol and then a sampled suffix. Listed in the order of the latter,
 * they need one more radix pass. */
static sxl_status sort_rest(context_t *context, const string_t *string, const index_t *sample,
                            index_t **rest)
{
    index_t count = 0;

    NEW(context, *rest, sample_first_half(string->length) + 1);
    for (size_t row = 0, rows = sample_size(string->length); row < rows; row++) {
        (*rest)[count] = sample[row] - 1;
        count += sample[row] % 3 == 1;
    }
    TRY(sort_by_symbol(context, string, 0, *rest, count));
    SHOW(rest, string, *rest, count);
    return SXL_OK;
}

/* Ranks are stored in text order, without the unsampled positions, so the two that a comparison
 * may need share a cache line. */
static size_t rank_slot(size_t position)
{
    return position - position / 3;
}

/* Sampled suffixes are ranked from 1; past the end the rank is 0. */
static sxl_status rank_sample(context_t *context, index_t n, const index_t *sample, index_t **ranks)
{
    size_t count = sample_size(n);
    unsigned parts = parts_for(context->job.threads, count);

    NEW(context, *ranks, rank_slot((size_t)n + 2) + 1);
    FOR_SPANS (part, rows, count, parts) {
        for (size_t row = rows.from; row < rows.to; row++) {
            if (row + AHEAD < count)
                PREFETCH_WRITE(&(*ranks)[rank_slot(sample[row + AHEAD])]);
            (*ranks)[rank_slot(sample[row])] = (index_t)row + 1;
        }
    }
    return SXL_OK;
}

/* After one step, or two, both suffixes stand on sampled positions, whose ranks decide. */
static bool rest_precedes(const string_t *string, const index_t *ranks, index_t rest,
                          index_t sampled)
{
    index_t steps = sampled % 3;

    SHOW(comparison, string, rest, sampled, steps, ranks[rank_slot(rest + steps)],
         ranks[rank_slot(sampled + steps)]);
    for (index_t d = 0; d < steps; d++)
        if (key_at(string, rest + d) != key_at(string, sampled + d))
            return key_at(string, rest + d) < key_at(string, sampled + d);
    return ranks[rank_slot(rest + steps)] < ranks[rank_slot(sampled + steps)];
}

typedef struct {
    const index_t *next, *end;
} list_t;

static index_t take(list_t *list, const string_t *string, const index_t *ranks)
{
    if (list->end - list->next > AHEAD) {
        prefetch_symbol(string, list->next[AHEAD]);
        PREFETCH(&ranks[rank_slot(list->next[AHEAD] + 1)]);
    }
    return *list->next++;
}

/* How many of the first `rows` come from the rest. */
static size_t rest_among(const string_t *string, const index_t *ranks, list_t sample, list_t rest,
                         size_t rows)
{
    size_t low = rows - MIN(rows, (size_t)(sample.end - sample.next));

    for (size_t high = MIN(rows, (size_t)(rest.end - rest.next)); low < high;) {
        size_t middle = low + (high - low) / 2;
        if (rest_precedes(string, ranks, rest.next[middle], sample.next[rows - middle - 1]))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void merge(const string_t *string, const index_t *ranks, list_t sample, list_t rest,
                  span_t rows, index_t *sa)
{
    size_t skipped = rest_among(string, ranks, sample, rest, rows.from);

    rest.next += skipped;
    sample.next += rows.from - skipped;
    for (size_t row = rows.from; row < rows.to; row++) {
        bool from_rest =
            sample.next == sample.end ||
            (rest.next < rest.end && rest_precedes(string, ranks, *rest.next, *sample.next));
        sa[row] = take(from_rest ? &rest : &sample, string, ranks);
        SHOW(row, string, row, sa[row]);
    }
}

sxl_status dc3(context_t *context, const string_t *string, index_t *sa)
{
    size_t mark = context->serial;
    index_t n = string->length;
    unsigned parts = parts_for(context->job.threads, n);
    index_t *sample, *rest, *ranks;

    TRY(dc3_sort_sample(context, string, &sample));
    TRY(sort_rest(context, string, sample, &rest));
    TRY(rank_sample(context, n, sample, &ranks));
    /* The empty suffix, if it was sampled, is first and has no row. */
    FOR_SPANS (part, rows, n, parts)
        merge(string, ranks, (list_t){sample + (n % 3 == 1), sample + sample_size(n)},
              (list_t){rest, rest + sample_first_half(n)}, rows, sa);
    release_since(context, mark);
    return SXL_OK;
}

static sxl_status sort(sxl_job *job, const sxl_string *input, void *sa, void *lcp)
{
    string_t string = string_of(input);

    (void)lcp;
    return dc3(context_of(job), &string, sa);
}

BACKEND(sa_dc3, .kind = SXL_KIND_SA, .name = "dc3", .time = "O(n)", .space = "O(n)",
        .flags = SXL_INTEGERS, .words = 3, .sort = sort);

/*
 * The sparse Φ algorithm of Kärkkäinen, Manzini and Puglisi. Φ[i] is the suffix in the row before
 * suffix i's. In text order, the common prefix of i and Φ[i] falls by at most one at each step,
 * which is Kasai's bound. So its values at every few positions are found in O(n), and they bound
 * the value at any position between them: within a long repeat, exactly. Every random access is
 * known in advance and can be prefetched, and each pass splits among threads.
 */
#include "core/parallel.h"
#include "core/text.h"
#include "core/vector.h"
#include "core/width.h"

/* Closer samples bound better, and fit a cache worse. The rows cost O(SPACING) each on average. */
enum {
    SPACING = TUNED(64, 4)
};

/* Rows that pass through each stage together, so that their cache misses overlap. */
enum {
    GROUP = TUNED(2048, 5)
};

/* A bound below this is not used: the start of a suffix is read for two rows, and so costs less. */
enum {
    WORTH_SKIPPING = TUNED(24, 2)
};

/* Bytes that a round compares. Rows that outlast the rounds are finished one by one. */
enum {
    STRIDE = 32,
    ROUNDS = TUNED(6, 1)
};

static void link_samples(const index_t *sa, span_t rows, index_t *samples)
{
    index_t found[GROUP];

    for (size_t from = rows.from; from < rows.to; from += GROUP) {
        size_t count = 0;
        for (size_t row = from, to = MIN(from + GROUP, rows.to); row < to; row++) {
            found[count] = (index_t)row;
            count += sa[row] % SPACING == 0;
        }
        for (size_t k = 0; k < count; k++)
            samples[sa[found[k]] / SPACING] = sa[found[k] - (found[k] > 0)];
    }
}

/* Replaces Φ[i] by the common prefix of i and Φ[i]. The first row is its own predecessor. */
static void measure_samples(const text_t *text, span_t span, index_t *samples)
{
    for (size_t k = span.from, common = 0; k < span.to; k++) {
        if (k + AHEAD < span.to)
            PREFETCH(text_address(text, MIN(samples[k + AHEAD] + common, text->length)));
        common =
            samples[k] == k * SPACING ? 0 : extend_prefix(text, k * SPACING, samples[k], common);
        samples[k] = (index_t)common;
        common -= MIN(common, (size_t)SPACING);
    }
}

/* Sets each row to its lower bound, and lists those whose bounds do not meet. */
static size_t bound_rows(const index_t *sa, const index_t *samples, span_t rows, index_t *lcp,
                         index_t *open)
{
    size_t count = 0;

    for (size_t row = rows.from; row < rows.to; row++) {
        const index_t *sample = samples + sa[row] / SPACING;
        PREFETCH(samples + sa[MIN(row + 2 * AHEAD, rows.to - 1)] / SPACING);
        index_t least = sample[0] - MIN(sample[0], sa[row] % SPACING);
        bool exact = sample[0] - (uint64_t)sample[1] == SPACING;
        lcp[row] = least & -(index_t)(exact | (least >= WORTH_SKIPPING));
        open[count] = (index_t)row;
        count += !exact;
    }
    return count;
}

static inline void prefetch_rest(const text_t *text, const index_t *sa, const index_t *lcp,
                                 size_t row)
{
    for (size_t side = 0; side < 2; side++) {
        const void *rest =
            beside(text->symbols, (ptrdiff_t)(((size_t)sa[row - side] + lcp[row]) << text->shift));
        PREFETCH(rest);
        PREFETCH(beside(rest, STRIDE - 1));
    }
}

/* How many more symbols two suffixes share, up to a stride's worth. */
SPECIALIZE size_t compare_stride(const text_t *text, size_t i, size_t j, size_t known, bool plain)
{
    if (plain && MAX(i, j) + known + STRIDE <= text->length)
        return common_of_32(text->symbols + i + known, text->symbols + j + known);

    size_t limit = MIN(suffix_length(text, i), suffix_length(text, j));
    return known >= limit ? 0
                          : text_match(text, i + known, text_address(text, j + known),
                                       MIN(limit - known, (size_t)STRIDE >> text->shift));
}

/* Takes each open row one stride further, and keeps those that have not met a difference. Going on
 * at once would wait for memory that was not prefetched. */
SPECIALIZE size_t extend_rows(const text_t *text, const index_t *sa, index_t *open, size_t count,
                              index_t *lcp, bool plain)
{
    size_t kept = 0;

    for (size_t k = 0; k < MIN(count, (size_t)AHEAD); k++)
        prefetch_rest(text, sa, lcp, open[k]);
    for (size_t k = 0; k < count; k++) {
        index_t row = open[k];
        if (k + AHEAD < count)
            prefetch_rest(text, sa, lcp, open[k + AHEAD]);
        size_t more = compare_stride(text, sa[row], sa[row - 1], lcp[row], plain);
        lcp[row] += (index_t)more;
        open[kept] = row;
        kept += more == (size_t)STRIDE >> text->shift;
    }
    return kept;
}

static void fill_rows(const text_t *source, const index_t *sa, const index_t *samples, span_t rows,
                      index_t *lcp)
{
    text_t text = *source;
    index_t open[GROUP];

    for (size_t from = MAX(rows.from, 1); from < rows.to; from += GROUP) {
        size_t count =
            bound_rows(sa, samples, (span_t){from, MIN(from + GROUP, rows.to)}, lcp, open);
        for (unsigned round = 0; round < ROUNDS; round++)
            count = text.shift == 0 && !text.ends ? extend_rows(&text, sa, open, count, lcp, true)
                                                  : extend_rows(&text, sa, open, count, lcp, false);
        for (const index_t *row = open; row < open + count; row++)
            lcp[*row] = (index_t)extend_prefix(&text, sa[*row], sa[*row - 1], lcp[*row]);
    }
}

static sxl_status compute(sxl_job *job, const sxl_text *source, const void *sa, void *lcp)
{
    size_t n = source->length;
    size_t count = divide_up(n, SPACING);
    unsigned parts = parts_for(job->threads, n);
    index_t *samples;
    text_t text;

    TRY(open_text(context_of(job), source, &text));
    NEW(context_of(job), samples, count + 1); /* the last is the empty suffix's */
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++)
        link_samples(sa, part_of(n, part, parts), samples);
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++)
        measure_samples(&text, part_of(count, part, parts), samples);
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++)
        fill_rows(&text, sa, samples, part_of(n, part, parts), lcp);
    if (n > 0)
        *(index_t *)lcp = 0;
    return SXL_OK;
}

BACKEND(lcp_phi, .kind = SXL_KIND_LCP, .name = "phi", .time = "O(n)", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS, .words = 1 / (double)SPACING, .lcp = compute);

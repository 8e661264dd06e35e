/*
 * The Φ algorithm of Kärkkäinen, Manzini and Puglisi. Φ[i] is the suffix in the row before suffix
 * i's. Kasai's bound then applies in text order without ranks, every random access is known in
 * advance and can be prefetched, and each pass splits among threads.
 */
#include "core/parallel.h"
#include "core/text.h"
#include "core/width.h"

static void link_predecessors(const index_t *sa, span_t rows, index_t *phi)
{
    for (size_t row = rows.from; row < rows.to; row++) {
        if (row + AHEAD < rows.to)
            PREFETCH_WRITE(&phi[sa[row + AHEAD]]);
        phi[sa[row]] = sa[row - (row > 0)];
    }
}

/* Replaces Φ[i] by the common prefix of i and Φ[i]. The first row is its own predecessor. */
static void measure_in_text_order(const text_t *text, span_t positions, index_t *phi)
{
    for (size_t i = positions.from, common = 0; i < positions.to; i++) {
        if (i + AHEAD < positions.to)
            PREFETCH(text_address(text, MIN(phi[i + AHEAD] + common, text->length)));
        common = phi[i] == i ? 0 : extend_prefix(text, i, phi[i], common);
        phi[i] = (index_t)common;
        common -= common > 0;
    }
}

static void gather_by_row(const index_t *sa, const index_t *by_position, span_t rows, index_t *lcp)
{
    for (size_t row = rows.from; row < rows.to; row++) {
        if (row + AHEAD < rows.to)
            PREFETCH(&by_position[sa[row + AHEAD]]);
        lcp[row] = by_position[sa[row]];
    }
}

static sxl_status compute(sxl_job *job, const sxl_text *source, const void *sa, void *lcp)
{
    size_t n = source->length;
    unsigned parts = parts_for(job->threads, n);
    index_t *phi;
    text_t text;

    TRY(open_text(context_of(job), source, &text));
    NEW(context_of(job), phi, n);
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++)
        link_predecessors(sa, part_of(n, part, parts), phi);
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++)
        measure_in_text_order(&text, part_of(n, part, parts), phi);
    PARALLEL_FOR(parts)
    for (unsigned part = 0; part < parts; part++)
        gather_by_row(sa, phi, part_of(n, part, parts), lcp);
    return SXL_OK;
}

BACKEND(lcp_phi, .kind = SXL_KIND_LCP, .name = "phi", .time = "O(n)", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS, .words = 1, .lcp = compute);

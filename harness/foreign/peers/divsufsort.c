/* libdivsufsort, by Yuta Mori: the peer in every run. */
#include <divsufsort.h>
#include <divsufsort64.h>

#include "foreign/peers/peers.h"

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    (void)lcp;
    int result = job->backend->width == 32
                     ? divsufsort(string->symbols, sa, (saidx_t)string->length)
                     : divsufsort64(string->symbols, sa, (saidx64_t)string->length);
    return result == 0 ? SXL_OK
                       : job->fail(job, SXL_BACKEND_FAILED, "divsufsort returned an error");
}

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    (void)job;
    *state = (void *)arrays;
    return SXL_OK;
}

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    const sxl_arrays *arrays = state;
    const uint8_t *text = arrays->text.symbols;
    saidx64_t n = (saidx64_t)arrays->text.length;

    for (size_t q = 0; q < count; q++) {
        saidx64_t length = (saidx64_t)MIN(patterns[q].length, arrays->text.length + 1);
        saidx64_t first = 0;
        saidx_t narrow_first = 0;
        saidx64_t found =
            arrays->width == 32
                ? sa_search(text, (saidx_t)n, patterns[q].symbols, (saidx_t)length, arrays->sa,
                            (saidx_t)n, &narrow_first)
                : sa_search64(text, n, patterns[q].symbols, length, arrays->sa, n, &first);
        first += narrow_first;
        rows[q] = (sxl_pair){(uint64_t)first, (uint64_t)(first + found)};
    }
}

static const sxl_backend descriptors[] = {
    {sizeof(sxl_backend), SXL_KIND_SA, "divsufsort", "O(n log n)", "O(1)", 32, .sort = sort},
    {sizeof(sxl_backend), SXL_KIND_SA, "divsufsort", "O(n log n)", "O(1)", 64, .sort = sort},
    {sizeof(sxl_backend), SXL_KIND_SEARCH, "divsufsort", "O(p log n) a pattern", "O(1)", 32,
     .prepare = prepare, .search = search},
    {sizeof(sxl_backend), SXL_KIND_SEARCH, "divsufsort", "O(p log n) a pattern", "O(1)", 64,
     .prepare = prepare, .search = search},
};

static const sxl_backend *const peers[] = {descriptors, descriptors + 1, descriptors + 2,
                                           descriptors + 3, NULL};

const sxl_backend *const *linked_peers(void)
{
    return peers;
}

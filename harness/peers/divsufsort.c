/* libdivsufsort, by Yuta Mori: the peer in every run. */
#include <divsufsort.h>
#include <divsufsort64.h>

#include "peers/peers.h"

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    (void)lcp;
    int result = job->backend->width == 32
                     ? divsufsort(string->symbols, sa, (saidx_t)string->length)
                     : divsufsort64(string->symbols, sa, (saidx64_t)string->length);
    return result == 0 ? SXL_OK
                       : job->fail(job, SXL_BACKEND_FAILED, "divsufsort returned an error");
}

#define SORTER(bits)                                                                               \
    &(const sxl_backend)                                                                           \
    {                                                                                              \
        sizeof(sxl_backend), SXL_KIND_SA, "divsufsort", "O(n log n)", "O(1)", bits, .sort = sort   \
    }

static const sxl_backend *const peers[] = {SORTER(32), SORTER(64), NULL};

const sxl_backend *const *linked_peers(void)
{
    return peers;
}

size_t linked_peer_count(void)
{
    return COUNT_OF(peers) - 1;
}

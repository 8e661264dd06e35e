/* Calling code that says "0 on success", as a back-end. */
#include "foreign/loaders.h"

#include <stdio.h>

sxl_status status_from_result(sxl_job *job, int64_t result)
{
    char reason[64];

    if (result == 0)
        return SXL_OK;
    snprintf(reason, sizeof reason, "the function returned %lld instead of 0", (long long)result);
    return job->fail(job, SXL_BACKEND_FAILED, reason);
}

sxl_status call_sorter(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    const void *function = job->backend->user;

    (void)lcp;
    if (job->backend->width == 64)
        return status_from_result(job, ((int (*)(const void *, void *, int64_t))function)(
                                           string->symbols, sa, (int64_t)string->length));
    return status_from_result(job, ((int (*)(const void *, void *, int32_t))function)(
                                       string->symbols, sa, (int32_t)string->length));
}

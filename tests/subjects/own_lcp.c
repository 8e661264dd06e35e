/* A right sorter whose own LCP array is capped at 2. */
#include "sorters.c" /* NOLINT(bugprone-suspicious-include) */
#include "suffixlab_plugin.h"

static sxl_status sort(sxl_job *job, const sxl_string *string, void *rows, void *lengths)
{
    int32_t *sa = rows;
    int32_t *lcp = lengths;

    (void)job;
    slow_on_repeats(string->symbols, sa, (int32_t)string->length);
    for (int32_t row = 0; lcp && row < length; row++)
        for (lcp[row] = 0; row > 0 && lcp[row] < 2 && sa[row - 1] + lcp[row] < length &&
                           whole[sa[row - 1] + lcp[row]] == whole[sa[row] + lcp[row]];)
            lcp[row]++;
    return SXL_OK;
}

const sxl_backend *const *sxl_plugin_backends(void)
{
    static const sxl_backend capped = {sizeof capped,           SXL_KIND_SA, "capped", .width = 32,
                                       .flags = SXL_NATIVE_LCP, .sort = sort};
    static const sxl_backend *const all[] = {&capped, NULL};

    return all;
}

/* libdivsufsort and libsais as plugins. Each descriptor's `user` is the library's entry point, or
 * its table of them. */
#include <dlfcn.h>

#include "case/call.h"
#include "peers/peers.h"

/* Each has a twin that takes a thread count last, if the library was built with OpenMP. */
typedef struct {
    int32_t (*sort)(const void *text, void *sa, int32_t n, int32_t spare, void *counts);
    int32_t (*sort_omp)(const void *text, void *sa, int32_t n, int32_t spare, void *counts,
                        int32_t threads);
    int32_t (*plcp)(const void *text, const void *sa, void *plcp, int32_t n);
    int32_t (*plcp_omp)(const void *text, const void *sa, void *plcp, int32_t n, int32_t threads);
    int32_t (*lcp)(const void *plcp, const void *sa, void *lcp, int32_t n);
    int32_t (*lcp_omp)(const void *plcp, const void *sa, void *lcp, int32_t n, int32_t threads);
} libsais_t;

static sxl_status libsais_sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    const libsais_t *library = job->backend->user;
    int32_t n = (int32_t)string->length;

    (void)lcp;
    if (job->threads > 1 && library->sort_omp)
        return judge_result(
            job, library->sort_omp(string->symbols, sa, n, 0, NULL, (int32_t)job->threads));
    return judge_result(job, library->sort(string->symbols, sa, n, 0, NULL));
}

static sxl_status libsais_lcp(sxl_job *job, const sxl_text *text, const void *sa, void *lcp)
{
    const libsais_t *library = job->backend->user;
    const void *symbols = text->symbols ? text->symbols : "";
    int32_t n = (int32_t)text->length;
    int32_t threads = (int32_t)job->threads;
    void *plcp = job->allocate(job, text->length, sizeof(int32_t));

    if (!plcp)
        return SXL_NO_MEMORY;
    if (threads > 1 && library->plcp_omp && library->lcp_omp)
        return judge_result(job, library->plcp_omp(symbols, sa, plcp, n, threads) ||
                                     library->lcp_omp(plcp, sa, lcp, n, threads));
    return judge_result(job, library->plcp(symbols, sa, plcp, n) || library->lcp(plcp, sa, lcp, n));
}

static void recognize_libsais(void *library, buffer_t *found)
{
    libsais_t *table = new_array(1, sizeof *table);

    *table = (libsais_t){dlsym(library, "libsais"),      dlsym(library, "libsais_omp"),
                         dlsym(library, "libsais_plcp"), dlsym(library, "libsais_plcp_omp"),
                         dlsym(library, "libsais_lcp"),  dlsym(library, "libsais_lcp_omp")};
    APPEND(found, sxl_backend,
           (sxl_backend){sizeof(sxl_backend), SXL_KIND_SA, "libsais", "O(n)", "O(n)", 32,
                         .user = table, .sort = libsais_sort});
    if (table->plcp && table->lcp)
        APPEND(found, sxl_backend,
               (sxl_backend){sizeof(sxl_backend), SXL_KIND_LCP, "libsais", "O(n)", "O(n)", 32,
                             .user = table, .lcp = libsais_lcp});
}

void recognize_library(void *library, buffer_t *found)
{
    for (unsigned width = 32; width <= 64; width += 32) {
        void *function = dlsym(library, width == 32 ? "divsufsort" : "divsufsort64");
        if (function)
            APPEND(found, sxl_backend,
                   (sxl_backend){sizeof(sxl_backend), SXL_KIND_SA, "libdivsufsort", "O(n log n)",
                                 "O(1)", width, .user = function, .sort = call_sorter});
    }
    if (dlsym(library, "libsais"))
        recognize_libsais(library, found);
}

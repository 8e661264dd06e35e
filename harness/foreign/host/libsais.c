/* libsais, by Ilya Grebnov. A descriptor's `user` is the table of its entry points. */
#include <dlfcn.h>

#include "foreign/host/host.h"

/* Each has a twin that takes a thread count last, if the library was built with OpenMP. */
typedef struct {
    int32_t (*sort)(const void *text, void *sa, int32_t n, int32_t spare, void *counts);
    int32_t (*sort_omp)(const void *text, void *sa, int32_t n, int32_t spare, void *counts,
                        int32_t threads);
} sorter_t;

typedef struct {
    sorter_t bytes, collections, halves;
    int32_t (*numbers)(void *text, void *sa, int32_t n, int32_t alphabet, int32_t spare);
    int32_t (*numbers_omp)(void *text, void *sa, int32_t n, int32_t alphabet, int32_t spare,
                           int32_t threads);
    int32_t (*plcp)(const void *text, const void *sa, void *plcp, int32_t n);
    int32_t (*plcp_omp)(const void *text, const void *sa, void *plcp, int32_t n, int32_t threads);
    int32_t (*lcp)(const void *plcp, const void *sa, void *lcp, int32_t n);
    int32_t (*lcp_omp)(const void *plcp, const void *sa, void *lcp, int32_t n, int32_t threads);
} libsais_t;

static int32_t call(sorter_t sorter, const void *text, void *sa, int32_t n, unsigned threads)
{
    return threads > 1 && sorter.sort_omp ? sorter.sort_omp(text, sa, n, 0, NULL, (int32_t)threads)
                                          : sorter.sort(text, sa, n, 0, NULL);
}

/* How many documents a string was joined from, if none is empty; else 0. Its separators count up
 * from 0, and the last ends it. */
static uint32_t count_separators(const uint32_t *symbols, size_t n)
{
    uint32_t count = symbols[n - 1] + 1;
    uint32_t next = 0;

    for (size_t i = 0; i < n; i++)
        if (symbols[i] < count && (symbols[i] != next++ || i == 0 || symbols[i - 1] < count))
            return 0;
    return next == count ? count : 0;
}

/* A collection or wide symbols get to the entry point that is made for them. A caller of libsais
 * would have the text in that form already, so converting it is not timed. */
static sxl_status libsais_sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    const libsais_t *library = job->backend->user;
    const uint32_t *symbols = string->symbols;
    int32_t n = (int32_t)string->length;
    uint32_t separators =
        string->symbol_size > 1 && n > 0 ? count_separators(symbols, string->length) : 0;
    bool collection =
        separators && library->collections.sort && string->alphabet - separators < 256;
    unsigned size = string->symbol_size == 1 || collection
                        ? 1
                        : (library->halves.sort && string->alphabet <= 1 << 16 ? 2 : 4);
    void *text = (void *)string->symbols;
    uint64_t start = read_clock();
    int32_t result;

    (void)lcp;
    if (string->symbol_size > 1 && !(text = job->allocate(job, string->length, size)))
        return SXL_NO_MEMORY;
    for (size_t i = 0; string->symbol_size > 1 && i < string->length; i++)
        set_number(text, size, i,
                   collection ? MAX(symbols[i] + 1, separators) - separators : symbols[i]);
    excuse_time(start);
    if (size < 4)
        result =
            call(collection ? library->collections : (size == 1 ? library->bytes : library->halves),
                 text, sa, n, job->threads);
    else if (job->threads > 1 && library->numbers_omp)
        result =
            library->numbers_omp(text, sa, n, (int32_t)string->alphabet, 0, (int32_t)job->threads);
    else
        result = library->numbers(text, sa, n, (int32_t)string->alphabet, 0);

    return status_from_result(job, result);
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
        return status_from_result(job, library->plcp_omp(symbols, sa, plcp, n, threads) ||
                                           library->lcp_omp(plcp, sa, lcp, n, threads));
    return status_from_result(job, library->plcp(symbols, sa, plcp, n) ||
                                       library->lcp(plcp, sa, lcp, n));
}

void adopt_libsais(code_t *code)
{
    void *library = code->library;
    libsais_t *table = need_memory(1, sizeof *table);

    *table = (libsais_t){{dlsym(library, "libsais"), dlsym(library, "libsais_omp")},
                         {dlsym(library, "libsais_gsa"), dlsym(library, "libsais_gsa_omp")},
                         {dlsym(library, "libsais16"), dlsym(library, "libsais16_omp")},
                         dlsym(library, "libsais_int"),
                         dlsym(library, "libsais_int_omp"),
                         dlsym(library, "libsais_plcp"),
                         dlsym(library, "libsais_plcp_omp"),
                         dlsym(library, "libsais_lcp"),
                         dlsym(library, "libsais_lcp_omp")};
    add_descriptor(code, &(sxl_backend){sizeof(sxl_backend), SXL_KIND_SA, "libsais", "O(n)", "O(n)",
                                        32, .flags = table->numbers ? SXL_INTEGERS : 0,
                                        .user = table, .sort = libsais_sort});
    if (table->plcp && table->lcp)
        add_descriptor(code, &(sxl_backend){sizeof(sxl_backend), SXL_KIND_LCP, "libsais", "O(n)",
                                            "O(n)", 32, .user = table, .lcp = libsais_lcp});
}

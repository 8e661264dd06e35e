/* Finding the descriptors or the function that a host serves. */
#include <dlfcn.h>
#include <stdio.h>

#include "foreign/host/host.h"

sxl_status status_from_result(sxl_job *job, int64_t result)
{
    char reason[64];

    if (result == 0)
        return SXL_OK;
    snprintf(reason, sizeof reason, "the function returned %lld instead of 0", (long long)result);
    return job->fail(job, SXL_BACKEND_FAILED, reason);
}

void add_descriptor(code_t *code, const sxl_backend *backend)
{
    APPEND(&code->backends, described_t, (described_t){.backend = *backend});
}

/* The descriptor's `user` is int (const uint8_t *text, INDEX *sa, INDEX n). */
static sxl_status call_sorter(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    const void *function = job->backend->user;

    (void)lcp;
    if (job->backend->width == 64)
        return status_from_result(job, ((int (*)(const void *, void *, int64_t))function)(
                                           string->symbols, sa, (int64_t)string->length));
    return status_from_result(job, ((int (*)(const void *, void *, int32_t))function)(
                                       string->symbols, sa, (int32_t)string->length));
}

/* A descriptor from an earlier release is shorter, and the fields that it lacks are zero. */
static void copy_descriptors(const sxl_backend *const *list, code_t *code)
{
    for (size_t i = 0; list && list[i]; i++) {
        sxl_backend backend = {0};
        memcpy(&backend, list[i], MIN(list[i]->size, sizeof backend));
        add_descriptor(code, &backend);
    }
}

/* libdivsufsort and libsais are known by their symbols. */
static void recognize_library(code_t *code)
{
    for (unsigned width = 32; width <= 64; width += 32) {
        void *function = dlsym(code->library, width == 32 ? "divsufsort" : "divsufsort64");
        if (function)
            add_descriptor(code, &(sxl_backend){sizeof(sxl_backend), SXL_KIND_SA, "libdivsufsort",
                                                "O(n log n)", "O(1)", width, .user = function,
                                                .sort = call_sorter});
    }
    if (dlsym(code->library, "libsais"))
        adopt_libsais(code);
}

void load_code(const char *path, const char *function, code_t *code)
{
    code->library = *path ? open_library(path) : dlopen(NULL, RTLD_NOW);
    void *symbol = dlsym(code->library, *function ? function : "sxl_plugin_backends");
    if (*function && !*path) {
        adopt_exports(code);
    } else if (*function && !symbol) {
        refuse_code("--plugin %s exports no function '%s'; in C++, declare it extern \"C\"", path,
                    function);
    } else if (*function) {
        code->function = symbol;
        add_descriptor(code, &(sxl_backend){0});
    } else if (symbol) {
        copy_descriptors(((const sxl_backend *const *(*)(void))symbol)(), code);
    } else {
        recognize_library(code);
        code->greeting.is_peer = true;
    }
}

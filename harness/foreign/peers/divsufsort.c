/* libdivsufsort, by Yuta Mori: the peer in every run. */
#include <divsufsort.h>
#include <divsufsort64.h>

#include <dlfcn.h>

#include "foreign/host/exports.h"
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

static bool has_symbol(const foreign_backend_t *backend, const char *symbol)
{
    (void)backend;
    return dlsym(RTLD_DEFAULT, symbol);
}

/* It takes bytes and no contract, so the inputs are passed as they are. */
static sxl_status call_linked(invocation_t *call)
{
    size_t n = call->inputs->count;
    long long arguments[MOST_ARGUMENTS] = {0};
    SCOPED(buffer_t) work = {0};

    for (unsigned k = 0; k < call->argument_count; k++) {
        unsigned slot = call->slots[k], size = call->sizes[k];
        const void *array = "";
        if (slot == SLOT_WORK) {
            array = extend_buffer(&work, (n + 1) * size);
        } else if (slot >= MOST_INPUTS && size) {
            answer_t *output = call->outputs + (slot - MOST_INPUTS);
            output->numbers.size = 0, output->size = size;
            array = extend_buffer(&output->numbers, n * size);
        } else if (size && n) {
            array = call->inputs[slot].data;
        }
        arguments[k] = size ? (long long)(intptr_t)array : number_for(call, k);
    }
    call->result = call_symbol(dlsym(RTLD_DEFAULT, call->symbol), arguments);
    strcpy(call->reason, "libdivsufsort returned an error");
    return call->result < 0 ? SXL_BACKEND_FAILED : SXL_OK;
}

const caller_t linked_caller = {call_linked, .has_symbol = has_symbol};

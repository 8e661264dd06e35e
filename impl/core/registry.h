/* Finds the back-end for a job, or says why there is none. */
#ifndef CORE_REGISTRY_H
#define CORE_REGISTRY_H

#include "core/context.h"

typedef struct {
    sxl_kind kind;
    const char *name; /* NULL or "auto": the fastest that fits */
    unsigned width;
    uint64_t size;        /* symbols, values or nodes */
    unsigned needs;       /* flags that the back-end must have */
    unsigned extra_words; /* indexes for each item that the caller will allocate besides */
} request_t;

/* Also points context->job.backend at the result, ready for the call. */
sxl_status choose_backend(context_t *context, request_t request, const sxl_backend **backend);

bool is_auto(const char *name);

/* How many elementary steps a back-end with a quadratic worst case may take before it gives up:
 * a few seconds' worth, plus enough for each item that inputs without long repeats always pass. */
static inline uint64_t work_budget(uint64_t items)
{
    return TUNED((uint64_t)1 << 32, (uint64_t)1 << 26) + 1024 * items;
}

/* The failure of the running back-end when its budget is spent. */
sxl_status over_budget(context_t *context, uint64_t items);

#endif

#include <stdio.h>
#include <stdlib.h>

#include "jobs/steps.h"

struct locator {
    sxl_job job; /* first, so that the job leads back here */
    const sxl_backend *backend;
    run_t *run;
    sxl_arrays arrays;
    buffer_t blocks; /* void *: what the job has lent */
    void *state;
    bool prepared;
};

static void *allocate(sxl_job *job, size_t count, size_t size)
{
    void *memory = calloc(MAX(count, 1), MAX(size, 1));

    APPEND(&((locator_t *)job)->blocks, void *, memory);
    return memory;
}

static void release(sxl_job *job, void *memory)
{
    buffer_t *blocks = &((locator_t *)job)->blocks;

    for (size_t i = ITEM_COUNT(*blocks, void *); i-- > 0;) {
        if (ITEMS(*blocks, void *)[i] == memory) {
            ITEMS(*blocks, void *)[i] = NULL;
            free(memory);
            return;
        }
    }
}

static sxl_status fail(sxl_job *job, sxl_status status, const char *reason)
{
    sxl_error *error = &((locator_t *)job)->run->error;

    snprintf(error->message, sizeof error->message, "%s", reason);
    return status;
}

const sxl_backend *find_locator(const run_t *run)
{
    const sxl_backend *found = NULL;

    for (const sxl_backend *const *plugin = run->options.plugins; plugin && *plugin; plugin++)
        if ((*plugin)->kind == SXL_KIND_SEARCH && (*plugin)->locate &&
            strcmp((*plugin)->name, run->backend) == 0 &&
            (!found || (*plugin)->width == run->options.width))
            found = *plugin;
    return found;
}

sxl_status open_locator(run_t *run, const sxl_backend *backend)
{
    locator_t *locator = run->locator = new_array(1, sizeof *locator);

    *locator = (locator_t){
        {backend, MAX(run->options.threads, 1), run->options.seed, allocate, release, fail},
        backend,
        run,
        .arrays = {run->text, .width = backend->width}};
    if ((run->text.symbol_size > 1 && !(backend->flags & SXL_INTEGERS)) ||
        (run->text.documents > 1 && !(backend->flags & SXL_COLLECTIONS)) ||
        (backend->max_size && run->text.length > backend->max_size))
        return fail(&locator->job, SXL_REFUSED,
                    "it does not take such symbols, documents or sizes");
    locator->arrays.text.symbols = run->text.symbols ? run->text.symbols : "";
    sxl_status status = backend->prepare(&locator->job, &locator->arrays, &locator->state);
    locator->prepared = status == SXL_OK;
    return status;
}

sxl_status run_locator(run_t *run, sxl_hit_visitor *visit)
{
    const locator_t *locator = run->locator;
    size_t count = pattern_count(run->c);

    return count ? locator->backend->locate(locator->state, ITEMS(run->patterns, sxl_pattern),
                                            count, visit, run)
                 : SXL_OK;
}

void close_locator(locator_t *locator)
{
    if (!locator)
        return;
    if (locator->prepared && locator->backend->destroy)
        locator->backend->destroy(locator->state);
    for (size_t i = 0; i < ITEM_COUNT(locator->blocks, void *); i++)
        free(ITEMS(locator->blocks, void *)[i]);
    free_buffer(&locator->blocks);
    free(locator);
}

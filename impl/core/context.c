#include "core/context.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/parallel.h"

struct block {
    block_t *next;
    void *memory;
    size_t bytes;
    size_t serial;
    void (*destroy)(void *); /* set: `memory` is a plugin's state, and this frees it */
};

const char *sxl_status_text(sxl_status status)
{
    static const char *const texts[] = {
        [SXL_OK] = "done",
        [SXL_BAD_INPUT] = "bad input",
        [SXL_NO_MEMORY] = "out of memory",
        [SXL_REFUSED] = "the back-end does not take this job",
        [SXL_BACKEND_FAILED] = "the back-end failed",
        [SXL_STOPPED] = "stopped by the caller",
        [SXL_IO_ERROR] = "input or output failed",
    };

    return (size_t)status < COUNT_OF(texts) ? texts[status] : "unknown status";
}

void record_failure(context_t *context, const char *format, ...)
{
    sxl_error *error = context->options.error;
    va_list arguments;

    if (!error)
        return;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

static void *job_allocate(sxl_job *job, size_t count, size_t size)
{
    return allocate(context_of(job), count, size);
}

static void job_release(sxl_job *job, void *memory)
{
    release(context_of(job), memory);
}

static sxl_status job_fail(sxl_job *job, sxl_status status, const char *reason)
{
    return FAIL(context_of(job), status, "%s", reason);
}

void open_context(context_t *context, const sxl_options *options)
{
    *context = (context_t){0};
    if (options)
        context->options = *options;
    if (context->options.error)
        context->options.error->message[0] = '\0';
    context->job = (sxl_job){.threads = thread_count(context->options.threads),
                             .seed = context->options.seed,
                             .allocate = job_allocate,
                             .release = job_release,
                             .fail = job_fail};
}

sxl_status close_context(context_t *context, sxl_status status)
{
    if (status == SXL_OK && !context->blocks)
        return status;
    context_t copy = *context;
    if (status != SXL_OK && copy.options.error && !copy.options.error->message[0])
        record_failure(&copy, "%s", sxl_status_text(status));
    release_since(&copy, 0);
    return status;
}

static void *obtain(const context_t *context, size_t bytes)
{
    const sxl_allocator *allocator = context->options.allocator;

    if (!allocator)
        return sxl_allocate(bytes);
    void *memory = allocator->allocate(allocator->user, bytes);
    return memory ? memset(memory, 0, bytes) : NULL;
}

static void give_back(const context_t *context, void *memory, size_t bytes)
{
    const sxl_allocator *allocator = context->options.allocator;

    if (allocator)
        allocator->release(allocator->user, memory, bytes);
    else
        sxl_release(memory, bytes);
}

static bool track(context_t *context, void *memory, size_t bytes, void (*destroy)(void *))
{
    block_t *block = obtain(context, sizeof *block);

    if (!block)
        return false;
    *block = (block_t){context->blocks, memory, bytes, context->serial++, destroy};
    context->blocks = block;
    context->used += bytes;
    if (context->options.usage && context->options.usage->peak_bytes < context->used)
        context->options.usage->peak_bytes = context->used;
    return true;
}

bool fits(const context_t *context, double bytes)
{
    uint64_t limit = context->options.memory;

    return !limit || (double)context->used + bytes <= (double)limit;
}

void *allocate(context_t *context, size_t count, size_t size)
{
    double wanted = (double)count * (double)size;
    size_t bytes = MAX(count * size, 1);

    if (!fits(context, wanted)) {
        record_failure(context,
                       "out of memory: the work needs at least %.1f MiB, and the limit leaves it "
                       "%.1f MiB",
                       ((double)context->used + wanted) / 0x1p20,
                       (double)context->options.memory / 0x1p20);
        return NULL;
    }
    void *memory = wanted < (double)(SIZE_MAX / 2) ? obtain(context, bytes) : NULL;
    if (memory && track(context, memory, bytes, NULL))
        return memory;
    if (memory)
        give_back(context, memory, bytes);
    record_failure(context, "out of memory: could not get %.1f MiB more", wanted / 0x1p20);
    return NULL;
}

sxl_status defer(context_t *context, void (*destroy)(void *), void *state)
{
    if (!destroy || track(context, state, 0, destroy))
        return SXL_OK;
    destroy(state);
    return FAIL(context, SXL_NO_MEMORY, "out of memory");
}

static void drop(context_t *context, block_t **place)
{
    block_t *block = *place;

    *place = block->next;
    context->used -= block->bytes;
    if (block->destroy)
        block->destroy(block->memory);
    else
        give_back(context, block->memory, block->bytes);
    give_back(context, block, sizeof *block);
}

void release(context_t *context, const void *memory)
{
    block_t **place = &context->blocks;

    while (*place && ((*place)->memory != memory || (*place)->destroy))
        place = &(*place)->next;
    if (*place)
        drop(context, place);
}

void release_between(context_t *context, size_t mark, size_t end)
{
    block_t **place = &context->blocks;

    while (*place && (*place)->serial >= end)
        place = &(*place)->next;
    while (*place && (*place)->serial >= mark)
        drop(context, place);
}

void release_since(context_t *context, size_t mark)
{
    release_between(context, mark, SIZE_MAX);
}

void *enlarge(context_t *context, void *memory, size_t *capacity, size_t count, size_t size)
{
    if (memory && count <= *capacity)
        return memory;
    size_t larger = MAX(MAX(count, 2 * *capacity), (size_t)TUNED(64, 1));
    void *moved = allocate(context, larger, size);
    if (!moved)
        return NULL;
    if (memory) {
        memcpy(moved, memory, *capacity * size);
        release(context, memory);
    }
    *capacity = larger;
    return moved;
}

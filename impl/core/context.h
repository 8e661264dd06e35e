/*
 * The state of one call: its options, and all memory that it has allocated. Closing the context
 * frees that memory, so algorithms need no clean-up code on their error paths.
 */
#ifndef CORE_CONTEXT_H
#define CORE_CONTEXT_H

#include "core/base.h"

typedef struct block block_t;

typedef struct {
    sxl_job job; /* first, so that a built-in back-end can get from its job to the context */
    sxl_options options;
    block_t *blocks; /* newest first */
    size_t serial;   /* how many blocks were ever allocated */
    uint64_t used;   /* bytes held now */
} context_t;

static inline context_t *context_of(sxl_job *job)
{
    return (context_t *)job;
}

void open_context(context_t *context, const sxl_options *options);

/* Frees everything. The context may itself lie in memory that it owns. Returns `status`. */
sxl_status close_context(context_t *context, sxl_status status);

/* The body of a public function: runs `call`, which names `&context`, in a fresh context. */
#define RETURN_DONE(options, call)                                                                 \
    context_t context;                                                                             \
    open_context(&context, options);                                                               \
    return close_context(&context, call)

/* The same for one that builds `*result`, whose field `memory` then takes over the context. */
#define RETURN_BUILT(options, result, call)                                                        \
    context_t context;                                                                             \
    open_context(&context, options);                                                               \
    sxl_status built = (call);                                                                     \
    if (built != SXL_OK) {                                                                         \
        *(result) = NULL;                                                                          \
        return close_context(&context, built);                                                     \
    }                                                                                              \
    (*(result))->memory = context;                                                                 \
    return SXL_OK

/* Ends a public function that was too short to need a context. */
static inline sxl_status succeed(const sxl_options *options)
{
    if (options && options->error)
        options->error->message[0] = '\0';
    return SXL_OK;
}

void record_failure(context_t *context, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Records the reason for a failure; its value is `status`. */
#define FAIL(context, status, ...) (record_failure(context, __VA_ARGS__), (status))

/* The same for a refusal that has a bit in sxl_usage. */
#define REFUSE(context, reason, ...) FAIL(context, note_refusal(context, reason), __VA_ARGS__)

static inline sxl_status note_refusal(const context_t *context, unsigned reason)
{
    if (context->options.usage)
        context->options.usage->refusals |= reason;
    return SXL_REFUSED;
}

/* Zeroed memory; or NULL, with the reason recorded. */
void *allocate(context_t *context, size_t count, size_t size);
void release(context_t *context, const void *memory);

/* Frees all that was allocated since context->serial had the value `mark`. */
void release_since(context_t *context, size_t mark);

/* The same for what was allocated from one such moment up to another. */
void release_between(context_t *context, size_t mark, size_t end);

/* Has destroy(state) called when memory allocated now would be freed; at once, on failure. */
sxl_status defer(context_t *context, void (*destroy)(void *), void *state);

/* Whether `bytes` more stay within options->memory. */
bool fits(const context_t *context, double bytes);

/* Returns `memory`, moved if need be so that it holds `count` items; or NULL. Capacity doubles. */
void *enlarge(context_t *context, void *memory, size_t *capacity, size_t count, size_t size);

/* Points `pointer` at `count` zeroed items, or returns from the calling function. */
#define NEW(context, pointer, count)                                                               \
    do {                                                                                           \
        (pointer) = allocate(context, count, sizeof *(pointer));                                   \
        if (!(pointer))                                                                            \
            return SXL_NO_MEMORY;                                                                  \
    } while (0)

/* The same for entries whose width in bits is known only at run time. */
#define NEW_ENTRIES(context, pointer, count, width)                                                \
    do {                                                                                           \
        (pointer) = allocate(context, count, (width) / 8);                                         \
        if (!(pointer))                                                                            \
            return SXL_NO_MEMORY;                                                                  \
    } while (0)

/* A growing array, which starts as {0}. */
#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* Appends to a VECTOR, or returns from the calling function. */
#define PUSH(context, vector, ...)                                                                 \
    do {                                                                                           \
        if ((vector).count == (vector).capacity) {                                                 \
            (vector).items = enlarge(context, (vector).items, &(vector).capacity,                  \
                                     (vector).count + 1, sizeof *(vector).items);                  \
            if (!(vector).items)                                                                   \
                return SXL_NO_MEMORY;                                                              \
        }                                                                                          \
        (vector).items[(vector).count++] = (__VA_ARGS__);                                          \
    } while (0)

#define TOP(vector) ((vector).items[(vector).count - 1])
#define POP(vector) ((vector).items[--(vector).count])

#endif

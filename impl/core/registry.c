#include "core/registry.h"

#include <inttypes.h>
#include <stdio.h>

#define BUILT_IN(symbol) extern const sxl_backend symbol##_32, symbol##_64;
#include "core/backends.h"
#undef BUILT_IN

static const sxl_backend *const built_in[] = {
#define BUILT_IN(symbol) &symbol##_32, &symbol##_64,
#include "core/backends.h"
#undef BUILT_IN
};

static const struct {
    const char *name;
    const char *items;
    const char *automatic[4]; /* what `auto` tries, fastest first */
} kinds[] = {
    [SXL_KIND_SA] = {"sa", "symbols", {"keyed", "sais", "mccreight"}},
    [SXL_KIND_LCP] = {"lcp", "symbols", {"phi"}},
    [SXL_KIND_TREE] = {"tree", "symbols", {"keyed", "sais"}},
    [SXL_KIND_RMQ] = {"rmq", "values", {"blocked"}},
    [SXL_KIND_LCA] = {"lca", "nodes", {"preorder"}},
    [SXL_KIND_SEARCH] = {"search", "symbols", {"batched", "binary"}},
    [SXL_KIND_MATCH] = {"match", "symbols", {"jumps"}}, /* `auto` chooses for each pattern */
};

const char *sxl_kind_name(sxl_kind kind)
{
    return (size_t)kind < COUNT_OF(kinds) ? kinds[kind].name : NULL;
}

bool is_auto(const char *name)
{
    return !name || strcmp(name, "auto") == 0;
}

/* Built-in descriptors, then the plugins', then NULL. */
static const sxl_backend *descriptor_at(size_t i, const sxl_options *options)
{
    if (i < COUNT_OF(built_in))
        return built_in[i];
    return options && options->plugins ? options->plugins[i - COUNT_OF(built_in)] : NULL;
}

static bool serves(const sxl_backend *backend, sxl_kind kind)
{
    return backend->kind == kind || (kind == SXL_KIND_TREE && backend->kind == SXL_KIND_SA);
}

/* Of the descriptors with a name, a plugin's goes before a built-in one, then one of the very kind
 * before one that only serves as it, then one of this width. Width 0 asks for the first. */
static const sxl_backend *find(sxl_kind kind, const char *name, unsigned width,
                               const sxl_options *options)
{
    const sxl_backend *found = NULL;
    const sxl_backend *backend;
    int best = -1;

    for (size_t i = 0; (backend = descriptor_at(i, options)); i++) {
        if (!serves(backend, kind) || strcmp(backend->name, name) != 0)
            continue;
        int rank =
            4 * (i >= COUNT_OF(built_in)) + 2 * (backend->kind == kind) + (backend->width == width);
        if (rank > best) {
            found = backend;
            best = rank;
        }
    }
    return found;
}

const sxl_backend *sxl_backend_at(sxl_kind kind, size_t position, const sxl_options *options)
{
    for (size_t i = 0; descriptor_at(i, options); i++) {
        const sxl_backend *backend = descriptor_at(i, options);
        if (serves(backend, kind) && find(kind, backend->name, 0, options) == backend &&
            position-- == 0)
            return backend;
    }
    return NULL;
}

static sxl_status unknown_name(context_t *context, request_t request)
{
    char names[320] = "auto";

    for (size_t i = 0; sxl_backend_at(request.kind, i, &context->options); i++) {
        size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, ", %s",
                 sxl_backend_at(request.kind, i, &context->options)->name);
    }
    return FAIL(context, SXL_BAD_INPUT, "no %s back-end is named '%s'; there are %s",
                kinds[request.kind].name, request.name, names);
}

/* A back-end that takes any job of its kind: the way out that a refusal names. */
static const char *way_out(sxl_kind kind)
{
    return kind == SXL_KIND_SA || kind == SXL_KIND_TREE ? "sais" : kinds[kind].automatic[0];
}

static double working_bytes(const sxl_backend *backend, request_t request)
{
    return (backend->words + request.extra_words) * (double)request.size * request.width / 8;
}

static sxl_status admit(context_t *context, const sxl_backend *backend, request_t request)
{
    const char *kind = kinds[request.kind].name;
    const char *other = way_out(request.kind);
    unsigned lacking = request.needs & ~backend->flags;

    if (backend->width != request.width)
        return FAIL(context, SXL_REFUSED, "%s back-end %s has no %u-bit version; try back-end %s",
                    kind, backend->name, request.width, other);
    if (lacking & SXL_NATIVE_LCP)
        return FAIL(context, SXL_BAD_INPUT,
                    "%s back-end %s makes no LCP array of its own; try back-end farach or "
                    "mccreight, or another LCP back-end than native",
                    kind, backend->name);
    if (lacking)
        return REFUSE(context, SXL_FOR_ITS_SYMBOLS, "%s back-end %s takes only %s; try back-end %s",
                      kind, backend->name, lacking & SXL_INTEGERS ? "bytes" : "one document",
                      other);
    if (backend->max_size && request.size > backend->max_size)
        return FAIL(context, SXL_REFUSED,
                    "%s back-end %s takes at most %" PRIu64 " %s, got %" PRIu64 "; try back-end %s",
                    kind, backend->name, backend->max_size, kinds[request.kind].items, request.size,
                    other);
    if (!fits(context, working_bytes(backend, request)))
        return FAIL(context, SXL_NO_MEMORY,
                    "out of memory: %s back-end %s needs about %.1f MiB to work in, and the limit "
                    "leaves it %.1f MiB",
                    kind, backend->name, working_bytes(backend, request) / 0x1p20,
                    (double)(context->options.memory - context->used) / 0x1p20);
    return SXL_OK;
}

/* The first of the kind's choices that has the flags and fits; else the leanest with the flags. */
static const sxl_backend *choose_automatically(const context_t *context, request_t request)
{
    const sxl_backend *leanest = NULL;

    for (const char *const *name = kinds[request.kind].automatic; *name; name++) {
        const sxl_backend *backend = find(request.kind, *name, request.width, NULL);
        if (request.needs & ~backend->flags)
            continue;
        if (fits(context, working_bytes(backend, request)))
            return backend;
        if (!leanest || backend->words < leanest->words)
            leanest = backend;
    }
    return leanest;
}

sxl_status choose_backend(context_t *context, request_t request, const sxl_backend **backend)
{
    *backend = is_auto(request.name)
                   ? choose_automatically(context, request)
                   : find(request.kind, request.name, request.width, &context->options);
    if (!*backend)
        return unknown_name(context, request);
    context->job.backend = *backend;
    return admit(context, *backend, request);
}

sxl_status over_budget(context_t *context, uint64_t items)
{
    const sxl_backend *backend = context->job.backend;

    return REFUSE(context, SXL_FOR_ITS_COST,
                  "%s back-end %s would take more than its budget of %" PRIu64
                  " steps on this input; try back-end %s",
                  kinds[backend->kind].name, backend->name, work_budget(items),
                  way_out(backend->kind));
}

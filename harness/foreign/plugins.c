/* Loading --plugin, --command and --source. */
#include <dlfcn.h>
#include <stdlib.h>
#include <unistd.h>

#include "foreign/loaders.h"
#include "foreign/sorter.h"
#include "foreign/sources.h"

static const char *flaw_of(const sxl_backend *backend)
{
    bool answers = backend->build && backend->query;
    const bool complete[] = {[SXL_KIND_SA] = backend->sort,
                             [SXL_KIND_LCP] = backend->lcp,
                             [SXL_KIND_TREE] = backend->tree,
                             [SXL_KIND_RMQ] = answers,
                             [SXL_KIND_LCA] = answers,
                             [SXL_KIND_SEARCH] =
                                 backend->prepare && (backend->search || backend->locate),
                             [SXL_KIND_MATCH] = backend->match};

    if (!backend->name || !*backend->name || strlen(backend->name) > 64 ||
        strpbrk(backend->name, "/,\t\r\n") || strcmp(backend->name, "auto") == 0)
        return "a name has 1 to 64 bytes, without commas, slashes or line ends, and is not auto";
    if ((size_t)backend->kind >= COUNT_OF(complete))
        return "its kind is unknown to this release";
    if (backend->width != 32 && backend->width != 64)
        return "its width is not 32 or 64";
    return complete[backend->kind] ? NULL : "it lacks a function that its kind needs";
}

/* A descriptor from an earlier release is shorter, and the fields that it lacks are zero. */
static void copy_descriptors(const char *path, const sxl_backend *const *list, buffer_t *found)
{
    for (size_t i = 0; list && list[i]; i++) {
        sxl_backend backend = {0};
        memcpy(&backend, list[i], MIN(list[i]->size, sizeof backend));
        const char *flaw = backend.size ? flaw_of(&backend) : "its size is not sizeof(sxl_backend)";
        if (flaw)
            die(EXIT_USAGE, "--plugin %s: descriptor %zu: %s", path, i, flaw);
        backend.size = sizeof backend;
        backend.flags &= HAS_LOCATE - 1;
        APPEND(found, sxl_backend, backend);
    }
}

static void adopt_function(const char *name, void *function, buffer_t *found)
{
    APPEND(found, sxl_backend,
           (sxl_backend){sizeof(sxl_backend), SXL_KIND_SA, name, .width = 32, .user = function,
                         .sort = call_sorter});
}

static void load_plugin(const char *typed, recognize_t *recognize, buffer_t *found)
{
    char *path = format_text("%s", typed);
    char *colon = access(path, F_OK) == 0 ? NULL : strrchr(path + (base_name(path) - path), ':');
    size_t before = found->size;

    if (colon)
        *colon = '\0';
    void *library = open_library(path);
    void *symbol = dlsym(library, colon ? colon + 1 : "sxl_plugin_backends");
    if (colon && !symbol)
        die(EXIT_USAGE, "--plugin %s exports no function '%s'; in C++, declare it extern \"C\"",
            path, colon + 1);
    if (colon)
        adopt_function(typed + (colon + 1 - path), symbol, found);
    else if (symbol)
        copy_descriptors(path, ((const sxl_backend *const *(*)(void))symbol)(), found);
    else
        recognize(library, found);
    if (found->size == before)
        die(EXIT_USAGE,
            "--plugin %s has no descriptors from sxl_plugin_backends(), and is not libdivsufsort "
            "or libsais; to name a function, write %s:FUNCTION",
            path, path);
    free(path);
}

bool is_taken(const sxl_backend *backends, size_t count, sxl_kind kind, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (backends[i].kind == kind && strcmp(backends[i].name, name) == 0)
            return true;
    return false;
}

/* Two builds of one library are told apart by a number. */
static void rename_clashes(const buffer_t *found, size_t first, size_t number)
{
    sxl_backend *backends = ITEMS(*found, sxl_backend);

    for (size_t i = first; i < ITEM_COUNT(*found, sxl_backend); i++)
        if (is_taken(backends, first, backends[i].kind, backends[i].name))
            backends[i].name = format_text("%s-%zu", backends[i].name, number);
}

sxl_backend describe_function(const char *kind, const char *name, unsigned width)
{
    sxl_backend backend = {sizeof backend, .width = width};
    char *plain = format_text("%.64s%s", name, strcmp(name, "auto") == 0 ? "-1" : "");

    for (char *letter = plain; (letter = strpbrk(letter, "/,\t\r\n"));)
        *letter = '_';
    backend.name = plain;
    while (backend.kind < SXL_KIND_SEARCH && strcmp(sxl_kind_name(backend.kind), kind) != 0)
        backend.kind++;
    return backend;
}

static void load_source(const foreign_t *foreign, size_t i, buffer_t *found)
{
    const char *function;
    char *path = split_source(foreign->sources.items[i], &function);

    if (*foreign->adapters.items[i])
        adopt_script(foreign, foreign->adapters.items[i], path, function, found);
    else
        adopt_built(foreign, path, function, found);
    free(path);
}

buffer_t load_foreign(const foreign_t *foreign, recognize_t *recognize)
{
    size_t plugins = foreign->plugins.count;
    size_t others = plugins + foreign->commands.count;
    buffer_t found = {0};

    for (size_t i = 0; i < others + foreign->sources.count; i++) {
        size_t first = ITEM_COUNT(found, sxl_backend);
        if (i < plugins)
            load_plugin(foreign->plugins.items[i], recognize, &found);
        else if (i < others)
            adopt_command(foreign->commands.items[i - plugins], foreign->scratch, &found);
        else
            load_source(foreign, i - others, &found);
        rename_clashes(&found, first, i + 1);
    }
    for (size_t i = 0; i < ITEM_COUNT(found, sxl_backend); i++) {
        sxl_backend *backend = ITEMS(found, sxl_backend) + i;
        if (backend->kind == SXL_KIND_SEARCH)
            backend->flags |=
                (backend->locate ? HAS_LOCATE : 0U) | (backend->search ? 0U : LACKS_SEARCH);
        if (foreign->guarded && !(backend->flags & IS_SCRIPT))
            guard_backend(backend, foreign->convict);
        translate_backend(backend);
    }
    return found;
}

/* Loading --plugin, --command and --source. */
#include <dlfcn.h>
#include <unistd.h>

#include "foreign/loaders.h"

#include "foreign/peers/peers.h"
#include "foreign/sources.h"

static convict_t *report;

void convict_of(const fault_t *fault)
{
    report(fault);
    abort();
}

void convict(cause_t cause, const char *subject, const char *format, ...)
{
    fault_t fault;

    FORMATTED(detail, format);
    record_fault(&fault, cause, "%s", detail);
    mark_fault(&fault, subject);
    convict_of(&fault);
}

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
static void copy_descriptors(const char *path, const sxl_backend *const *list,
                             backend_list_t *found)
{
    for (size_t i = 0; list && list[i]; i++) {
        sxl_backend backend = {0};
        memcpy(&backend, list[i], MIN(list[i]->size, sizeof backend));
        const char *flaw = backend.size ? flaw_of(&backend) : "its size is not sizeof(sxl_backend)";
        if (flaw)
            die(EXIT_USAGE, "--plugin %s: descriptor %zu: %s", path, i, flaw);
        backend.size = sizeof backend;
        backend.flags &= HAS_JOB_FUNCTION - 1;
        ADD(found, backend);
    }
}

static void adopt_function(const char *name, void *function, backend_list_t *found)
{
    ADD(found, (sxl_backend){sizeof(sxl_backend), SXL_KIND_SA, name, .width = 32, .user = function,
                             .sort = call_sorter});
}

/* libdivsufsort and libsais are known by their symbols. */
static void recognize_library(void *library, backend_list_t *found)
{
    for (unsigned width = 32; width <= 64; width += 32) {
        void *function = dlsym(library, width == 32 ? "divsufsort" : "divsufsort64");
        if (function)
            ADD(found,
                (sxl_backend){sizeof(sxl_backend), SXL_KIND_SA, "libdivsufsort", "O(n log n)",
                              "O(1)", width, .user = function, .sort = call_sorter});
    }
    if (dlsym(library, "libsais"))
        recognize_libsais(library, found);
}

static origin_t load_plugin(const job_t *job, const char *typed, backend_list_t *found)
{
    SCOPED(chars_t) path = format_text("%s", typed);
    char *colon = access(path, F_OK) == 0 ? NULL : strrchr(path + (base_name(path) - path), ':');
    size_t before = found->count;

    if (colon)
        *colon = '\0';
    void *library = open_library(path);
    void *symbol = dlsym(library, colon ? colon + 1 : "sxl_plugin_backends");
    if (colon && !symbol)
        die(EXIT_USAGE, "--plugin %s exports no function '%s'; in C++, declare it extern \"C\"",
            path, colon + 1);
    if (colon && job->function.fills)
        ADD(found, describe_function(job, typed + (colon + 1 - path), 32));
    else if (colon)
        adopt_function(typed + (colon + 1 - path), symbol, found);
    else if (symbol)
        copy_descriptors(path, ((const sxl_backend *const *(*)(void))symbol)(), found);
    else
        recognize_library(library, found);
    if (found->count == before)
        die(EXIT_USAGE,
            "--plugin %s has no descriptors from sxl_plugin_backends(), and is not libdivsufsort "
            "or libsais; to name a function, write %s:FUNCTION",
            path, path);
    return (origin_t){.function = colon && job->function.fills ? symbol : NULL,
                      .peer = symbol ? NULL : library};
}

static bool is_taken(const sxl_backend *backends, size_t count, sxl_kind kind, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (backends[i].kind == kind && strcmp(backends[i].name, name) == 0)
            return true;
    return false;
}

/* Two builds of one library are told apart by a number. */
static void rename_clashes(const backend_list_t *found, size_t first, size_t number)
{
    sxl_backend *backends = found->items;

    for (size_t i = first; i < found->count; i++)
        if (is_taken(backends, first, backends[i].kind, backends[i].name))
            backends[i].name = format_text("%s-%zu", backends[i].name, number);
}

/* Where such a back-end is asked for anything but its one job. */
static sxl_status refuse_to_sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    (void)string, (void)sa, (void)lcp;
    return job->fail(job, SXL_REFUSED, "this function does another job");
}

sxl_backend describe_function(const job_t *job, const char *name, unsigned width)
{
    sxl_backend backend = {sizeof backend, job->kind, .width = width,
                           job->function.fills ? HAS_JOB_FUNCTION | ONLY_FOR_JOB : 0,
                           .sort = refuse_to_sort};
    char *plain = format_text("%.64s%s", name, strcmp(name, "auto") == 0 ? "-1" : "");

    for (char *letter = plain; (letter = strpbrk(letter, "/,\t\r\n"));)
        *letter = '_';
    backend.name = plain;

    return backend;
}

static origin_t load_source(const foreign_t *foreign, size_t i, backend_list_t *found)
{
    const char *function, *adapter = foreign->adapters.items[i];
    SCOPED(chars_t) path = split_source(foreign->sources.items[i], &function);
    origin_t origin = *adapter ? adopt_script(foreign, adapter, path, function, found)
                               : adopt_built(foreign->job, path, function, found);

    return foreign->job->function.fills ? origin : (origin_t){0};
}

static void load_all(const foreign_t *foreign, backend_list_t *found)
{
    size_t plugins = foreign->plugins.count;
    size_t others = plugins + foreign->commands.count;

    for (size_t i = 0; i < others + foreign->sources.count; i++) {
        size_t first = found->count;
        origin_t origin = {0};
        if (i < plugins)
            origin = load_plugin(foreign->job, foreign->plugins.items[i], found);
        else if (i < others)
            adopt_command(foreign->commands.items[i - plugins], foreign->scratch, found);
        else
            origin = load_source(foreign, i - others, found);
        rename_clashes(found, first, i + 1);
        origin.backend = found->items[first].name;
        add_origin(origin, foreign->guarded);
    }
}

plugins_t load_plugins(const foreign_t *foreign)
{
    static backend_list_t found;
    static LIST(const sxl_backend *) all;

    report = foreign->convict;
    load_all(foreign, &found);
    FOR_EACH (backend, found) {
        if (backend->kind == SXL_KIND_SEARCH)
            backend->flags |=
                (backend->locate ? HAS_JOB_FUNCTION : 0U) | (backend->search ? 0U : ONLY_FOR_JOB);
        guard_backend(backend, foreign->guarded && !(backend->flags & IS_SCRIPT));
        ADD(&all, backend);
    }
    for (const sxl_backend *const *peer = linked_peers(); *peer; peer++) {
        if (!is_taken(found.items, found.count, (*peer)->kind, (*peer)->name)) {
            ADD(&all, *peer);
            add_origin((origin_t){(*peer)->name, .peer = dlopen(NULL, RTLD_NOW)}, false);
        }
    }
    ADD(&all, NULL);
    return (plugins_t){all.items, found.count};
}

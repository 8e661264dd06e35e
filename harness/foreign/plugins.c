/* Loading --plugin, --command and --source. */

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

static origin_t load_plugin(const foreign_t *foreign, const char *typed, backend_list_t *found)
{
    SCOPED(chars_t) path = format_text("%s", typed);
    char *colon = access(path, F_OK) == 0 ? NULL : strrchr(path + (base_name(path) - path), ':');

    if (colon)
        *colon = '\0';
    return adopt_hosted(foreign, path, colon ? colon + 1 : "", false, found);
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

/* It may have several descriptors, for its kinds and widths, and further overloads, whose names go
 * on with a type in brackets. */
static void rename_only_backend(const backend_list_t *found, const char *name)
{
    size_t length = found->count ? strlen(found->items->name) : 0;

    FOR_EACH (backend, *found)
        if (strncmp(backend->name, found->items->name, length) != 0 ||
            !strchr("(", backend->name[length]))
            return;
    FOR_EACH (backend, *found) {
        SCOPED(chars_t) old = (char *)backend->name;
        backend->name = format_text("%s%s", name, old + length);
    }
}

/* Where such a back-end is asked for anything but its one job. */
static sxl_status refuse_to_sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    (void)string, (void)sa, (void)lcp;
    return job->fail(job, SXL_REFUSED, "this function does another job");
}

sxl_backend describe_function(const job_t *job, const char *name, unsigned width)
{
    sxl_backend backend = {sizeof backend, job ? job->kind : SXL_KIND_SA, .width = width,
                           job && job->function.fills ? HAS_JOB_FUNCTION | ONLY_FOR_JOB : 0,
                           .sort = refuse_to_sort};
    char *plain = format_text("%.64s%s", name, strcmp(name, "auto") == 0 ? "-1" : "");

    for (char *letter = plain; (letter = strpbrk(letter, "/,\t\r\n"));)
        *letter = '_';
    backend.name = plain;

    return backend;
}

unsigned flags_from_adapter(uint64_t said, sxl_kind kind)
{
    if (kind == SXL_KIND_RMQ)
        return (said & SAYS_32_BITS ? VALUES_IN_32_BITS : 0U) |
               (said & SAYS_UNSIGNED ? VALUES_UNSIGNED : 0U);
    return said & SAYS_ASCII && kind != SXL_KIND_LCA ? TAKES_ASCII : 0U;
}

static origin_t load_source(const foreign_t *foreign, size_t i, backend_list_t *found)
{
    const char *function, *adapter = foreign->adapters.items[i];
    SCOPED(chars_t) path = split_source(foreign->sources.items[i], &function);

    return *adapter ? adopt_script(foreign, adapter, path, function, found)
                    : adopt_hosted(foreign, path, function, true, found);
}

static void load_all(const foreign_t *foreign, backend_list_t *found)
{
    size_t plugins = foreign->plugins.count;
    size_t others = plugins + foreign->commands.count;

    for (size_t i = 0; i < others + foreign->sources.count; i++) {
        size_t first = found->count;
        origin_t origin = {0};
        if (i < plugins)
            origin = load_plugin(foreign, foreign->plugins.items[i], found);
        else if (i < others)
            origin = adopt_command(foreign, foreign->commands.items[i - plugins], found);
        else
            origin = load_source(foreign, i - others, found);
        if (foreign->name)
            rename_only_backend(found, foreign->name);
        rename_clashes(found, first, i + 1);
        origin.code = i;
        for (; first < found->count; first++, origin.position++) {
            origin.backend = found->items[first].name;
            origin.overload = origin.overload ? found->items[first].space : NULL;
            found->items[first].space = origin.overload ? NULL : found->items[first].space;
            add_origin(origin);
        }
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
        translate_backend(backend);
        ADD(&all, backend);
    }
    for (const sxl_backend *const *peer = linked_peers(); *peer; peer++) {
        if (!is_taken(found.items, found.count, (*peer)->kind, (*peer)->name)) {
            ADD(&all, *peer);
            add_origin((origin_t){(*peer)->name, .is_peer = true});
        }
    }
    ADD(&all, NULL);
    return (plugins_t){all.items, found.count};
}

/* Back-ends from native code: a plugin in the plain host, or a source in a host of its own. */
#include "foreign/loaders.h"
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

    if (!backend->size)
        return "its size is not sizeof(sxl_backend)";
    if (!*backend->name || strlen(backend->name) > 64 || strpbrk(backend->name, "/,\t\r\n") ||
        strcmp(backend->name, "auto") == 0)
        return "a name has 1 to 64 bytes, without commas, slashes or line ends, and is not auto";
    if ((size_t)backend->kind >= COUNT_OF(complete))
        return "its kind is unknown to this release";
    if (backend->width != 32 && backend->width != 64)
        return "its width is not 32 or 64";
    return complete[backend->kind] ? NULL : "it lacks a function that its kind needs";
}

static void adopt_descriptor(remote_t *remote, const described_t *described, unsigned position,
                             backend_list_t *found)
{
    sxl_backend backend = described->backend;

    backend.name = format_text("%.95s", described->name);
    backend.time = *described->time ? format_text("%.95s", described->time) : NULL;
    backend.space = *described->space ? format_text("%.95s", described->space) : NULL;
    if (flaw_of(&backend))
        die(EXIT_USAGE, "--plugin %s: descriptor %u: %s", remote->path, position,
            flaw_of(&backend));
    backend.size = sizeof backend;
    backend.flags &= TAKES_ASCII - 1;
    make_proxy(&backend, remote, position, false);
    ADD(found, backend);
}

/* Such code often keeps its state in globals, so it is never called by two threads at once. Each
 * overload is described by the type that it takes, which stands in `space` until it has an origin.
 */
static void adopt_function(remote_t *remote, const job_t *job, const greeting_t *greeting,
                           unsigned position, bool overloaded, backend_list_t *found)
{
    const described_t *described = (const described_t *)(const void *)(greeting + 1) + position;
    SCOPED(chars_t) name =
        format_text(position ? "%.36s(%.26s)" : "%s", remote->function, described->name);
    sxl_backend backend = describe_function(job, name, 32), plain = backend;

    backend.locate = described->backend.locate;
    backend.flags |= flags_from_adapter(greeting->said, backend.kind);
    backend.space = overloaded ? format_text("%.95s", described->name) : NULL;
    make_proxy(&backend, remote, position, true);
    backend.sort = job->function.fills || job->kind != SXL_KIND_SA ? plain.sort : backend.sort;
    ADD(found, backend);
}

/* Valgrind cannot run what is built with ASan. */
static remote_t *make_host(const foreign_t *foreign, const char *path, const char *function,
                           bool is_source)
{
    remote_t *remote = new_remote(foreign, path, function);
    bool built = ends_with(path, HOST_ENDING);
    SCOPED(chars_t) preload = built ? NULL : preload_for(path);
    SCOPED(chars_t) plain = built ? NULL : find_host_part("suffixlab-host");
    const char *words[] = {built ? path : plain, built ? "" : path, function,
                           is_source ? "source" : "plugin"};

    remote->traits = IS_HOSTED |
                     (built && !ends_with(path, SAFE_HOST_ENDING) ? IS_BUILT_HERE : 0U) |
                     (preload ? HAS_OWN_ASAN : 0U);
    if (preload)
        add_formatted(&remote->environment, "LD_PRELOAD=%s", preload);
    for (size_t k = 0; !preload && k < foreign->tool.count; k++)
        add_word(&remote->command, foreign->tool.items[k]);
    for (size_t k = 0; k < COUNT_OF(words); k++)
        add_word(&remote->command, words[k]);
    return remote;
}

origin_t adopt_hosted(const foreign_t *foreign, const char *path, const char *function,
                      bool is_source, backend_list_t *found)
{
    remote_t *remote = make_host(foreign, path, function, is_source);
    SCOPED(buffer_t) reply = greet_remote(remote);
    bool fills = *function && foreign->job->function.fills;

    const greeting_t *greeting = ITEMS(reply, greeting_t);

    if (!greeting || reply.size < sizeof(greeting_t) + sizeof(described_t))
        die(EXIT_USAGE,
            "--plugin %s has no descriptors from sxl_plugin_backends(), and is not libdivsufsort "
            "or libsais; to name a function, write %s:FUNCTION",
            path, path);
    const described_t *described = (const void *)(greeting + 1);
    size_t count = (reply.size - sizeof *greeting) / sizeof *described;
    remote->threaded = greeting->threaded;
    for (unsigned k = 0; k < count; k++) {
        if (is_source || fills)
            adopt_function(remote, foreign->job, greeting, k, count > 1, found);
        else
            adopt_descriptor(remote, described + k, k, found);
    }
    return (origin_t){
        .remote = remote, .overload = is_source && count > 1 ? "" : NULL, fills, greeting->is_peer};
}

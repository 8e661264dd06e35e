/* Calling a function that fills an array, for a job that no descriptor has a field for. */
#include <dlfcn.h>

#include "foreign/loaders.h"

static LIST(origin_t) origins;
static bool fences_arrays;

void add_origin(origin_t origin, bool guarded)
{
    ADD(&origins, origin);
    fences_arrays |= guarded;
}

static void *peer_function(void *library, const job_t *job, const char *ending)
{
    void *function = NULL;

    for (size_t k = 0; !function && k < COUNT_OF(job->function.peers) && job->function.peers[k];
         k++) {
        char symbol[64];
        snprintf(symbol, sizeof symbol, "%s%s", job->function.peers[k], ending);
        function = dlsym(library, symbol);
    }
    return function;
}

static const origin_t *find_origin(const char *backend)
{
    FOR_EACH (origin, origins)
        if (strcmp(origin->backend, backend) == 0)
            return origin;
    return NULL;
}

bool has_job_function(const char *backend, const job_t *job)
{
    const origin_t *origin = find_origin(backend);

    return origin && (origin->function || origin->interpreter ||
                      (origin->peer && peer_function(origin->peer, job, "")));
}

/* Both peers take room to work in before n. libsais goes on with two options and, in its parallel
 * form, the threads. */
static int64_t call_peer(void *library, const case_t *c, const void *text, void *out)
{
    typedef int32_t peer_t(const void *, void *, void *, int32_t, int32_t, void *, int32_t);
    void *parallel = c->settings.threads > 1 ? peer_function(library, c->job, "_omp") : NULL;
    peer_t *function = parallel ? parallel : peer_function(library, c->job, "");
    SCOPED(buffer_t) work = {0};
    return function(text, out, extend_buffer(&work, (case_size(c) + 1) * sizeof(int32_t)),
                    (int32_t)case_size(c), 0, NULL, (int32_t)c->settings.threads);
}

static int64_t call_script(interpreter_t *interpreter, const case_t *c, void *out)
{
    size_t n = case_size(c), size = c->job->function.cell_size;
    SCOPED_ARRAY number_list_t answer =
        ask_interpreter(interpreter, CALL, (bytes_t){c->symbols.data, n}, (bytes_t){0});

    if (answer.count != n + 1)
        convict(WRONG_ANSWER, "count", "it gave %zu numbers in place of one and then %zu",
                answer.count, n);
    for (size_t i = 0; i < n; i++) {
        set_number(out, size, i, answer.items[i + 1]);
        if (get_number(out, size, i) != answer.items[i + 1])
            convict(WRONG_ANSWER, "", "it gave %lld in %s", (long long)answer.items[i + 1],
                    c->job->function.fills);
    }
    int64_t number = (int64_t)answer.items[0];
    return number;
}

static int64_t call_native(const origin_t *origin, const case_t *c, const void *text, void *out)
{
    if (!origin->function)
        return call_peer(origin->peer, c, text, out);
    return ((int32_t(*)(const void *, void *, int32_t))origin->function)(text, out,
                                                                         (int32_t)case_size(c));
}

int64_t call_job_function(const char *backend, const case_t *c, void *out)
{
    const origin_t *origin = find_origin(backend);
    size_t bytes = case_size(c) * c->job->function.cell_size;

    if (origin->interpreter)
        return call_script(origin->interpreter, c, out);
    if (!fences_arrays)
        return call_native(origin, c, c->symbols.data ? c->symbols.data : out, out);
    fence_t *text = fence_input("the text", c->symbols.data, case_size(c),
                                c->settings.contract.padding, c->settings.seed);
    fence_t *cells = fence_output(c->job->function.fills, bytes, c->settings.seed);
    int64_t number = call_native(origin, c, fenced(text), fenced(cells));
    memcpy(out, fenced(cells), bytes);
    close_fence(text);
    close_fence(cells);
    return number;
}

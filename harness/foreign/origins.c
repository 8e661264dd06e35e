/* What is asked of foreign code by a back-end's name, since no descriptor has a field for it. */
#include <dlfcn.h>

#include "foreign/loaders.h"

static LIST(origin_t) origins;

void add_origin(origin_t origin)
{
    ADD(&origins, origin);
}

static const origin_t *find_origin(const char *backend)
{
    FOR_EACH (origin, origins)
        if (strcmp(origin->backend, backend) == 0)
            return origin;
    return NULL;
}

unsigned traits_of_backend(const char *backend)
{
    const origin_t *origin = find_origin(backend);

    return origin && origin->remote
               ? origin->remote->traits |
                     (origin->overload && origin->position ? IS_FURTHER_OVERLOAD : 0U)
               : 0;
}

const char *overload_of_backend(const char *backend)
{
    const origin_t *origin = find_origin(backend);

    return origin && origin->overload ? origin->overload : "";
}

size_t code_of_backend(const char *backend)
{
    const origin_t *origin = find_origin(backend);

    return origin ? origin->code : 0;
}

static int64_t tell_host_of(const char *backend, operation_t operation)
{
    return traits_of_backend(backend) & IS_HOSTED
               ? tell_host(find_origin(backend)->remote, operation)
               : 0;
}

void zero_host_counts(const char *backend)
{
    tell_host_of(backend, ZERO_COUNTS);
}

bool dump_host_counts(const char *backend)
{
    return tell_host_of(backend, DUMP_COUNTS) == 0;
}

void find_host_leaks(const char *backend)
{
    tell_host_of(backend, FIND_LEAKS);
}

static peer_function_t *find_linked(const job_t *job)
{
    void *function = NULL;

    for (size_t k = 0; !function && k < COUNT_OF(job->function.peers) && job->function.peers[k];
         k++)
        function = dlsym(RTLD_DEFAULT, job->function.peers[k]);
    return function;
}

bool has_job_function(const char *backend, const job_t *job)
{
    const origin_t *origin = find_origin(backend);

    if (!origin || !origin->is_peer)
        return origin && origin->fills;
    return origin->remote ? fill_in_host(origin->remote, job, NULL, NULL)
                          : find_linked(job) != NULL;
}

static int64_t call_script(remote_t *script, const case_t *c, void *out)
{
    size_t n = case_size(c), size = c->job->function.cell_size;
    SCOPED_LIST number_list_t answer =
        ask_script(script, CALL, (bytes_t){c->symbols.data, n}, (bytes_t){0});

    if (answer.count != n + 1)
        convict(WRONG_ANSWER, "count", "it gave %zu numbers in place of one and then %zu",
                answer.count, n);
    for (size_t i = 0; i < n; i++) {
        set_number(out, size, i, answer.items[i + 1]);
        if (get_number(out, size, i) != answer.items[i + 1])
            convict(WRONG_ANSWER, "", "it gave %lld in %s", (long long)answer.items[i + 1],
                    c->job->function.fills);
    }
    return (int64_t)answer.items[0];
}

int64_t call_job_function(const char *backend, const case_t *c, void *out)
{
    remote_t *remote = find_origin(backend)->remote;
    SCOPED(buffer_t) work = {0};

    if (remote)
        return remote->traits & IS_HOSTED ? fill_in_host(remote, c->job, c, out)
                                          : call_script(remote, c, out);
    return find_linked(c->job)(c->symbols.data ? c->symbols.data : out, out,
                               extend_buffer(&work, (case_size(c) + 1) * sizeof(int32_t)),
                               (int32_t)case_size(c), 0, NULL, 1);
}

void call_for_rows(const char *backend, const case_t *c, buffer_t *numbers)
{
    const origin_t *origin = find_origin(backend);

    if (origin->command) {
        list_by_command(origin->command, c, numbers);
    } else if (origin->remote->traits & IS_HOSTED) {
        list_in_host(origin->remote, origin->position, c, numbers);
    } else {
        SCOPED_LIST number_list_t rows = ask_script(
            origin->remote, CALL, (bytes_t){c->symbols.data, case_size(c)}, (bytes_t){0});
        append_bytes(numbers, rows.items, rows.count * sizeof *rows.items);
    }
}

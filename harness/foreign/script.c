/* A function in Python, JavaScript, Go, Java or any language with an adapter, as a back-end. Its
 * indexes have 64 bits, so that no wrong number is cut down to a right one. An interpreter holds
 * one structure at a time, which is all that a run needs. */
#include <stdio.h>

#include "foreign/loaders.h"

static remote_t *script_of(const sxl_job *job)
{
    return (remote_t *)job->backend->user;
}

/* Copies out and frees an answer of `count` numbers, which start at `skipped`. */
static void deliver(number_list_t *answer, size_t skipped, size_t count, void *out)
{
    size_t given = answer->count - skipped;

    if (given != count)
        convict(WRONG_ANSWER, "count", "it gave %zu numbers in place of %zu", given, count);
    if (count)
        memcpy(out, answer->items + skipped, count * sizeof(uint64_t));
    FREE_LIST(answer);
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    size_t n = string->length;
    uint64_t terminator = n + base_of(contract_in_force());
    number_list_t answer =
        ask_script(script_of(job), CALL, (bytes_t){string->symbols, n}, (bytes_t){0});
    const uint64_t *rows = answer.items;
    bool extra = answer.count == n + 1;

    (void)lcp;
    if (extra && rows[0] != terminator && rows[n] == terminator)
        answer.count--;
    deliver(&answer, extra && rows[0] == terminator, n, sa);
    return SXL_OK;
}

/* A terminator's row would be the first, and share nothing. */
static sxl_status lcp(sxl_job *job, const sxl_text *text, const void *sa, void *out)
{
    size_t n = text->length;
    number_list_t answer = ask_script(script_of(job), CALL, (bytes_t){text->symbols, n},
                                      (bytes_t){sa, n * sizeof(uint64_t)});
    size_t count = answer.count;

    if (count + 1 == n && contract_in_force()->flags & LCP_NEXT)
        ADD(&answer, 0);
    deliver(&answer, count == n + 1 && answer.items[0] == 0, n, out);
    return SXL_OK;
}

static sxl_status build_from(sxl_job *job, bytes_t input, void **state)
{
    SCOPED_LIST number_list_t nothing = ask_script(script_of(job), CALL, input, (bytes_t){0});

    *state = script_of(job);
    return SXL_OK;
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    SCOPED_ARRAY uint64_t *wide = new_array(values->length, sizeof *wide);

    for (size_t i = 0; i < values->length; i++)
        wide[i] = get_number(values->data, values->type == SXL_UINT32 ? 4 : 8, i);
    return build_from(job, (bytes_t){wide, values->length * sizeof *wide}, state);
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    number_list_t answer = ask_script((remote_t *)state, ASK,
                                      (bytes_t){queries, count * sizeof *queries}, (bytes_t){0});

    deliver(&answer, 0, count, answers);
}

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    return build_from(job, (bytes_t){arrays->text.symbols, arrays->text.length}, state);
}

static sxl_status locate(const void *state, const sxl_pattern *patterns, size_t count,
                         sxl_hit_visitor *visit, void *user)
{
    SCOPED(buffer_t) symbols = {0};
    SCOPED_LIST number_list_t ends = {0};
    bool stopped = false;

    for (size_t q = 0; q < count; q++) {
        append_bytes(&symbols, patterns[q].symbols, patterns[q].length);
        ADD(&ends, symbols.size);
    }
    SCOPED_LIST number_list_t answer =
        ask_script((remote_t *)state, ASK, (bytes_t){symbols.data, symbols.size},
                   (bytes_t){ends.items, count * sizeof *ends.items});
    const uint64_t *numbers = answer.items;
    size_t total = answer.count;
    for (size_t q = 0, at = 0; q < count && at < total; q++)
        for (uint64_t left = numbers[at++]; left > 0 && at < total && !stopped; left--)
            stopped = visit(user, q, numbers[at++]);
    return stopped ? SXL_STOPPED : SXL_OK;
}

origin_t adopt_script(const foreign_t *foreign, const char *adapter, const char *path,
                      const char *function, backend_list_t *found)
{
    remote_t *remote = new_remote(foreign, path, function);
    sxl_backend backend = describe_function(foreign->job, function, 64);
    SCOPED(chars_t) script = format_text("exec %s \"$@\"", adapter);
    const char *words[] = {"/bin/sh", "-c", script, "sh", path, function, foreign->job->name};
    bool in_doubles = ends_with(path, ".js") || ends_with(path, ".mjs") || ends_with(path, ".cjs");

    for (size_t i = 0; i < COUNT_OF(words); i++)
        add_word(&remote->command, words[i]);
    SCOPED(buffer_t) greeting = greet_remote(remote);
    uint64_t said = greeting.size >= sizeof said ? *ITEMS(greeting, uint64_t) : 0;
    remote->threaded = said & SAYS_THREADS;
    remote->warms = said & SAYS_WARMING;
    backend.flags |= flags_from_adapter(said, backend.kind);
    backend.user = remote;
    backend.flags |=
        IS_SCRIPT | (in_doubles && backend.kind == SXL_KIND_RMQ ? VALUES_IN_DOUBLES : 0);
    backend.sort = foreign->job->function.fills ? backend.sort : sort;
    backend.lcp = lcp;
    backend.build = build;
    backend.query = query;
    backend.prepare = prepare;
    backend.locate = locate;
    ADD(found, backend);
    return (origin_t){.remote = remote, .fills = foreign->job->function.fills};
}

/* Calling a job's function: that of a source, through exports.h, or that of a library. */
#include <dlfcn.h>
#include <stdio.h>

#include "foreign/host/host.h"

typedef struct {
    void *theirs;
    int *positions; /* room for those of one pattern */
    size_t length;
} built_t;

static exports_t exports;
static buffer_t *rows_so_far;

static void miscounted(long long given, long long wanted)
{
    convict(WRONG_ANSWER, "count", "it gave %lld numbers for %lld symbols", given, wanted);
}

static void fail_in_adapter(int is_usage, const char *message)
{
    convict(is_usage ? CANNOT_RUN : EXCEPTION, message, "%s", message);
}

static void add_row(const long long *numbers)
{
    append_bytes(rows_so_far, numbers, ROW_NUMBERS * sizeof *numbers);
}

/* With several threads, a peer's entry point gives way to its twin for OpenMP. */
static void *find_entry_point(const code_t *code, const call_t *call)
{
    char twin[sizeof call->symbol + 8];

    snprintf(twin, sizeof twin, "%s_omp", call->symbol);
    void *parallel = call->threads > 1 ? dlsym(code->library, twin) : NULL;
    return parallel ? parallel : dlsym(code->library, call->symbol);
}

sxl_status call_function(const code_t *code, sxl_job *job, call_t *call, void *const *arrays,
                         buffer_t *rows, void **state)
{
    void *symbol = *call->symbol ? find_entry_point(code, call) : code->function;

    for (size_t k = 0; k < MOST_ARGUMENTS; k++)
        if (call->array_of[k])
            call->arguments[k] = (intptr_t)arrays[call->array_of[k] - 1];
    rows_so_far = rows;
    call->number = symbol ? call_symbol(symbol, call->arguments)
                          : exports.call((int)job->backend->size, call->arguments);
    if (state) {
        built_t *built = *state = need_memory(1, sizeof *built);
        built->theirs = (void *)call->number; /* NOLINT(performance-no-int-to-ptr) */
        built->length = call->index.text.length;
        built->positions = exports.find ? need_memory(built->length + 1, sizeof(int)) : NULL;
    }
    bool failed =
        call->result_is == NONZERO_FAILS || (call->result_is == NEGATIVE_FAILS && call->number < 0);
    return status_from_result(job, failed ? call->number : 0);
}

static long long field_at(const call_t *call, void *const *arrays, unsigned field, int64_t row)
{
    unsigned size = call->arrays[MOST_INPUTS + field].cell_size;
    uint64_t number =
        size ? get_number(arrays[MOST_INPUTS + field], size, (size_t)row) : UINT64_MAX;

    return size == sizeof(int32_t) ? (int32_t)number : (long long)number;
}

/* The root needs no row, so the cells of node 0 may stay as they were, which is negative. */
void gather_rows(const call_t *call, void *const *arrays, buffer_t *rows)
{
    const array_t *parents = call->arrays + MOST_INPUTS;
    int64_t count = parents->offset ? call->number : 0;

    if (count && (uint64_t)count > parents->bytes / parents->cell_size)
        convict(WRONG_ANSWER, "count",
                "it gave %lld for the number of nodes, where there is room for %zu",
                (long long)count, (size_t)parents->bytes / parents->cell_size);
    rows_so_far = rows;
    for (int64_t v = 0; v < count; v++) {
        long long parent = field_at(call, arrays, 0, v);
        bool has_label = (parent >= 0 && parent != v) || count == 1;
        add_row((long long[]){v, parent, has_label ? field_at(call, arrays, 1, v) : 0,
                              has_label ? field_at(call, arrays, 2, v) : 0,
                              field_at(call, arrays, 3, v)});
    }
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const built_t *built = state;

    for (size_t q = 0; q < count; q++)
        answers[q] = (uint64_t)exports.query(built->theirs, (long long)queries[q].first,
                                             (long long)queries[q].second);
}

static sxl_status locate(const void *state, const sxl_pattern *patterns, size_t count,
                         sxl_hit_visitor *visit, void *user)
{
    const built_t *built = state;
    long long room = (long long)built->length + 1;

    for (size_t q = 0; q < count; q++) {
        long long found = exports.find(built->theirs, patterns[q].symbols,
                                       (long long)patterns[q].length, built->positions, room);
        if (found < 0 || found > room)
            miscounted(found, room - 1);
        for (long long k = 0; k < found; k++)
            if (visit(user, q, (uint64_t)built->positions[k]))
                return SXL_STOPPED;
    }
    return SXL_OK;
}

static void destroy(void *state)
{
    SCOPED_ARRAY built_t *built = state;

    exports.free(built->theirs);
    free(built->positions);
}

static void offer_service(void *library, const char *name, void *function)
{
    void **slot = dlsym(library, name);

    if (slot)
        *slot = function;
}

/* An overload's descriptor asks its structures, and keeps its number in place of a size. */
void adopt_exports(code_t *code)
{
    void *library = code->library;

    exports = (exports_t){dlsym(library, "sxl_user_describe"), dlsym(library, "sxl_user_call"),
                          dlsym(library, "sxl_user_query"), dlsym(library, "sxl_user_find"),
                          dlsym(library, "sxl_user_free")};
    if (!exports.describe || !exports.call)
        refuse_code(
            "the linker has dropped the function's adapter; --cflags must not hide symbols");
    offer_service(library, "sxl_user_miscounted", miscounted);
    offer_service(library, "sxl_user_failed", fail_in_adapter);
    offer_service(library, "sxl_user_row", add_row);
    for (int overload = 0; overload < MOST_OVERLOADS; overload++) {
        described_t one = {
            .backend = {(uint32_t)overload, .query = query, .destroy = destroy, .locate = locate}};
        if ((one.backend.name = exports.describe(overload, &one.facts)))
            APPEND(&code->backends, described_t, one);
    }
}

/* A function from a source in C, C++ or Rust as a back-end, through what adapters/function.h
 * exports. */
#include <dlfcn.h>

#include "foreign/host/host.h"

enum {
    MOST_FORMS = 8
};

typedef struct {
    int (*sa)(const void *text, void *sa, int n);
    int (*lcp)(const void *text, const void *sa, void *lcp, int n);
    void *(*build)(const void *items, int n);
    long long (*query)(void *state, int i, int j);
    long long (*find)(void *state, const void *pattern, int m, int *positions, int room);
    void (*free)(void *state);
    size_t item_size;
} functions_t;

typedef struct {
    const functions_t *functions;
    void *theirs;
    void *items; /* the values in their type, if that is another; or room for positions */
    size_t length;
} built_t;

static void miscounted(long long given, long long wanted)
{
    convict(WRONG_ANSWER, "count", "it gave %lld numbers for %lld symbols", given, wanted);
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    const functions_t *functions = job->backend->user;

    (void)lcp;
    return status_from_result(job, functions->sa(string->symbols, sa, (int)string->length));
}

static sxl_status lcp(sxl_job *job, const sxl_text *text, const void *sa, void *out)
{
    const functions_t *functions = job->backend->user;

    return status_from_result(job, functions->lcp(text->symbols, sa, out, (int)text->length));
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    const functions_t *functions = job->backend->user;
    size_t size = values->type == SXL_UINT32 ? 4 : 8;
    built_t *built = *state = need_memory(1, sizeof *built);

    built->functions = functions;
    if (size != functions->item_size)
        built->items = need_memory(values->length, functions->item_size);
    for (size_t i = 0; built->items && i < values->length; i++)
        set_number(built->items, functions->item_size, i, get_number(values->data, size, i));
    built->theirs =
        functions->build(built->items ? built->items : values->data, (int)values->length);
    return SXL_OK;
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const built_t *built = state;

    for (size_t q = 0; q < count; q++)
        answers[q] = (uint64_t)built->functions->query(built->theirs, (int)queries[q].first,
                                                       (int)queries[q].second);
}

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    built_t *built = *state = need_memory(1, sizeof *built);

    built->functions = job->backend->user;
    built->length = arrays->text.length;
    built->items = need_memory(built->length + 1, sizeof(int));
    built->theirs = built->functions->build(arrays->text.symbols, (int)built->length);
    return SXL_OK;
}

static sxl_status locate(const void *state, const sxl_pattern *patterns, size_t count,
                         sxl_hit_visitor *visit, void *user)
{
    const built_t *built = state;
    int *positions = built->items;
    int room = (int)built->length + 1;

    for (size_t q = 0; q < count; q++) {
        long long found = built->functions->find(built->theirs, patterns[q].symbols,
                                                 (int)patterns[q].length, positions, room);
        if (found < 0 || found > room)
            miscounted(found, room - 1);
        for (long long k = 0; k < found; k++)
            if (visit(user, q, (uint64_t)positions[k]))
                return SXL_STOPPED;
    }
    return SXL_OK;
}

static void destroy(void *state)
{
    SCOPED_ARRAY built_t *built = state;

    built->functions->free(built->theirs);
    free(built->items);
}

static void fail_in_adapter(int is_usage, const char *message)
{
    convict(is_usage ? CANNOT_RUN : EXCEPTION, message, "%s", message);
}

/* An adapter's descriptors keep the number of their overload as their size. */
static int *chosen_form;
static const unsigned *listing_forms;

bool choose_form(const sxl_backend *backend)
{
    if (chosen_form)
        *chosen_form = (int)backend->size;
    return listing_forms && *listing_forms >> backend->size & 1;
}

static void offer_service(void *library, const char *name, void *function)
{
    void **slot = dlsym(library, name);

    if (slot)
        *slot = function;
}

void adopt_functions(code_t *code)
{
    void *library = code->library;
    const int *item_size = dlsym(library, "sxl_user_item_size");
    int (*says)(void) = dlsym(library, "sxl_user_says");
    const char *(*name_form)(int form) = dlsym(library, "sxl_user_name_form");
    functions_t *functions = need_memory(1, sizeof *functions);

    *functions = (functions_t){dlsym(library, "sxl_user_sa"),     dlsym(library, "sxl_user_lcp"),
                               dlsym(library, "sxl_user_build"),  dlsym(library, "sxl_user_query"),
                               dlsym(library, "sxl_user_find"),   dlsym(library, "sxl_user_free"),
                               item_size ? (size_t)*item_size : 0};
    offer_service(library, "sxl_user_miscounted", miscounted);
    offer_service(library, "sxl_user_failed", fail_in_adapter);
    offer_service(library, "sxl_user_row", add_row);
    chosen_form = dlsym(library, "sxl_user_form");
    listing_forms = dlsym(library, "sxl_user_listing_forms");
    code->fill = dlsym(library, "sxl_user_fill");
    code->greeting.said = says ? (uint64_t)says() : (functions->item_size == 4 ? SAYS_32_BITS : 0);
    for (int form = 0; form < (name_form ? MOST_FORMS : 1); form++)
        if (!name_form || name_form(form))
            APPEND(&code->backends, sxl_backend,
                   (sxl_backend){(uint32_t)form, .name = name_form ? name_form(form) : "",
                                 .width = 32, .user = functions, .sort = sort, .lcp = lcp,
                                 .build = build, .query = query, .prepare = prepare,
                                 .locate = locate, .destroy = destroy});
}

/* A descriptor that puts questions in a contract's conventions, and the answers back in ours.
 * Whether an RMQ gives values, or any tie, is left to the judge. */
#include <stdlib.h>

#include "foreign/loaders.h"

typedef struct {
    const sxl_backend *inner;
    void *state;
    sxl_values values;
    buffer_t parents;
} translated_t;

typedef struct {
    sxl_hit_visitor *visit;
    void *user;
} visitor_t;

/* In such a descriptor, `user` is the one that it wraps. That finds itself in the job. */
static const sxl_backend *enter(sxl_job *job)
{
    job->backend = job->backend->user;
    return job->backend;
}

contract_t contract_for(unsigned flags, const contract_t *declared)
{
    contract_t whole = *declared;

    if (flags & (VALUES_IN_32_BITS | VALUES_IN_DOUBLES))
        limit_values(&whole, flags & VALUES_IN_32_BITS ? 32 : 53);
    if (flags & VALUES_UNSIGNED) {
        limit_values(&whole, 64);
        whole.lowest = MAX(whole.lowest, 0), whole.highest = MAX(whole.highest, 0);
    }
    if (flags & TAKES_ASCII) {
        if (!(whole.flags & HAS_SYMBOLS) || !(whole.symbols[0] | whole.symbols[1]))
            whole.symbols[0] = whole.symbols[1] = UINT64_MAX;
        whole.symbols[2] = whole.symbols[3] = 0;
        whole.flags |= HAS_SYMBOLS;
    }
    return whole;
}

static void shift(void *numbers, size_t size, size_t count, uint64_t by)
{
    for (size_t i = 0; by && i < count; i++)
        set_number(numbers, size, i, get_number(numbers, size, i) + by);
}

static void turn_lcp(void *lcp, size_t size, size_t n)
{
    if (!lcp || n == 0 || !(contract_in_force()->flags & LCP_NEXT))
        return;
    memmove((uint8_t *)lcp + size, lcp, (n - 1) * size);
    set_number(lcp, size, 0, 0);
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    size_t size = job->backend->width / 8;
    sxl_status status = enter(job)->sort(job, string, sa, lcp);

    shift(sa, size, string->length, -base_of(contract_in_force()));
    turn_lcp(lcp, size, string->length);
    return status;
}

static sxl_status lcp(sxl_job *job, const sxl_text *text, const void *sa, void *out)
{
    size_t size = job->backend->width / 8;
    buffer_t rows = {0};

    if (contract_in_force()->flags & FROM_ONE) {
        append_bytes(&rows, sa, text->length * size);
        shift(rows.data, size, text->length, 1);
    }
    sxl_status status = enter(job)->lcp(job, text, rows.data ? rows.data : sa, out);
    turn_lcp(out, size, text->length);
    if (rows.data)
        free_buffer(&rows);
    return status;
}

static translated_t *new_translated(sxl_job *job)
{
    translated_t *translated = new_array(1, sizeof *translated);

    translated->inner = enter(job);
    return translated;
}

static sxl_status keep(sxl_status status, translated_t *translated, void **state)
{
    if (status == SXL_OK) {
        *state = translated;
    } else {
        free_buffer(&translated->parents);
        free(translated);
    }
    return status;
}

static void destroy(void *state)
{
    translated_t *translated = state;

    if (translated->inner->destroy)
        translated->inner->destroy(translated->state);
    free_buffer(&translated->parents);
    free(translated);
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    translated_t *translated = new_translated(job);

    translated->values = *values;
    if (translated->inner->kind == SXL_KIND_LCA && contract_in_force()->flags & FROM_ONE) {
        append_bytes(&translated->parents, values->data, values->length * sizeof(int64_t));
        shift(translated->parents.data, sizeof(int64_t), values->length, 1);
        translated->values.data = translated->parents.data;
    }
    return keep(translated->inner->build(job, &translated->values, &translated->state), translated,
                state);
}

/* NULL if they stay as they are; else for free(). */
static sxl_pair *translate_queries(const translated_t *translated, const sxl_pair *queries,
                                   size_t count)
{
    uint64_t base = base_of(contract_in_force());
    bool open = translated->inner->kind == SXL_KIND_RMQ && contract_in_force()->flags & HALF_OPEN;
    sxl_pair *theirs = base || open ? new_array(count, sizeof *theirs) : NULL;

    for (size_t q = 0; theirs && q < count; q++)
        theirs[q] = (sxl_pair){queries[q].first + base, queries[q].second + base + open};
    return theirs;
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const translated_t *translated = state;
    sxl_pair *theirs = translate_queries(translated, queries, count);

    translated->inner->query(translated->state, theirs ? theirs : queries, count, answers);
    if (translated->inner->kind == SXL_KIND_LCA || !(contract_in_force()->flags & GIVES_VALUE))
        shift(answers, sizeof *answers, count, -base_of(contract_in_force()));
    free(theirs);
}

static sxl_status afford(sxl_job *job, const void *state, const sxl_pair *queries, size_t count)
{
    const translated_t *translated = state;
    sxl_pair *theirs = translate_queries(translated, queries, count);
    sxl_status status =
        enter(job)->afford(job, translated->state, theirs ? theirs : queries, count);

    free(theirs);
    return status;
}

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    translated_t *translated = new_translated(job);

    return keep(translated->inner->prepare(job, arrays, &translated->state), translated, state);
}

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    const translated_t *translated = state;

    translated->inner->search(translated->state, patterns, count, rows);
}

static int pass_hit(void *user, size_t pattern, uint64_t hit)
{
    const visitor_t *visitor = user;

    return visitor->visit(visitor->user, pattern, hit - base_of(contract_in_force()));
}

static sxl_status locate(const void *state, const sxl_pattern *patterns, size_t count,
                         sxl_hit_visitor *visit, void *user)
{
    const translated_t *translated = state;

    return translated->inner->locate(translated->state, patterns, count, pass_hit,
                                     &(visitor_t){visit, user});
}

static sxl_status tree(sxl_job *job, const sxl_string *string, sxl_tree_arrays *arrays)
{
    return enter(job)->tree(job, string, arrays);
}

static sxl_status stream(sxl_job *job, const sxl_source *source, const sxl_sink *sink)
{
    return enter(job)->stream(job, source, sink);
}

/* A tree builder or a matcher has no convention to translate. */
void translate_backend(sxl_backend *backend)
{
    if (backend->kind == SXL_KIND_TREE || backend->kind == SXL_KIND_MATCH)
        return;
    sxl_backend *inner = memcpy(new_array(1, sizeof *inner), backend, sizeof *inner);

    backend->user = inner;
    backend->sort = inner->sort ? sort : NULL;
    backend->tree = inner->tree ? tree : NULL;
    backend->stream = inner->stream ? stream : NULL;
    backend->afford = inner->afford ? afford : NULL;
    backend->search = inner->search ? search : NULL;
    backend->locate = inner->locate ? locate : NULL;
    backend->lcp = lcp;
    backend->build = build;
    backend->query = query;
    backend->prepare = prepare;
    backend->destroy = destroy;
}

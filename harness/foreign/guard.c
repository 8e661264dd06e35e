/* A descriptor that hands another one fenced copies of its arrays. Its `user` is the other one. */
#include <stdlib.h>

#include "foreign/fence.h"
#include "foreign/loaders.h"

/* A built structure, and the fenced input that it may go on reading. */
typedef struct {
    const sxl_backend *inner;
    void *state;
    uint64_t seed;
    fence_t *fences[3];
    sxl_values values;
    sxl_arrays arrays;
} guarded_t;

/* With the zeros that the contract promises after it. */
static fence_t *fence_symbols(const sxl_job *job, const void *symbols, size_t count, size_t size)
{
    return fence_padded("the text", symbols, count * size, contract_in_force()->padding * size,
                        job->seed);
}

/* Against the next row, the last entry need not be written. */
static fence_t *fence_lengths(const sxl_job *job, size_t count, size_t size)
{
    fence_t *fence = fence_output("the LCP array", count * size, job->seed);

    if (contract_in_force()->flags & LCP_NEXT && count > 0)
        set_number(fenced(fence), size, count - 1, 0);
    return fence;
}

static fence_t *fence_string(const sxl_job *job, sxl_string *string)
{
    fence_t *fence = fence_symbols(job, string->symbols, string->length, string->symbol_size);

    string->symbols = fenced(fence);
    return fence;
}

static fence_t *fence_text(const sxl_job *job, sxl_text *text)
{
    fence_t *fence = fence_symbols(job, text->symbols, text->length, MAX(text->symbol_size, 1));

    text->symbols = fenced(fence);
    return fence;
}

static sxl_status finish_output(sxl_status status, fence_t *fence, size_t cell_size,
                                void *destination)
{
    if (fence && status == SXL_OK)
        take_output(fence, cell_size, destination);
    close_fence(fence);
    return status;
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    size_t size = job->backend->width / 8;
    sxl_string copy = *string;
    fence_t *text = fence_string(job, &copy);
    fence_t *rows = fence_output("the suffix array", copy.length * size, job->seed);
    fence_t *lengths = lcp ? fence_lengths(job, copy.length, size) : NULL;
    sxl_status status = enter(job)->sort(job, &copy, fenced(rows), fenced(lengths));

    close_fence(text);
    return finish_output(finish_output(status, rows, size, sa), lengths, size, lcp);
}

static sxl_status tree(sxl_job *job, const sxl_string *string, sxl_tree_arrays *arrays)
{
    sxl_string copy = *string;
    fence_t *text = fence_string(job, &copy);
    sxl_status status = enter(job)->tree(job, &copy, arrays);

    close_fence(text);
    return status;
}

static sxl_status lcp(sxl_job *job, const sxl_text *source, const void *sa, void *out)
{
    size_t size = job->backend->width / 8;
    sxl_text copy = *source;
    fence_t *text = fence_text(job, &copy);
    fence_t *rows = fence_input("the suffix array", sa, copy.length * size, job->seed);
    fence_t *lengths = fence_lengths(job, copy.length, size);
    sxl_status status = enter(job)->lcp(job, &copy, fenced(rows), fenced(lengths));

    close_fence(text);
    close_fence(rows);
    return finish_output(status, lengths, size, out);
}

static guarded_t *new_guarded(sxl_job *job)
{
    guarded_t *guarded = new_array(1, sizeof *guarded);

    guarded->inner = enter(job);
    guarded->seed = job->seed;
    return guarded;
}

static void free_guarded(guarded_t *guarded)
{
    for (size_t k = 0; k < COUNT_OF(guarded->fences); k++)
        close_fence(guarded->fences[k]);
    free(guarded);
}

static sxl_status keep_guarded(sxl_status status, guarded_t *guarded, void **state)
{
    if (status == SXL_OK)
        *state = guarded;
    else
        free_guarded(guarded);
    return status;
}

static void destroy(void *state)
{
    guarded_t *guarded = state;

    if (guarded->inner->destroy)
        guarded->inner->destroy(guarded->state);
    free_guarded(guarded);
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    guarded_t *guarded = new_guarded(job);

    guarded->fences[0] =
        fence_input("the values", values->data,
                    values->length * (values->type == SXL_UINT32 ? 4 : 8), job->seed);
    guarded->values = (sxl_values){fenced(guarded->fences[0]), values->length, values->type};
    return keep_guarded(guarded->inner->build(job, &guarded->values, &guarded->state), guarded,
                        state);
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const guarded_t *guarded = state;
    fence_t *in = fence_input("the queries", queries, count * sizeof *queries, guarded->seed);
    fence_t *out = fence_output("the answers", count * sizeof *answers, guarded->seed);

    guarded->inner->query(guarded->state, fenced(in), count, fenced(out));
    close_fence(in);
    finish_output(SXL_OK, out, sizeof *answers, answers);
}

static sxl_status afford(sxl_job *job, const void *state, const sxl_pair *queries, size_t count)
{
    return enter(job)->afford(job, ((const guarded_t *)state)->state, queries, count);
}

static guarded_t *guard_arrays(sxl_job *job, const sxl_arrays *arrays)
{
    guarded_t *guarded = new_guarded(job);
    size_t bytes = arrays->text.length * arrays->width / 8;

    guarded->arrays = *arrays;
    guarded->fences[0] = fence_text(job, &guarded->arrays.text);
    guarded->fences[1] =
        arrays->sa ? fence_input("the suffix array", arrays->sa, bytes, job->seed) : NULL;
    guarded->fences[2] =
        arrays->lcp ? fence_input("the LCP array", arrays->lcp, bytes, job->seed) : NULL;
    guarded->arrays.sa = fenced(guarded->fences[1]);
    guarded->arrays.lcp = fenced(guarded->fences[2]);
    return guarded;
}

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    guarded_t *guarded = guard_arrays(job, arrays);

    return keep_guarded(guarded->inner->prepare(job, &guarded->arrays, &guarded->state), guarded,
                        state);
}

/* Copies the list. A fence for every pattern would cost more than the search, so the last stands
 * for all. */
static fence_t *fence_patterns(const guarded_t *guarded, const sxl_pattern *patterns, size_t count,
                               sxl_pattern **copies)
{
    *copies = memcpy(new_array(count, sizeof *patterns), patterns, count * sizeof *patterns);
    sxl_pattern *last = *copies + count - 1;
    fence_t *fence = fence_input("a pattern", last->symbols,
                                 last->length * guarded->arrays.text.symbol_size, guarded->seed);

    last->symbols = fenced(fence);
    return fence;
}

/* The library would take rows past the last for an empty range. */
static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    const guarded_t *guarded = state;
    sxl_pattern *copies;
    fence_t *in = fence_patterns(guarded, patterns, count, &copies);
    fence_t *out = fence_output("the rows", count * sizeof *rows, guarded->seed);

    guarded->inner->search(guarded->state, copies, count, fenced(out));
    close_fence(in);
    free(copies);
    finish_output(SXL_OK, out, sizeof(uint64_t), rows);
    for (size_t q = 0; q < count; q++)
        if (rows[q].first < rows[q].second && rows[q].second > guarded->arrays.text.length)
            convict(WRONG_ANSWER, "rows", "it gave rows past the end of the suffix array");
}

static sxl_status locate(const void *state, const sxl_pattern *patterns, size_t count,
                         sxl_hit_visitor *visit, void *user)
{
    const guarded_t *guarded = state;
    sxl_pattern *copies;
    fence_t *in = fence_patterns(guarded, patterns, count, &copies);
    sxl_status status = guarded->inner->locate(guarded->state, copies, count, visit, user);

    close_fence(in);
    free(copies);
    return status;
}

static sxl_status match(sxl_job *job, const sxl_arrays *arrays, const sxl_pattern *patterns,
                        size_t count, const sxl_tolerance *tolerance, sxl_hit_visitor *visit,
                        void *user)
{
    guarded_t *guarded = guard_arrays(job, arrays);
    sxl_status status =
        guarded->inner->match(job, &guarded->arrays, patterns, count, tolerance, visit, user);

    free_guarded(guarded);
    return status;
}

static sxl_status stream(sxl_job *job, const sxl_source *source, const sxl_sink *sink)
{
    return enter(job)->stream(job, source, sink);
}

void guard_backend(sxl_backend *backend)
{
    sxl_backend *inner = memcpy(new_array(1, sizeof *inner), backend, sizeof *inner);

    start_fences();
    backend->user = inner;
    backend->sort = inner->sort ? sort : NULL;
    backend->tree = inner->tree ? tree : NULL;
    backend->afford = inner->afford ? afford : NULL;
    backend->stream = inner->stream ? stream : NULL;
    backend->lcp = lcp;
    backend->build = build;
    backend->query = query;
    backend->prepare = prepare;
    backend->search = inner->search ? search : NULL;
    backend->locate = inner->locate ? locate : NULL;
    backend->match = match;
    backend->destroy = destroy;
}

/* The library's back-ends as a plugin, so that the gate can link each side's own build of them. */
#include <stdlib.h>

#include "suffixlab_plugin.h"

typedef struct {
    sxl_rmq *rmq;
    sxl_lca *lca;
    sxl_index *index;
    sxl_search *search;
} built_t;

/* The host shares a batch among its threads. */
static const sxl_options alone = {.threads = 1};

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    return sxl_sort(&(sxl_text){.symbols = string->symbols, .length = string->length}, 32, sa, lcp,
                    &(sxl_options){.sa = job->backend->user, .threads = job->threads});
}

static sxl_status lcp(sxl_job *job, const sxl_text *text, const void *sa, void *out)
{
    return sxl_lcp_array(text, 32, sa, out,
                         &(sxl_options){.lcp = job->backend->user, .threads = job->threads});
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    built_t *built = *state = job->allocate(job, 1, sizeof *built);

    if (!built)
        return SXL_NO_MEMORY;
    if (job->backend->kind == SXL_KIND_RMQ)
        return sxl_rmq_build(values,
                             &(sxl_options){.rmq = job->backend->user, .threads = job->threads},
                             &built->rmq);
    return sxl_lca_build(values->data, values->length,
                         &(sxl_options){.lca = job->backend->user, .threads = job->threads},
                         &built->lca);
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const built_t *built = state;

    if (built->rmq)
        sxl_rmq_query(built->rmq, queries, count, answers, &alone);
    else
        sxl_lca_query(built->lca, queries, count, answers, &alone);
}

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    built_t *built = *state = job->allocate(job, 1, sizeof *built);
    sxl_options options = {.search = job->backend->user, .threads = job->threads};
    sxl_status status = built ? sxl_index_view(arrays, &options, &built->index) : SXL_NO_MEMORY;

    return status ? status : sxl_search_build(built->index, &options, &built->search);
}

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    sxl_search_rows(((const built_t *)state)->search, patterns, count, rows, &alone);
}

static void destroy(void *state)
{
    built_t *built = state;

    sxl_rmq_free(built->rmq), sxl_lca_free(built->lca);
    sxl_search_free(built->search), sxl_index_free(built->index);
}

#define OURS(sort_of, own, ...)                                                                    \
    &(const sxl_backend)                                                                           \
    {                                                                                              \
        sizeof(sxl_backend), SXL_KIND_##sort_of, "our-" own, .width = 32, .user = (own),           \
                                                             __VA_ARGS__                           \
    }
#define SORTER(name) OURS(SA, name, .sort = sort)
#define STRUCTURE(kind, name) OURS(kind, name, .build = build, .query = query, .destroy = destroy)
#define SEARCHER(name) OURS(SEARCH, name, .prepare = prepare, .search = search, .destroy = destroy)

static const sxl_backend *const backends[] = {SORTER("keyed"),
                                              SORTER("sais"),
                                              SORTER("dc3"),
                                              SORTER("farach"),
                                              SORTER("mccreight"),
                                              OURS(LCP, "phi", .lcp = lcp),
                                              STRUCTURE(RMQ, "blocked"),
                                              STRUCTURE(RMQ, "sparse"),
                                              STRUCTURE(RMQ, "cartesian"),
                                              STRUCTURE(LCA, "preorder"),
                                              STRUCTURE(LCA, "euler-pm1"),
                                              SEARCHER("batched"),
                                              SEARCHER("llcp"),
                                              NULL};

const sxl_backend *const *sxl_plugin_backends(void)
{
    return backends;
}

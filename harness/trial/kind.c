#include "trial/kind.h"

#include "trial/steps.h"

static const kind_t kinds[] = {
    {"sa", SXL_KIND_SA, OF_TEXT, HAS_PEER, prepare_sa, execute_sa, NULL, judge_sa},
    {"lcp", SXL_KIND_LCP, OF_TEXT, 0, prepare_lcp, execute_lcp, NULL, judge_lcp},
    {"sa-lcp", SXL_KIND_SA, OF_TEXT, BENCH_ONLY, prepare_sa_lcp, execute_sa_lcp, NULL,
     judge_sa_lcp},
    {"tree", SXL_KIND_TREE, OF_TEXT, 0, NULL, execute_tree, collect_tree, judge_tree},
    {"rmq", SXL_KIND_RMQ, OF_ARRAY, ASKS_PAIRS | PER_QUERY, build_rmq, query_rmq, NULL, judge_rmq},
    {"rmq-build", SXL_KIND_RMQ, OF_ARRAY, ASKS_PAIRS | BENCH_ONLY, NULL, build_rmq, query_rmq,
     judge_rmq},
    {"lca", SXL_KIND_LCA, OF_TREE, ASKS_PAIRS | PER_QUERY, build_lca, query_lca, NULL, judge_lca},
    {"lca-build", SXL_KIND_LCA, OF_TREE, ASKS_PAIRS | BENCH_ONLY, NULL, build_lca, query_lca,
     judge_lca},
    {"lce", SXL_KIND_RMQ, OF_TEXT, ASKS_PAIRS | PER_QUERY, prepare_lce, query_lce, NULL, judge_lce},
};

const kind_t *kind_at(size_t position)
{
    return position < COUNT_OF(kinds) ? &kinds[position] : NULL;
}

const kind_t *find_kind(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (strcmp(kinds[i].name, name) == 0)
            return &kinds[i];
    return NULL;
}

const kind_t *require_kind(const char *name)
{
    const kind_t *kind = find_kind(name);
    buffer_t names = {0};

    if (kind)
        return kind;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        append_text(&names, i ? ", " : "");
        append_text(&names, kinds[i].name);
    }
    die(EXIT_USAGE, "no kind is named '%s'; there are %s", name, buffer_text(&names));
}

void name_backend(sxl_options *options, sxl_kind kind, const char *name)
{
    const char **fields[] = {
        [SXL_KIND_SA] = &options->sa,   [SXL_KIND_LCP] = &options->lcp,
        [SXL_KIND_TREE] = &options->sa, [SXL_KIND_RMQ] = &options->rmq,
        [SXL_KIND_LCA] = &options->lca,
    };

    *fields[kind] = name;
}

void *size_answer(run_t *run, size_t count, unsigned size)
{
    buffer_t *numbers = &run->answer.numbers;

    run->answer.size = size;
    if (!numbers->data || numbers->size != count * size) {
        numbers->size = 0;
        memset(extend_buffer(numbers, count * size), 0xff, count * size);
    }
    return numbers->data;
}

sxl_status start_run(run_t *run, const case_t *c, const char *backend,
                     const sxl_backend *const *plugins)
{
    const settings_t *settings = &c->settings;

    *run =
        (run_t){.c = c, .backend = backend, .text = case_text(c), .answer.size = sizeof(uint64_t)};
    run->options = (sxl_options){.threads = settings->threads,
                                 .width = settings->width,
                                 .memory = settings->memory,
                                 .seed = settings->seed,
                                 .error = &run->error,
                                 .usage = &run->usage,
                                 .plugins = plugins};
    name_backend(&run->options, c->kind->varies, backend);
    return c->kind->prepare ? c->kind->prepare(run) : SXL_OK;
}

sxl_status collect_run(run_t *run)
{
    return run->c->kind->collect ? run->c->kind->collect(run) : SXL_OK;
}

void end_run(run_t *run)
{
    sxl_lce_free(run->lce);
    sxl_lca_free(run->lca);
    sxl_rmq_free(run->rmq);
    sxl_tree_free(run->tree);
    sxl_index_free(run->index);
    free_buffer(&run->sa);
    free_buffer(&run->answer.numbers);
    *run = (run_t){0};
}

size_t cost_units(const case_t *c)
{
    return c->kind->flags & PER_QUERY ? ITEM_COUNT(c->parts[PAIRS], sxl_pair) : case_size(c);
}

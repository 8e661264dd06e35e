/* Running the library's constructions, and the queries on pairs. */
#include "jobs/steps.h"

static unsigned entry_size(const run_t *run)
{
    return run->c->settings.width / 8;
}

sxl_status prepare_sa(run_t *run)
{
    size_answer(run, run->text.length, entry_size(run));
    return SXL_OK;
}

sxl_status execute_sa(run_t *run)
{
    return sxl_sort(&run->text, run->options.width, run->answer.numbers.data, NULL, &run->options);
}

sxl_status prepare_lcp(run_t *run)
{
    prepare_sa(run);
    return sxl_sort(&run->text, run->options.width,
                    extend_buffer(&run->sa, run->answer.numbers.size), NULL, &run->options);
}

sxl_status execute_lcp(run_t *run)
{
    return sxl_lcp_array(&run->text, run->options.width, run->sa.data, run->answer.numbers.data,
                         &run->options);
}

/* A sorter is paired with its own LCP code: its native array, or a plugin of the same name. */
sxl_status prepare_sa_lcp(run_t *run)
{
    const sxl_backend *const *plugins = run->options.plugins;
    const sxl_backend *backend;

    size_answer(run, 2 * run->text.length, entry_size(run));
    for (size_t i = 0; (backend = sxl_backend_at(SXL_KIND_SA, i, &run->options)); i++)
        if (strcmp(backend->name, run->backend) == 0 && backend->flags & SXL_NATIVE_LCP)
            run->options.lcp = "native";
    for (size_t i = 0; plugins && plugins[i]; i++)
        if (plugins[i]->kind == SXL_KIND_LCP && strcmp(plugins[i]->name, run->backend) == 0)
            run->options.lcp = run->backend;
    return SXL_OK;
}

sxl_status execute_sa_lcp(run_t *run)
{
    uint8_t *sa = run->answer.numbers.data;

    return sxl_sort(&run->text, run->options.width, sa, sa + run->answer.numbers.size / 2,
                    &run->options);
}

sxl_status execute_tree(run_t *run)
{
    sxl_tree_free(run->tree);
    return sxl_tree_build(&run->text, &run->options, &run->tree);
}

/* The leaves, and then the fields of each inner node. */
sxl_status collect_tree(run_t *run)
{
    size_t n = run->text.length;
    size_t nodes = sxl_tree_nodes(run->tree);
    unsigned size = entry_size(run);
    void *numbers = size_answer(run, n + NODE_FIELDS * nodes, size);

    for (size_t row = 0; row < n; row++)
        set_number(numbers, size, row, sxl_tree_leaf(run->tree, row));
    for (size_t v = 0; v < nodes; v++) {
        sxl_node node = sxl_tree_node(run->tree, v);
        uint64_t fields[NODE_FIELDS] = {node.depth,  node.left, node.right,
                                        node.parent, node.link, node.after};
        for (size_t k = 0; k < NODE_FIELDS; k++)
            set_number(numbers, size, n + NODE_FIELDS * v + k, fields[k]);
    }
    sxl_tree_free(run->tree);
    run->tree = NULL;
    return SXL_OK;
}

/* From both arrays to a tree, and back. */
sxl_status prepare_convert(run_t *run)
{
    size_t bytes = run->text.length * entry_size(run);
    uint8_t *sa = extend_buffer(&run->sa, 2 * bytes);

    return sxl_sort(&run->text, run->options.width, sa, sa + bytes, &run->options);
}

sxl_status execute_convert(run_t *run)
{
    sxl_tree_free(run->tree);
    return sxl_tree_from_arrays(run->text.length, run->options.width, run->sa.data,
                                run->sa.data + run->sa.size / 2, &run->options, &run->tree);
}

sxl_status collect_convert(run_t *run)
{
    size_t bytes = run->sa.size / 2;
    buffer_t arrays = {0};
    uint8_t *sa = extend_buffer(&arrays, 2 * bytes);
    sxl_status status = sxl_tree_to_arrays(run->tree, run->options.width, sa, sa + bytes);

    collect_tree(run);
    memcpy(run->answer.numbers.data, sa, bytes);
    append_bytes(&run->answer.numbers, sa + bytes, bytes);
    free_buffer(&arrays);
    return status;
}

static const sxl_pair *pairs(const run_t *run)
{
    return ITEMS(run->c->parts[PAIRS], sxl_pair);
}

static uint64_t *answers(run_t *run)
{
    return size_answer(run, pair_count(run->c), sizeof(uint64_t));
}

/* The body of a step that asks the pairs in batches of the case's size; one at a time by `one`. */
#define ASK_PAIRS(run, structure, one, many)                                                       \
    const sxl_pair *all = pairs(run);                                                              \
    uint64_t *out = answers(run);                                                                  \
    size_t count = pair_count((run)->c);                                                           \
    size_t batch = batch_size((run)->c, count), q = 0;                                             \
    for (; (run)->c->settings.batch == 1 && q < count; q++)                                        \
        out[q] = one(structure, all[q].first, all[q].second);                                      \
    sxl_status status = SXL_OK;                                                                    \
    for (; q < count && !status; q += batch)                                                       \
        status = many(structure, all + q, MIN(batch, count - q), out + q, &(run)->options);        \
    return status

sxl_status build_rmq(run_t *run)
{
    sxl_values values = case_values(run->c);

    sxl_rmq_free(run->rmq);
    return sxl_rmq_build(&values, &run->options, &run->rmq);
}

sxl_status query_rmq(run_t *run)
{
    ASK_PAIRS(run, run->rmq, sxl_rmq_one, sxl_rmq_query);
}

sxl_status build_lca(run_t *run)
{
    sxl_values parents = case_values(run->c);

    sxl_lca_free(run->lca);
    return sxl_lca_build(parents.data, parents.length, &run->options, &run->lca);
}

sxl_status query_lca(run_t *run)
{
    ASK_PAIRS(run, run->lca, sxl_lca_one, sxl_lca_query);
}

sxl_status prepare_lce(run_t *run)
{
    sxl_status status = sxl_index_build(&run->text, SXL_WITH_LCP, &run->options, &run->index);

    return status ? status : sxl_lce_build(run->index, &run->options, &run->lce);
}

sxl_status query_lce(run_t *run)
{
    ASK_PAIRS(run, run->lce, sxl_lce_one, sxl_lce_query);
}

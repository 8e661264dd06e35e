/*
 * Range minima by a segment tree, as a descriptor.
 *
 *     cc -O2 -shared -fPIC -Iimpl/include examples/rmq_plugin.c -o rmq.so
 *     suffixlab verify --plugin ./rmq.so
 */
#include <suffixlab_plugin.h>

typedef struct {
    sxl_values values;
    uint32_t best[]; /* the children of node k are 2k and 2k + 1, and the leaves start at n */
} tree_t;

static int64_t value(const tree_t *tree, size_t i)
{
    return tree->values.type == SXL_UINT32 ? ((const uint32_t *)tree->values.data)[i]
                                           : ((const int64_t *)tree->values.data)[i];
}

static uint32_t better(const tree_t *tree, uint32_t i, uint32_t j)
{
    return value(tree, j) < value(tree, i) || (value(tree, j) == value(tree, i) && j < i) ? j : i;
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    size_t n = values->length;
    tree_t *tree = job->allocate(job, 1, sizeof *tree + 2 * n * sizeof *tree->best);

    if (!tree)
        return SXL_NO_MEMORY;
    tree->values = *values;
    for (size_t k = 2 * n; k-- > 1;)
        tree->best[k] =
            k >= n ? (uint32_t)(k - n) : better(tree, tree->best[2 * k], tree->best[2 * k + 1]);
    *state = tree;
    return SXL_OK;
}

static void query(const void *state, const sxl_pair *ranges, size_t count, uint64_t *answers)
{
    const tree_t *tree = state;
    size_t n = tree->values.length;

    for (size_t q = 0; q < count; q++) {
        uint32_t best = (uint32_t)ranges[q].first;
        for (size_t from = n + best, to = n + ranges[q].second + 1; from < to; from /= 2, to /= 2) {
            if (from % 2)
                best = better(tree, best, tree->best[from++]);
            if (to % 2)
                best = better(tree, best, tree->best[--to]);
        }
        answers[q] = best;
    }
}

const sxl_backend *const *sxl_plugin_backends(void)
{
    static const sxl_backend backend = {.size = sizeof backend,
                                        .kind = SXL_KIND_RMQ,
                                        .name = "segment-tree",
                                        .time = "O(n) + O(log n) a query",
                                        .space = "O(n)",
                                        .width = 32,
                                        .build = build,
                                        .query = query};
    static const sxl_backend *const list[] = {&backend, NULL};

    return list;
}

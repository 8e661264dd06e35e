/* The public LCA calls. */
#include <inttypes.h>

#include "core/batch.h"

struct sxl_lca {
    context_t memory;
    structure_t structure;
};

static sxl_status check_one_root(context_t *context, const int64_t *parents, size_t n)
{
    size_t root = n;

    for (size_t v = 0; v < n; v++) {
        if (parents[v] < -1 || parents[v] >= (int64_t)n)
            return FAIL(context, SXL_BAD_INPUT,
                        "node %zu has parent %" PRId64 ", which is neither -1 nor below %zu", v,
                        parents[v], n);
        if (parents[v] == -1 && root < n)
            return FAIL(context, SXL_BAD_INPUT, "nodes %zu and %zu are both roots (parent -1)",
                        root, v);
        root = parents[v] == -1 ? v : root;
    }
    return n && root == n ? FAIL(context, SXL_BAD_INPUT, "no node is the root (parent -1)")
                          : SXL_OK;
}

/* Climbs from each node to one that is known to reach the root. No node is climbed past twice. */
static sxl_status check_no_cycle(context_t *context, const int64_t *parents, size_t n)
{
    uint64_t *seen, *rooted;

    NEW(context, seen, n / 64 + 1);
    NEW(context, rooted, n / 64 + 1);
    for (size_t start = 0; start < n; start++) {
        for (int64_t v = (int64_t)start; v >= 0 && !bit_at(rooted, (size_t)v); v = parents[v]) {
            if (bit_at(seen, (size_t)v))
                return FAIL(context, SXL_BAD_INPUT, "node %" PRId64 " is its own ancestor", v);
            set_bit(seen, (size_t)v);
        }
        for (int64_t v = (int64_t)start; v >= 0 && !bit_at(rooted, (size_t)v); v = parents[v])
            set_bit(rooted, (size_t)v);
    }
    release(context, seen);
    release(context, rooted);
    return SXL_OK;
}

static sxl_status build(context_t *context, const int64_t *parents, size_t n, sxl_lca **lca)
{
    if (n && !parents)
        return FAIL(context, SXL_BAD_INPUT, "the parents are NULL");
    TRY(check_one_root(context, parents, n));
    TRY(check_no_cycle(context, parents, n));
    NEW(context, *lca, 1);
    return build_structure(context, SXL_KIND_LCA, context->options.lca,
                           &(sxl_values){parents, n, SXL_INT64}, &(*lca)->structure);
}

sxl_status sxl_lca_build(const int64_t *parents, size_t n, const sxl_options *options,
                         sxl_lca **lca)
{
    RETURN_BUILT(options, lca, build(&context, parents, n, lca));
}

sxl_status sxl_lca_query(const sxl_lca *lca, const sxl_pair *nodes, size_t count, uint64_t *answers,
                         const sxl_options *options)
{
    return query_structure(&lca->structure, nodes, count, answers, options);
}

uint64_t sxl_lca_one(const sxl_lca *lca, uint64_t u, uint64_t v)
{
    return ask_checked(&lca->structure, u, v);
}

void sxl_lca_free(sxl_lca *lca)
{
    if (lca)
        close_context(&lca->memory, SXL_OK);
}

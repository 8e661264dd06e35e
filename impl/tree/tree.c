/* The public suffix tree calls. */
#include "tree/tree.h"

#include "core/registry.h"
#include "lcp/lcp.h"
#include "sa/sort.h"

struct sxl_tree {
    context_t memory;
    unsigned width;
    size_t leaves;
    sxl_tree_arrays arrays;
};

enum {
    DEPTH,
    LEFT,
    RIGHT,
    PARENT,
    LINK,
    AFTER,
    FIELDS
};

static uint64_t field(const sxl_tree *tree, size_t node, unsigned which)
{
    return load_entry(tree->arrays.nodes, tree->width, node * FIELDS + which);
}

/* The separators' leaves are the root's first children, and no inner node spells a separator:
 * taking them away only moves the other rows up. */
static sxl_status build_directly(context_t *context, const sxl_backend *backend,
                                 const joined_t *joined, sxl_tree *tree)
{
    TRY(backend->tree(&context->job, &joined->string, &tree->arrays));
    if (!joined->separators)
        return SXL_OK;
    unjoin_positions(context, joined, tree->width, tree->arrays.sa, tree->width, tree->arrays.sa);
    for (size_t node = 0; node < tree->arrays.node_count; node++)
        for (unsigned side = node ? LEFT : RIGHT; side <= RIGHT; side++)
            store_entry(tree->arrays.nodes, tree->width, node * FIELDS + side,
                        field(tree, node, side) - joined->separators);
    return SXL_OK;
}

static sxl_status add_nodes(context_t *context, const void *lcp, sxl_tree *tree)
{
    nodes_function *build_nodes = tree->width == 32 ? build_nodes_32 : build_nodes_64;

    TRY(build_nodes(context, tree->leaves, tree->arrays.sa, lcp, &tree->arrays));
    release(context, lcp);
    return SXL_OK;
}

static sxl_status build_from_sorter(context_t *context, const sxl_backend *backend,
                                    const sxl_text *text, const joined_t *joined, sxl_tree *tree)
{
    bool native = backend->flags & SXL_NATIVE_LCP && is_auto(context->options.lcp);
    void *lcp;

    NEW_ENTRIES(context, tree->arrays.sa, tree->leaves, tree->width);
    NEW_ENTRIES(context, lcp, tree->leaves, tree->width);
    TRY(run_sorter(context, backend, joined, tree->width, tree->arrays.sa, native ? lcp : NULL));
    if (!native)
        TRY(compute_lcp(context, text, tree->width, tree->arrays.sa, lcp));
    return add_nodes(context, lcp, tree);
}

static sxl_status build(context_t *context, const sxl_text *text, sxl_tree **tree)
{
    request_t request = {.kind = SXL_KIND_TREE, .name = context->options.sa};
    const sxl_backend *backend;
    joined_t joined;

    TRY(check_text(context, text));
    TRY(choose_width(context, text->length + text->documents, &request.width));
    NEW(context, *tree, 1);
    **tree = (sxl_tree){.width = request.width, .leaves = text->length};
    TRY(join_text(context, text, request.width, &joined));
    request.size = joined.string.length;
    request.needs = needs_of(&joined);
    TRY(choose_backend(context, request, &backend));
    TRY(backend->tree ? build_directly(context, backend, &joined, *tree)
                      : build_from_sorter(context, backend, text, &joined, *tree));
    if (joined.string.symbols != text->symbols)
        release(context, joined.string.symbols);
    return SXL_OK;
}

sxl_status sxl_tree_build(const sxl_text *text, const sxl_options *options, sxl_tree **tree)
{
    RETURN_BUILT(options, tree, build(&context, text, tree));
}

static sxl_status from_arrays(context_t *context, size_t n, unsigned width, const void *sa,
                              const void *lcp, sxl_tree **built)
{
    sxl_tree *tree;
    void *lengths;

    if ((width != 32 && width != 64) || (n && (!sa || !lcp)))
        return FAIL(context, SXL_BAD_INPUT, "the width is not 32 or 64, or an array is NULL");
    NEW(context, tree, 1);
    *built = tree;
    tree->leaves = n;
    TRY(choose_width(context, n, &tree->width));
    NEW_ENTRIES(context, tree->arrays.sa, tree->leaves, tree->width);
    NEW_ENTRIES(context, lengths, tree->leaves, tree->width);
    for (size_t row = 0; row < n; row++) {
        if (load_entry(sa, width, row) >= n || load_entry(lcp, width, row) >= n)
            return FAIL(context, SXL_BAD_INPUT, "row %zu of the arrays is past the text", row);
        store_entry(tree->arrays.sa, tree->width, row, load_entry(sa, width, row));
        store_entry(lengths, tree->width, row, load_entry(lcp, width, row));
    }
    return add_nodes(context, lengths, tree);
}

sxl_status sxl_tree_from_arrays(size_t n, unsigned width, const void *sa, const void *lcp,
                                const sxl_options *options, sxl_tree **tree)
{
    RETURN_BUILT(options, tree, from_arrays(&context, n, width, sa, lcp, tree));
}

/* Two neighbouring leaves share what the lowest node above both spells. */
sxl_status sxl_tree_to_arrays(const sxl_tree *tree, unsigned width, void *sa, void *lcp)
{
    if (width != 64 && (width != 32 || tree->leaves > UINT32_MAX))
        return SXL_BAD_INPUT;
    for (size_t row = 0, node = 0, next = 1; row < tree->leaves; row++) {
        while (field(tree, node, RIGHT) <= row)
            node = field(tree, node, PARENT);
        if (sa)
            store_entry(sa, width, row, sxl_tree_leaf(tree, row));
        if (lcp)
            store_entry(lcp, width, row, field(tree, node, DEPTH));
        while (next < tree->arrays.node_count && field(tree, next, LEFT) == row)
            node = next++;
    }
    return SXL_OK;
}

size_t sxl_tree_nodes(const sxl_tree *tree)
{
    return tree->arrays.node_count;
}

sxl_node sxl_tree_node(const sxl_tree *tree, size_t node)
{
    return (sxl_node){field(tree, node, DEPTH),  field(tree, node, LEFT), field(tree, node, RIGHT),
                      field(tree, node, PARENT), field(tree, node, LINK), field(tree, node, AFTER)};
}

uint64_t sxl_tree_leaf(const sxl_tree *tree, size_t row)
{
    return load_entry(tree->arrays.sa, tree->width, row);
}

void sxl_tree_free(sxl_tree *tree)
{
    if (tree)
        close_context(&tree->memory, SXL_OK);
}

/* The disk back-ends behind the interface of those in memory: arrays stand for the two streams. */
#include "core/trie.h"
#include "disk/job.h"

typedef struct {
    const uint8_t *symbols;
    size_t size;
    index_t *sa, *lcp;
    node_t *nodes;
} arrays_t;

static int read_symbols(void *user, void *symbols, size_t count)
{
    arrays_t *arrays = user;

    memcpy(symbols, arrays->symbols, count * arrays->size);
    arrays->symbols += count * arrays->size;
    return 0;
}

static int keep_row(void *user, uint64_t position, uint64_t lcp)
{
    arrays_t *arrays = user;

    *arrays->sa++ = (index_t)position;
    if (arrays->lcp)
        *arrays->lcp++ = (index_t)lcp;
    return 0;
}

static int keep_node(void *user, const sxl_node *node)
{
    *((arrays_t *)user)->nodes++ =
        (node_t){(index_t)node->depth,  (index_t)node->left, (index_t)node->right,
                 (index_t)node->parent, (index_t)node->link, (index_t)node->after};
    return 0;
}

static sxl_status fill_arrays(sxl_job *job, const sxl_string *string, arrays_t *arrays)
{
    sxl_source source = {{.length = string->length, .symbol_size = string->symbol_size},
                         read_symbols,
                         .user = arrays};
    sxl_sink sink = {keep_row, arrays->nodes ? keep_node : NULL, .user = arrays};

    arrays->symbols = string->symbols;
    arrays->size = string->symbol_size;
    return stream_on_disk(job, &source, &sink);
}

sxl_status sort_on_disk(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    return fill_arrays(job, string, &(arrays_t){.sa = sa, .lcp = lcp});
}

sxl_status tree_on_disk(sxl_job *job, const sxl_string *string, sxl_tree_arrays *tree)
{
    arrays_t arrays = {0};

    NEW(context_of(job), arrays.sa, string->length);
    NEW(context_of(job), arrays.nodes, string->length + 1);
    *tree = (sxl_tree_arrays){arrays.sa, arrays.nodes, 0};
    TRY(fill_arrays(job, string, &arrays));
    tree->node_count = (size_t)(arrays.nodes - (node_t *)tree->nodes);
    return SXL_OK;
}

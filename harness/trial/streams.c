/* Running a sorter that reads its text once and hands over its rows one by one. */
#include "trial/steps.h"

typedef struct {
    run_t *run;
    size_t read; /* bytes of the text */
    buffer_t lcp;
} stream_t;

static int read_symbols(void *user, void *symbols, size_t count)
{
    stream_t *stream = user;
    const buffer_t *text = &stream->run->c->parts[SYMBOLS];
    size_t bytes = count * stream->run->text.symbol_size;

    if (bytes > text->size - stream->read)
        return 1;
    if (bytes)
        memcpy(symbols, text->data + stream->read, bytes);
    stream->read += bytes;
    return 0;
}

static int keep_row(void *user, uint64_t position, uint64_t lcp)
{
    stream_t *stream = user;

    APPEND(&stream->run->answer.numbers, uint64_t, position);
    if (stream->run->c->kind->flags & OWN_LCP)
        APPEND(&stream->lcp, uint64_t, lcp);
    return 0;
}

static int keep_node(void *user, const sxl_node *node)
{
    uint64_t fields[NODE_FIELDS] = {node->depth,  node->left, node->right,
                                    node->parent, node->link, node->after};

    append_bytes(&((stream_t *)user)->run->answer.numbers, fields, sizeof fields);
    return 0;
}

/* The suffix array; for a tree, its inner nodes and the LCP array follow. */
sxl_status execute_stream(run_t *run)
{
    bool whole = run->c->kind->flags & OWN_LCP;
    stream_t stream = {.run = run};

    run->answer.numbers.size = 0;
    sxl_status status = sxl_sort_streamed(
        &(sxl_source){run->text, read_symbols, .user = &stream},
        &(sxl_sink){keep_row, whole ? keep_node : NULL, &stream, .flags = whole ? SXL_WITH_LCP : 0},
        &run->options);
    append_bytes(&run->answer.numbers, stream.lcp.data, stream.lcp.size);
    free_buffer(&stream.lcp);
    return status;
}

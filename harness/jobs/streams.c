/* Running the sorters and the checker that read a text once, and take or give rows one by one. */
#include "case/queries.h"
#include "jobs/steps.h"

typedef struct {
    run_t *run;
    size_t read; /* bytes of the text */
    size_t rows; /* that the checker has read */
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
    if (stream->run->c->job->flags & OWN_LCP)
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
    bool whole = run->c->job->flags & OWN_LCP;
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

sxl_status prepare_check(run_t *run)
{
    sxl_status status = sxl_sort(&run->text, 64, extend_buffer(&run->sa, 8 * run->text.length),
                                 NULL, &(sxl_options){.threads = 1, .error = &run->error});

    spoil_rows(run->c, run->sa.data, 8);
    return status;
}

static int give_row(void *user, uint64_t *position)
{
    stream_t *stream = user;

    if (stream->rows == stream->run->text.length)
        return 1;
    *position = ITEMS(stream->run->sa, uint64_t)[stream->rows++];
    return 0;
}

/* The first wrong row, what it holds and what it should; or only SXL_NO_ROW. */
sxl_status execute_check(run_t *run)
{
    stream_t stream = {.run = run};
    sxl_wrong_row wrong = {0};
    sxl_status status = sxl_check_streamed(&(sxl_source){run->text, read_symbols, .user = &stream},
                                           give_row, &stream, &wrong, &run->options);

    run->answer.numbers.size = 0;
    append_bytes(&run->answer.numbers, (uint64_t[]){wrong.row, wrong.given, wrong.expected},
                 (wrong.row == SXL_NO_ROW ? 1 : 3) * sizeof(uint64_t));
    return status;
}

/* The sorters and the checker that read a text once, and take or give rows one by one. */
#include "base/random.h"
#include "jobs/proof.h"

typedef struct {
    run_t *run;
    size_t read; /* bytes of the text */
    size_t rows; /* that the checker has read */
    number_list_t lcp;
} stream_t;

static int read_symbols(void *user, void *symbols, size_t count)
{
    stream_t *stream = user;
    const buffer_t *text = &stream->run->c->symbols;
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

    append_number(&stream->run->answer.numbers, sizeof position, position);
    if (stream->run->c->job->flags & OWN_LCP)
        ADD(&stream->lcp, lcp);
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
static sxl_status execute_stream(run_t *run)
{
    bool whole = run->c->job->flags & OWN_LCP;
    stream_t stream = {.run = run};

    run->answer.numbers.size = 0;
    sxl_status status = sxl_sort_streamed(
        &(sxl_source){run->text, read_symbols, .user = &stream},
        &(sxl_sink){keep_row, whole ? keep_node : NULL, &stream, .flags = whole ? SXL_WITH_LCP : 0},
        &run->options);
    append_bytes(&run->answer.numbers, stream.lcp.items, stream.lcp.count * sizeof(uint64_t));
    FREE_LIST(&stream.lcp);
    return status;
}

DEFINE_JOB(stream, "stream", SXL_KIND_SA, OF_TEXT, STREAMS, .execute = execute_stream,
           .judge = judge_sa, .title = "Suffix sorting on disk");

DEFINE_JOB(stream_tree, "stream-tree", SXL_KIND_SA, OF_TEXT, STREAMS | OWN_LCP,
           .execute = execute_stream, .judge = judge_tree_and_lcp,
           .title = "The suffix tree on disk");

/* Makes the mistake that the checker is to find in the case's suffix array; for some seeds, none.
 */
static void spoil_rows(const case_t *c, void *sa, size_t size)
{
    uint64_t random = c->settings.seed;
    size_t n = case_size(c);
    size_t row = random_below(&random, n);
    size_t other = random_below(&random, 2) ? random_below(&random, n) : row - (row > 0);
    uint64_t mistake = random_below(&random, 6);

    if (n == 0 || mistake == 0 || c->settings.measured)
        return;
    uint64_t position = get_number(sa, size, row);
    set_number(sa, size, row, mistake == 1 ? n + other : get_number(sa, size, other));
    if (mistake > 2)
        set_number(sa, size, other, position);
}

static sxl_status prepare_check(run_t *run)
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
    *position = get_number(stream->run->sa.data, sizeof *position, stream->rows++);
    return 0;
}

/* The first wrong row, what it holds and what it should; or only SXL_NO_ROW. */
static sxl_status execute_check(run_t *run)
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

static answer_t solve_check(const case_t *c)
{
    SCOPED(proof_t) proof = prove_suffix_array(case_text(c));
    size_t n = proof.text.length, row = 0;
    number_list_t expected = {0};
    SCOPED(buffer_t) copy = {0};

    append_bytes(&copy, proof.sa.data, n * proof.sa.size);
    spoil_rows(c, copy.data, proof.sa.size);
    column_t spoiled = {copy.data, proof.sa.size};
    while (row < n && cell(proof.sa, row) == cell(spoiled, row))
        row++;
    ADD(&expected, row < n ? row : SXL_NO_ROW);
    if (row < n) {
        ADD(&expected, cell(spoiled, row));
        ADD(&expected, cell(proof.sa, row));
    }
    return AS_ANSWER(expected);
}

DEFINE_JOB(check, "check", SXL_KIND_SA, OF_TEXT, APPLICATION | COSTLY, .prepare = prepare_check,
           .execute = execute_check, .solve = solve_check, .fields = "wrong row or its entry",
           .target = FUZZ_CONSTRUCTION, .guest_of = &lcp_job, .title = "Checking on disk");

/* Calling a descriptor's or a job's functions on the host's own copies of the arrays. */
#include <dlfcn.h>
#include <stdio.h>

#include "foreign/host/host.h"

enum {
    PAIRS_AT_ONCE = 2048, /* as the library hands them out */
    PATTERNS_AT_ONCE = 256,
    MOST_HIT_BYTES = (1 << 30) + 16,
    HUGE_PAGE = 2 << 20
};

typedef struct {
    void *memory;
    size_t bytes;
} block_t;

/* All that is lent for one call, or for as long as a structure lives. */
typedef struct loan loan_t;
struct loan {
    sxl_job job; /* first, so that it leads back here */
    call_t *call;
    buffer_t *payload;
    buffer_t blocks; /* from job->allocate */
    fence_t *fences[ARRAY_COUNT];
    void *arrays[ARRAY_COUNT];
    sxl_arrays index;
    sxl_values values;
    sxl_pattern *patterns;
    size_t streamed; /* bytes of the text */
    void *state;
    loan_t *structure; /* that the call is about */
};

/* A structure's number is its place in here. */
static buffer_t structures;

static void *allocate(sxl_job *job, size_t count, size_t size)
{
    loan_t *loan = (loan_t *)job;
    uint8_t *memory = calloc(MAX(count, 1), MAX(size, 1));
    size_t bytes = count * size;

    if (!memory)
        return NULL;
    if (bytes >= 2 * (size_t)HUGE_PAGE)
        madvise(memory + -(uintptr_t)memory % HUGE_PAGE, (bytes / HUGE_PAGE - 1) * HUGE_PAGE,
                MADV_HUGEPAGE);
    APPEND(&loan->blocks, block_t, (block_t){memory, bytes});
    loan->call->kept_bytes += bytes;
    loan->call->peak_bytes = MAX(loan->call->peak_bytes, loan->call->kept_bytes);
    return memory;
}

static block_t *find_block(const loan_t *loan, const void *memory)
{
    for (size_t k = ITEM_COUNT(loan->blocks, block_t); k-- > 0;)
        if (ITEMS(loan->blocks, block_t)[k].memory == memory)
            return ITEMS(loan->blocks, block_t) + k;
    return NULL;
}

static void release(sxl_job *job, void *memory)
{
    loan_t *loan = (loan_t *)job;
    loan_t *owner = find_block(loan, memory) || !loan->structure ? loan : loan->structure;
    block_t *block = find_block(owner, memory);

    if (memory && !block)
        convict(CRASH, "release", "it released memory that job->allocate has not given it");
    if (!memory)
        return;
    loan->call->kept_bytes -= owner == loan ? block->bytes : 0;
    owner->blocks.size -= sizeof *block;
    *block = ITEMS(owner->blocks, block_t)[ITEM_COUNT(owner->blocks, block_t)];
    free(memory);
}

static sxl_status fail(sxl_job *job, sxl_status status, const char *reason)
{
    call_t *call = ((loan_t *)job)->call;

    snprintf(call->reason, sizeof call->reason, "%s", reason);
    return status;
}

static loan_t *open_loan(const code_t *code, call_t *call, const uint8_t *shared, buffer_t *payload)
{
    loan_t *loan = need_memory(1, sizeof *loan);
    void **arrays = loan->arrays;

    *loan = (loan_t){{&ITEMS(code->backends, described_t)[call->backend].backend, call->threads,
                      call->seed, allocate, release, fail},
                     call,
                     payload,
                     .index = call->index};
    for (size_t k = 0; k < ARRAY_COUNT; k++) {
        if (call->arrays[k].offset) {
            loan->fences[k] = open_fence(call, call->arrays + k, shared + call->arrays[k].offset);
            arrays[k] = fenced(loan->fences[k]);
        }
    }
    loan->index.text.symbols = arrays[TEXT];
    loan->index.text.ends = arrays[ENDS];
    loan->index.text.breaks = arrays[BREAKS_IN_TEXT];
    loan->index.sa = arrays[ROWS];
    loan->index.lcp = arrays[LENGTHS];
    loan->index.directory = arrays[DIRECTORY];
    loan->values = (sxl_values){arrays[VALUES], call->count, call->value_type};
    loan->structure = call->structure ? ITEMS(structures, loan_t *)[call->structure - 1] : NULL;
    return loan;
}

static void list_patterns(loan_t *loan)
{
    const uint64_t *ends = loan->arrays[PATTERN_ENDS];
    size_t size = MAX((loan->structure ? loan->structure : loan)->index.text.symbol_size, 1);

    loan->patterns = need_memory(loan->call->count, sizeof *loan->patterns);
    for (size_t q = 0, start = 0; q < loan->call->count; start = ends[q++])
        loan->patterns[q] =
            (sxl_pattern){(uint8_t *)loan->arrays[QUERIES] + start * size, ends[q] - start};
}

static void free_blocks(loan_t *loan)
{
    for (size_t k = 0; k < ITEM_COUNT(loan->blocks, block_t); k++)
        free(ITEMS(loan->blocks, block_t)[k].memory);
    loan->blocks.size = 0;
}

static void end_loan(loan_t *loan)
{
    for (size_t k = 0; k < ARRAY_COUNT; k++)
        close_fence(loan->fences[k]);
    free_blocks(loan);
    free(loan->blocks.data), free(loan->patterns), free(loan);
}

static void query_part(void *user, size_t from, size_t count)
{
    const loan_t *loan = user;

    loan->job.backend->query(loan->structure->state, (sxl_pair *)loan->arrays[QUERIES] + from,
                             count, (uint64_t *)loan->arrays[ANSWERS] + from);
}

static void search_part(void *user, size_t from, size_t count)
{
    const loan_t *loan = user;

    loan->job.backend->search(loan->structure->state, loan->patterns + from, count,
                              (sxl_pair *)loan->arrays[ANSWERS] + from);
}

static int keep_pair(void *user, uint64_t first, uint64_t second)
{
    APPEND(((loan_t *)user)->payload, sxl_pair, (sxl_pair){first, second});
    return 0;
}

static int keep_hit(void *user, size_t pattern, uint64_t hit)
{
    return keep_pair(user, pattern, hit) || ((loan_t *)user)->payload->size > MOST_HIT_BYTES;
}

/* The call's number counts the rows, which come before all nodes. */
static int keep_row(void *user, uint64_t position, uint64_t lcp)
{
    call_t *call = ((loan_t *)user)->call;

    call->number++;
    return keep_pair(user, position, call->sink_flags & SXL_WITH_LCP ? lcp : 0);
}

static int keep_node(void *user, const sxl_node *node)
{
    append_bytes(((loan_t *)user)->payload, node, sizeof *node);
    return 0;
}

static int read_symbols(void *user, void *symbols, size_t count)
{
    loan_t *loan = user;
    size_t bytes = count * MAX(loan->index.text.symbol_size, 1);

    if (bytes > loan->call->arrays[TEXT].bytes - loan->streamed)
        return 1;
    memcpy(symbols, (uint8_t *)loan->arrays[TEXT] + loan->streamed, bytes);
    loan->streamed += bytes;
    return 0;
}

static sxl_status stream(loan_t *loan)
{
    const call_t *call = loan->call;
    sxl_source source = {loan->index.text, read_symbols, .user = loan};

    source.text.symbols = NULL;
    return loan->job.backend->stream(&loan->job, &source,
                                     &(sxl_sink){keep_row, call->wants_nodes ? keep_node : NULL,
                                                 loan, .flags = call->sink_flags});
}

static void send_block(loan_t *loan, const void *memory, size_t count, size_t size)
{
    const block_t *block = find_block(loan, memory);

    if (count && (!block || count > block->bytes / size))
        loan->call->status = fail(&loan->job, SXL_BACKEND_FAILED,
                                  "the tree's arrays are too short, or not from job->allocate");
    else
        append_bytes(loan->payload, memory, count * size);
}

static sxl_status dispatch(const code_t *code, operation_t operation, loan_t *loan,
                           sxl_tree_arrays *tree)
{
    sxl_job *job = &loan->job;
    call_t *call = loan->call;
    const sxl_backend *backend = job->backend;
    const sxl_text *text = &loan->index.text;
    sxl_string string = {text->symbols, text->length, text->symbol_size, call->alphabet};
    void *state = loan->structure ? loan->structure->state : NULL;

    switch (operation) {
    case DO_SORT:
        return backend->sort(job, &string, loan->arrays[ROWS], loan->arrays[LENGTHS]);
    case DO_TREE:
        return backend->tree(job, &string, tree);
    case DO_LCP:
        return backend->lcp(job, text, loan->arrays[ROWS], loan->arrays[LENGTHS]);
    case DO_STREAM:
        return stream(loan);
    case DO_BUILD:
        return backend->build(job, &loan->values, &loan->state);
    case DO_AFFORD:
        return backend->afford(job, state, loan->arrays[QUERIES], call->count);
    case DO_PREPARE:
        return backend->prepare(job, &loan->index, &loan->state);
    case DO_LOCATE:
        return backend->locate(state, loan->patterns, call->count, keep_hit, loan);
    case DO_MATCH:
        return backend->match(job, &loan->index, loan->patterns, call->count, &call->tolerance,
                              keep_hit, loan);
    case DO_QUERY:
        share_batch(call, PAIRS_AT_ONCE, query_part, loan);
        return SXL_OK;
    case DO_SEARCH:
        share_batch(call, backend->flags & SXL_SCANS_TEXT ? 1 : PATTERNS_AT_ONCE, search_part,
                    loan);
        return SXL_OK;
    case DO_DESTROY:
        if (backend->destroy)
            backend->destroy(state);
        return SXL_OK;
    case DO_FUNCTION:
    case DO_CONSTRUCT:
        return call_function(code, job, call, loan->arrays, loan->payload,
                             operation == DO_CONSTRUCT ? &loan->state : NULL);
    default:
        call->number = dlsym(code->library, call->symbol) != NULL;
        return SXL_OK;
    }
}

/* A switch between processes leaves the caches and the branch predictor cold, and would double the
 * time of a short call. So that is repeated here, after one run that is not timed. */
static void repeat(const code_t *code, operation_t operation, loan_t *loan)
{
    call_t *call = loan->call;

    start_clock();
    for (uint64_t k = 0; k < call->repeats && call->status == SXL_OK; k++) {
        free_blocks(loan);
        call->kept_bytes = 0;
        call->status = dispatch(code, operation, loan, NULL);
    }
    stop_clock(call->repeats);
}

static uint64_t keep_structure(loan_t *loan)
{
    size_t place = 0, count = ITEM_COUNT(structures, loan_t *);

    while (place < count && ITEMS(structures, loan_t *)[place])
        place++;
    if (place == count)
        extend_buffer(&structures, sizeof(loan_t *));
    ITEMS(structures, loan_t *)[place] = loan;
    return place + 1;
}

void perform(const code_t *code, operation_t operation, call_t *call, uint8_t *shared,
             buffer_t *payload)
{
    loan_t *loan = open_loan(code, call, shared, payload);
    size_t index_size = loan->job.backend->width / 8;
    sxl_tree_arrays tree = {0};

    if (loan->arrays[PATTERN_ENDS])
        list_patterns(loan);
    if (loan->structure) /* it may have kept the job that built it */
        loan->structure->call = call;
    start_clock();
    call->status = dispatch(code, operation, loan, &tree);
    stop_clock(1);
    if (call->result_is == ROW_COUNT)
        gather_rows(call, loan->arrays, payload);
    if (call->repeats)
        repeat(code, operation, loan);

    for (size_t k = 0; k < ARRAY_COUNT && call->status == SXL_OK; k++) {
        uint8_t *out = shared + call->arrays[k].offset;
        if (call->arrays[k].use < FILLED || call->arrays[k].use > COUNTED)
            continue;
        check_written(loan->fences[k], (uint64_t)call->number);
        move_shared(out, loan->arrays[k], call->arrays[k].bytes, out);
    }
    if (operation == DO_TREE && call->status == SXL_OK) {
        send_block(loan, tree.sa, call->index.text.length, index_size);
        send_block(loan, tree.nodes, tree.node_count, 6 * index_size);
    }
    if (operation == DO_DESTROY) {
        end_loan(loan->structure);
        ITEMS(structures, loan_t *)[call->structure - 1] = NULL;
    }
    if (builds_structure(operation) && call->status == SXL_OK)
        call->structure = keep_structure(loan);
    else
        end_loan(loan);
}

/* A descriptor that stands for one in a host. Its arrays travel through shared memory. */
#include <stdio.h>
#include <unistd.h>

#include "core/backend_flags.h"
#include "foreign/loaders.h"

typedef struct {
    remote_t *remote;
    unsigned position;
    bool serial;
} proxy_t;

typedef struct {
    const proxy_t *proxy;
    uint64_t number;
    unsigned symbol_size;
    size_t length;
} structure_t;

/* A call that is being put together. */
typedef struct {
    remote_t *remote;
    sxl_job *job; /* or NULL */
    call_t call;
    size_t used; /* of the shared memory */
    void *outputs[ARRAY_COUNT];
    buffer_t payload;
} draft_t;

static void open_draft(draft_t *draft, const proxy_t *proxy, sxl_job *job, bool anew)
{
    const settings_t *settings = settings_in_force();

    enter_remote(proxy->remote, anew);
    *draft =
        (draft_t){proxy->remote, job, .used = sizeof(call_t),
                  .call = {.guarded = proxy->remote->foreign->guarded,
                           .timed = settings->measured,
                           .backend = proxy->position,
                           .threads = job ? job->threads : (proxy->serial ? 1 : settings->threads),
                           .seed = settings->seed,
                           .batch = settings->batch}};
    if (draft->call.threads == 0)
        draft->call.threads = (unsigned)sysconf(_SC_NPROCESSORS_ONLN);
}

static void open_call(draft_t *draft, const proxy_t *proxy, sxl_job *job)
{
    open_draft(draft, proxy, job, true);
}

static void open_question(draft_t *draft, const structure_t *structure, sxl_job *job, size_t count)
{
    open_call(draft, structure->proxy, job);
    draft->call.structure = structure->number;
    draft->call.count = count;
}

/* Returns its room, which moves when the next is added. */
static uint8_t *add_array(draft_t *draft, array_role_t role, const char *name, size_t bytes)
{
    array_t *array = draft->call.arrays + role;

    *array = (array_t){(draft->used + 63) / 64 * 64, .bytes = bytes};
    strncpy(array->name, name, sizeof array->name - 1);
    draft->used = array->offset + bytes;
    return shared_memory(draft->used) + array->offset;
}

static void add_input(draft_t *draft, array_role_t role, const char *name, const void *content,
                      size_t bytes)
{
    uint8_t *room = add_array(draft, role, name, bytes);

    move_shared(room, content, bytes, room);
}

static void add_output(draft_t *draft, array_role_t role, const char *name, void *out, size_t count,
                       unsigned size)
{
    add_array(draft, role, name, count * size);
    draft->call.arrays[role].cell_size = size;
    draft->call.arrays[role].last_optional =
        role == LENGTHS && contract_in_force()->flags & LCP_NEXT;
    draft->outputs[role] = out;
}

/* With the zeros that the contract promises after it. */
static void add_text(draft_t *draft, const sxl_text *text)
{
    size_t size = MAX(text->symbol_size, 1);

    draft->call.index.text = *text;
    add_input(draft, TEXT, "the text", text->symbols, text->length * size);
    draft->call.arrays[TEXT].zeros = contract_in_force()->padding * size;
    if (text->documents)
        add_input(draft, ENDS, "the documents' ends", text->ends,
                  text->documents * sizeof *text->ends);
    if (text->break_count)
        add_input(draft, BREAKS_IN_TEXT, "the breaks", text->breaks, text->break_count * size);
}

static void add_string(draft_t *draft, const sxl_string *string)
{
    add_text(draft,
             &(sxl_text){string->symbols, string->length, .symbol_size = string->symbol_size});
    draft->call.alphabet = string->alphabet;
}

static void add_index(draft_t *draft, const sxl_arrays *index)
{
    size_t n = index->text.length, bytes = n * index->width / 8;

    draft->call.index = *index;
    add_text(draft, &index->text);
    if (index->sa)
        add_input(draft, ROWS, "the suffix array", index->sa, bytes);
    if (index->lcp)
        add_input(draft, LENGTHS, "the LCP array", index->lcp, bytes);
    if (index->directory)
        add_input(draft, DIRECTORY, "the directory", index->directory,
                  ((n >> index->grain) + 2) * sizeof *index->directory);
}

/* They lie end to end, so that the last is beside a guard page, and stands for all. */
static void add_patterns(draft_t *draft, const sxl_pattern *patterns, size_t count, size_t size)
{
    uint64_t *ends =
        (void *)add_array(draft, PATTERN_ENDS, "the patterns' ends", count * sizeof *ends);
    size_t total = 0;

    for (size_t q = 0; q < count; q++)
        ends[q] = total += patterns[q].length;
    uint8_t *room = add_array(draft, QUERIES, "a pattern", total * size);
    for (size_t q = 0; q < count; room += patterns[q++].length * size)
        memcpy(room, patterns[q].symbols, patterns[q].length * size);
    draft->call.count = count;
}

/* What the code took from job->allocate counts against the job here too. It is never touched. */
static bool charge_memory(sxl_job *job, const call_t *call, bool keeps)
{
    void *memory = call->peak_bytes ? job->allocate(job, call->peak_bytes, 1) : NULL;

    if (memory)
        job->release(job, memory);
    return (memory || !call->peak_bytes) &&
           (!keeps || !call->kept_bytes || job->allocate(job, call->kept_bytes, 1));
}

static sxl_status send_call(draft_t *draft, operation_t operation)
{
    uint8_t *shared = shared_memory(draft->used);
    call_t *call = &draft->call, sent = *call;

    sent.shared_bytes = shared_bytes();
    if (operation == DO_SORT || operation == DO_LCP || operation == DO_QUERY ||
        operation == DO_SEARCH || operation == DO_FILL)
        sent.repeats = take_repeats();
    memcpy(shared, &sent, sizeof sent);
    draft->payload = ask_remote(draft->remote, operation, (bytes_t){0}, (bytes_t){0});
    memcpy(call, shared, sizeof *call);
    draft->remote->threaded |= call->threaded;
    for (size_t k = 0; k < ARRAY_COUNT && call->status == SXL_OK; k++)
        if (draft->outputs[k])
            move_shared(draft->outputs[k], shared + sent.arrays[k].offset, sent.arrays[k].bytes,
                        shared + sent.arrays[k].offset);
    call->reason[sizeof call->reason - 1] = '\0';
    if (draft->job && call->status && *call->reason)
        return draft->job->fail(draft->job, call->status, call->reason);
    if (draft->job && !call->status &&
        !charge_memory(draft->job, call, operation == DO_BUILD || operation == DO_PREPARE))
        return SXL_NO_MEMORY;
    return call->status;
}

static sxl_status close_call(draft_t *draft, sxl_status status)
{
    free_buffer(&draft->payload);
    leave_remote();
    return status;
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    add_string(&draft, string);
    add_output(&draft, ROWS, "the suffix array", sa, string->length, job->backend->width / 8);
    if (lcp)
        add_output(&draft, LENGTHS, "the LCP array", lcp, string->length, job->backend->width / 8);
    return close_call(&draft, send_call(&draft, DO_SORT));
}

static void *take_array(sxl_job *job, const uint8_t *content, size_t bytes)
{
    void *array = job->allocate(job, bytes, 1);

    return array ? memcpy(array, content, bytes) : NULL;
}

static sxl_status tree(sxl_job *job, const sxl_string *string, sxl_tree_arrays *arrays)
{
    size_t size = job->backend->width / 8, rows = string->length * size;
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    add_string(&draft, string);
    sxl_status status = send_call(&draft, DO_TREE);
    if (status)
        return close_call(&draft, status);
    size_t nodes = draft.payload.size - rows;
    *arrays =
        (sxl_tree_arrays){take_array(job, draft.payload.data, rows),
                          take_array(job, draft.payload.data + rows, nodes), nodes / (6 * size)};
    return close_call(&draft, arrays->sa && arrays->nodes ? SXL_OK : SXL_NO_MEMORY);
}

static sxl_status lcp(sxl_job *job, const sxl_text *text, const void *sa, void *out)
{
    unsigned size = job->backend->width / 8;
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    add_text(&draft, text);
    add_input(&draft, ROWS, "the suffix array", sa, text->length * size);
    add_output(&draft, LENGTHS, "the LCP array", out, text->length, size);
    return close_call(&draft, send_call(&draft, DO_LCP));
}

static sxl_status stream(sxl_job *job, const sxl_source *source, const sxl_sink *sink)
{
    SCOPED(buffer_t) symbols = {0};
    sxl_text text = source->text;
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    text.symbols = extend_buffer(&symbols, text.length * MAX(text.symbol_size, 1));
    if (source->read(source->user, symbols.data, text.length))
        return close_call(&draft, SXL_STOPPED);
    add_text(&draft, &text);
    draft.call.sink_flags = sink->flags;
    draft.call.wants_nodes = sink->node;
    sxl_status status = send_call(&draft, DO_STREAM);
    const sxl_pair *rows = ITEMS(draft.payload, sxl_pair);
    size_t count = MIN((size_t)draft.call.number, ITEM_COUNT(draft.payload, sxl_pair));
    const sxl_node *nodes = (const void *)(rows + count);
    for (size_t r = 0; r < count && !status; r++)
        status = sink->row(sink->user, rows[r].first, rows[r].second) ? SXL_STOPPED : SXL_OK;
    for (size_t k = 0;
         sink->node && k < (draft.payload.size - count * sizeof *rows) / sizeof *nodes && !status;
         k++)
        status = sink->node(sink->user, nodes + k) ? SXL_STOPPED : SXL_OK;
    return close_call(&draft, status);
}

static sxl_status keep_structure(draft_t *draft, const proxy_t *proxy, operation_t operation,
                                 void **state)
{
    sxl_status status = send_call(draft, operation);
    const sxl_text *text = &draft->call.index.text;
    structure_t structure = {proxy, draft->call.structure, MAX(text->symbol_size, 1), text->length};

    if (!status)
        *state = memcpy(new_array(1, sizeof structure), &structure, sizeof structure);
    return close_call(draft, status);
}

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    add_input(&draft, VALUES, "the values", values->data,
              values->length * (values->type == SXL_UINT32 ? 4 : 8));
    draft.call.count = values->length;
    draft.call.value_type = values->type;
    return keep_structure(&draft, job->backend->user, DO_BUILD, state);
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    draft_t draft;

    open_question(&draft, state, NULL, count);
    add_input(&draft, QUERIES, "the queries", queries, count * sizeof *queries);
    add_output(&draft, ANSWERS, "the answers", answers, count, sizeof *answers);
    close_call(&draft, send_call(&draft, DO_QUERY));
}

static sxl_status afford(sxl_job *job, const void *state, const sxl_pair *queries, size_t count)
{
    draft_t draft;

    open_question(&draft, state, job, count);
    add_input(&draft, QUERIES, "the queries", queries, count * sizeof *queries);
    return close_call(&draft, send_call(&draft, DO_AFFORD));
}

static void destroy(void *state)
{
    draft_t draft;

    open_question(&draft, state, NULL, 0);
    close_call(&draft, send_call(&draft, DO_DESTROY));
    free(state);
}

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    add_index(&draft, arrays);
    return keep_structure(&draft, job->backend->user, DO_PREPARE, state);
}

/* The library would take rows past the last for an empty range. */
static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    const structure_t *structure = state;
    draft_t draft;

    open_question(&draft, structure, NULL, count);
    add_patterns(&draft, patterns, count, structure->symbol_size);
    add_output(&draft, ANSWERS, "the rows", rows, 2 * count, sizeof(uint64_t));
    send_call(&draft, DO_SEARCH);
    for (size_t q = 0; q < count; q++)
        if (rows[q].first < rows[q].second && rows[q].second > structure->length)
            convict(WRONG_ANSWER, "rows", "it gave rows past the end of the suffix array");
    close_call(&draft, SXL_OK);
}

static sxl_status pass_hits(draft_t *draft, operation_t operation, sxl_hit_visitor *visit,
                            void *user)
{
    sxl_status status = send_call(draft, operation);
    const sxl_pair *hits = ITEMS(draft->payload, sxl_pair);

    for (size_t k = 0; k < ITEM_COUNT(draft->payload, sxl_pair); k++)
        if (visit(user, hits[k].first, hits[k].second))
            return close_call(draft, SXL_STOPPED);
    return close_call(draft, status);
}

static sxl_status locate(const void *state, const sxl_pattern *patterns, size_t count,
                         sxl_hit_visitor *visit, void *user)
{
    draft_t draft;

    open_question(&draft, state, NULL, count);
    add_patterns(&draft, patterns, count, ((const structure_t *)state)->symbol_size);
    return pass_hits(&draft, DO_LOCATE, visit, user);
}

static sxl_status match(sxl_job *job, const sxl_arrays *arrays, const sxl_pattern *patterns,
                        size_t count, const sxl_tolerance *tolerance, sxl_hit_visitor *visit,
                        void *user)
{
    draft_t draft;

    open_call(&draft, job->backend->user, job);
    add_index(&draft, arrays);
    add_patterns(&draft, patterns, count, MAX(arrays->text.symbol_size, 1));
    draft.call.tolerance = *tolerance;
    return pass_hits(&draft, DO_MATCH, visit, user);
}

void make_proxy(sxl_backend *backend, remote_t *remote, unsigned position, bool serial)
{
    proxy_t *proxy = new_array(1, sizeof *proxy);

    *proxy = (proxy_t){remote, position, serial};
    backend->user = proxy;
    backend->flags |= TAKES_WHOLE_BATCHES;
    backend->sort = backend->sort ? sort : NULL;
    backend->tree = backend->tree ? tree : NULL;
    backend->afford = backend->afford ? afford : NULL;
    backend->stream = backend->stream ? stream : NULL;
    backend->search = backend->search ? search : NULL;
    backend->locate = backend->locate ? locate : NULL;
    backend->lcp = lcp;
    backend->build = build;
    backend->query = query;
    backend->prepare = prepare;
    backend->match = match;
    backend->destroy = destroy;
}

int64_t fill_in_host(remote_t *remote, const job_t *job, const case_t *c, void *out)
{
    draft_t draft;

    open_call(&draft, &(proxy_t){.remote = remote}, NULL);
    for (size_t k = 0; k < COUNT_OF(draft.call.peers) && job->function.peers[k]; k++)
        snprintf(draft.call.peers[k], sizeof draft.call.peers[k], "%s", job->function.peers[k]);
    if (c) {
        sxl_text text = case_text(c);
        add_text(&draft, &text);
        add_output(&draft, ANSWERS, job->function.fills, out, text.length, job->function.cell_size);
    }
    close_call(&draft, send_call(&draft, c ? DO_FILL : CAN_FILL));
    return draft.call.number;
}

void list_in_host(remote_t *remote, unsigned position, const case_t *c, buffer_t *numbers)
{
    sxl_text text = case_text(c);
    draft_t draft;

    open_call(&draft, &(proxy_t){remote, .position = position}, NULL);
    add_text(&draft, &text);
    send_call(&draft, DO_LIST);
    append_bytes(numbers, draft.payload.data, draft.payload.size);
    close_call(&draft, SXL_OK);
}

int64_t tell_host(remote_t *remote, operation_t operation)
{
    draft_t draft;

    open_draft(&draft, &(proxy_t){.remote = remote}, NULL, operation == ZERO_COUNTS);
    close_call(&draft, send_call(&draft, operation));
    return draft.call.number;
}

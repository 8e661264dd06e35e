#include "foreign/draft.h"

static void open_draft(draft_t *draft, const foreign_backend_t *backend, sxl_job *job, bool anew)
{
    const settings_t *settings = &backend->c->settings;

    enter_remote(backend->remote, backend->c, anew);
    /* A function often keeps its state in globals, so it is never called by two threads at once. */
    unsigned threads = job ? job->threads : (backend->job ? 1 : settings->threads);
    *draft =
        (draft_t){backend, job, .used = sizeof(call_t),
                  .call = {.guarded = backend->foreign->guarded,
                           .timed = settings->measured,
                           .are_zeroed = settings->memory_state == ZEROED ||
                                         settings->contract.flags & ZEROED_OUTPUT,
                           .are_used = settings->memory_state == USED_BEFORE,
                           .backend = backend->position,
                           .threads = threads ? threads : (unsigned)sysconf(_SC_NPROCESSORS_ONLN),
                           .seed = settings->seed,
                           .batch = settings->batch}};
}

void open_call(draft_t *draft, const foreign_backend_t *backend, sxl_job *job)
{
    open_draft(draft, backend, job, true);
}

void open_question(draft_t *draft, const structure_t *structure, sxl_job *job, size_t count)
{
    open_call(draft, structure->backend, job);
    draft->call.structure = structure->number;
    draft->call.count = count;
}

/* Returns its room, which moves when the next is added. */
static uint8_t *add_array(draft_t *draft, unsigned role, const char *name, size_t bytes)
{
    array_t *array = draft->call.arrays + role;

    *array = (array_t){(draft->used + 63) / 64 * 64, .bytes = bytes};
    strncpy(array->name, name, sizeof array->name - 1);
    draft->used = array->offset + bytes;
    return shared_memory(draft->backend->foreign, draft->used) + array->offset;
}

void add_input(draft_t *draft, unsigned role, const char *name, const void *content, size_t bytes)
{
    uint8_t *room = add_array(draft, role, name, bytes);

    move_shared(room, content, bytes, room);
}

void add_items(draft_t *draft, unsigned role, const char *name, items_t items, unsigned size)
{
    if (items.size == size && !items.base)
        add_input(draft, role, name, items.data, items.count * size);
    else
        copy_items(items, size, add_array(draft, role, name, items.count * size));
}

void add_output(draft_t *draft, unsigned role, const char *name, void *out, size_t count,
                unsigned size)
{
    add_array(draft, role, name, count * size);
    draft->call.arrays[role].cell_size = size;
    draft->call.arrays[role].use = out ? FILLED : SCRATCH;
    draft->outputs[role] = out;
}

void add_text(draft_t *draft, const sxl_text *text)
{
    const contract_t *contract = &draft->backend->c->settings.contract;
    size_t size = MAX(text->symbol_size, 1);

    draft->call.index.text = *text;
    add_input(draft, TEXT, "the text", text->symbols, text->length * size);
    draft->call.arrays[TEXT].zeros = contract->padding * size;
    draft->call.arrays[TEXT].use = contract->flags & WRITABLE_TEXT ? CHANGED : READ;
    if (text->documents)
        add_input(draft, ENDS, "the documents' ends", text->ends,
                  text->documents * sizeof *text->ends);
    if (text->break_count)
        add_input(draft, BREAKS_IN_TEXT, "the breaks", text->breaks, text->break_count * size);
}

/* They lie end to end, so that the last is beside a guard page, and stands for all. */
void add_patterns(draft_t *draft, const sxl_pattern *patterns, size_t count, unsigned from,
                  unsigned size)
{
    uint64_t *ends =
        (void *)add_array(draft, PATTERN_ENDS, "the patterns' ends", count * sizeof *ends);
    size_t total = 0;

    for (size_t q = 0; q < count; q++)
        ends[q] = total += patterns[q].length;
    uint8_t *room = add_array(draft, QUERIES, "a pattern", total * size);
    for (size_t q = 0; q < count; room += patterns[q++].length * size)
        copy_items((items_t){patterns[q].symbols, patterns[q].length, .size = from}, size, room);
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

/* A call can be repeated if it leaves nothing behind, and finds its arrays as it needs them. */
static bool can_repeat(const draft_t *draft, operation_t operation)
{
    return !(draft->backend->c->settings.contract.flags &
             (ONE_CALL | WRITABLE_TEXT | ZEROED_OUTPUT)) &&
           (operation == DO_SORT || operation == DO_LCP || operation == DO_QUERY ||
            operation == DO_SEARCH ||
            (operation == DO_FUNCTION && draft->call.result_is != ROW_COUNT));
}

sxl_status send_call(draft_t *draft, operation_t operation)
{
    foreign_t *foreign = draft->backend->foreign;
    uint8_t *shared = shared_memory(foreign, draft->used);
    call_t *call = &draft->call, sent = *call;

    sent.shared_bytes = foreign->shared.bytes;
    sent.repeats = can_repeat(draft, operation) ? foreign->repeats : 0;
    foreign->cost.repeats += sent.repeats;
    memcpy(shared, &sent, sizeof sent);
    draft->payload = ask_remote(draft->backend->remote, operation, 0, (bytes_t){0}, (bytes_t){0});
    memcpy(call, shared, sizeof *call);
    draft->backend->remote->threaded |= call->threaded;
    for (size_t k = 0; k < ARRAY_COUNT && call->status == SXL_OK; k++)
        if (draft->outputs[k])
            move_shared(draft->outputs[k], shared + sent.arrays[k].offset, sent.arrays[k].bytes,
                        shared + sent.arrays[k].offset);
    call->reason[sizeof call->reason - 1] = '\0';
    if (draft->job && call->status && *call->reason)
        return draft->job->fail(draft->job, call->status, call->reason);
    if (draft->job && !call->status &&
        !charge_memory(draft->job, call, builds_structure(operation)))
        return SXL_NO_MEMORY;
    return call->status;
}

sxl_status close_call(draft_t *draft, sxl_status status)
{
    free_buffer(&draft->payload);
    leave_remote(draft->backend->remote);
    return status;
}

sxl_status pass_hits(draft_t *draft, operation_t operation, sxl_hit_visitor *visit, void *user)
{
    sxl_status status = send_call(draft, operation);
    const sxl_pair *hits = ITEMS(draft->payload, sxl_pair);

    for (size_t k = 0; k < ITEM_COUNT(draft->payload, sxl_pair); k++)
        if (visit(user, hits[k].first, hits[k].second))
            return close_call(draft, SXL_STOPPED);
    return close_call(draft, status);
}

static int64_t tell_host(const foreign_backend_t *backend, operation_t operation)
{
    draft_t draft;

    if (!backend || backend->traits.runs != IN_HOST)
        return 0;
    open_draft(&draft, backend, NULL, operation == ZERO_COUNTS);
    close_call(&draft, send_call(&draft, operation));
    return draft.call.number;
}

void zero_host_counts(const foreign_backend_t *backend)
{
    tell_host(backend, ZERO_COUNTS);
}

bool dump_host_counts(const foreign_backend_t *backend)
{
    return tell_host(backend, DUMP_COUNTS) == 0;
}

void find_host_leaks(const foreign_backend_t *backend)
{
    tell_host(backend, FIND_LEAKS);
}

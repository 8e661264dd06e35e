/* A function in Python, JavaScript, Go, Java or any language with an adapter, as a back-end. An
 * interpreter is asked about one structure at a time, which is all that a run needs. */
#include "foreign/loaders.h"
#include "foreign/remote.h"

/* Bytes travel as they are, and all else as 64-bit numbers. */
static void append_items(buffer_t *part, items_t items, bool are_symbols)
{
    unsigned size = are_symbols && items.size == 1 ? 1 : sizeof(uint64_t);

    copy_items(items, size, extend_buffer(part, items.count * size));
}

/* Frees the parts, and returns the answer's numbers. */
static buffer_t ask(const foreign_backend_t *backend, operation_t operation, bool is_wide,
                    buffer_t parts[2])
{
    const settings_t *settings = &backend->c->settings;
    bool warms =
        backend->remote->warms && settings->measured && !(settings->contract.flags & ONE_CALL);
    bool is_used =
        settings->memory_state == USED_BEFORE && !(settings->contract.flags & ZEROED_OUTPUT);

    enter_remote(backend->remote, backend->c, operation == CALL);
    buffer_t numbers = ask_remote(
        backend->remote, operation,
        (settings->contract.flags & AS_STRING ? WITH_STRINGS : 0U) | (warms ? WITH_WARMING : 0U) |
            (is_wide ? WITH_NUMBERS : 0U) | (is_used ? WITH_USED_OUTPUTS : 0U) |
            (settings->company == THE_OTHER ? WITH_COMPANY : 0U),
        (bytes_t){parts[0].data, parts[0].size}, (bytes_t){parts[1].data, parts[1].size});
    leave_remote(backend->remote);
    free_buffer(parts), free_buffer(parts + 1);
    return numbers;
}

static sxl_status call_script(invocation_t *call)
{
    const operand_t *inputs = call->form->inputs;
    buffer_t parts[2] = {0};

    for (size_t k = 0; k < COUNT_OF(parts) && inputs[k].content; k++)
        append_items(parts + k, call->inputs[k], holds_symbols(inputs[k].content));
    free_buffer(&call->listed.numbers);
    call->listed = (answer_t){
        ask(call->backend, CALL, holds_symbols(inputs->content) && call->inputs->size > 1, parts),
        sizeof(uint64_t)};
    return SXL_OK;
}

static void query(const structure_t *structure, const sxl_pair *queries, size_t count,
                  uint64_t *answers)
{
    buffer_t parts[2] = {0};

    append_bytes(parts, queries, count * sizeof *queries);
    SCOPED(buffer_t) given = ask(structure->backend, ASK, false, parts);
    if (given.size != count * sizeof *answers)
        convict(structure->backend->foreign, WRONG_ANSWER, "count",
                "it gave %zu numbers in place of %zu", ITEM_COUNT(given, uint64_t), count);
    if (count)
        memcpy(answers, given.data, given.size);
}

static sxl_status locate(const structure_t *structure, const sxl_pattern *patterns, size_t count,
                         sxl_hit_visitor *visit, void *user)
{
    unsigned size = structure->backend->c->settings.symbol_size;
    buffer_t parts[2] = {0};
    bool stopped = false;

    for (size_t q = 0, end = 0; q < count; q++) {
        append_items(parts, (items_t){patterns[q].symbols, patterns[q].length, .size = size}, true);
        APPEND(parts + 1, uint64_t, end += patterns[q].length);
    }
    SCOPED(buffer_t) given = ask(structure->backend, ASK, size > 1, parts);
    const uint64_t *numbers = ITEMS(given, uint64_t);
    size_t total = ITEM_COUNT(given, uint64_t);
    for (size_t q = 0, at = 0; q < count && at < total; q++)
        for (uint64_t left = numbers[at++]; left > 0 && at < total && !stopped; left--)
            stopped = visit(user, q, numbers[at++]);
    return stopped ? SXL_STOPPED : SXL_OK;
}

void adopt_script(foreign_t *foreign, const char *adapter, const char *path, const char *function)
{
    static const caller_t in_adapter = {call_script, query, .locate = locate};
    remote_t *remote = new_remote(foreign, path, function);
    SCOPED(chars_t) script = format_text("exec %s \"$@\"", adapter);
    SCOPED(chars_t) letters = spell_form(foreign->job->form);
    const char *words[] = {"/bin/sh", "-c", script, "sh", path, function, foreign->job->name};
    uint64_t said[2] = {0};

    for (size_t i = 0; i < COUNT_OF(words); i++)
        add_word(&remote->command, words[i]);
    add_formatted(&remote->environment, "SUFFIXLAB_FORM=%s", letters);
    SCOPED(buffer_t) greeting = greet_remote(remote);
    memcpy(said, buffer_text(&greeting),
           MIN(greeting.size / sizeof *said * sizeof *said, sizeof said));
    remote->threaded = *said & SAYS_THREADS;
    remote->watches = *said & SAYS_WATCHES;
    remote->warms = *said & SAYS_WARMING;
    foreign_backend_t *backend = add_function(foreign, foreign->job, function, said[0], said[1]);
    backend->caller = &in_adapter;
    backend->remote = remote;
    backend->lists = true;
    backend->traits.holds_several = *said & SAYS_KEEPS;
    backend->traits.runs = IN_ADAPTER;
}

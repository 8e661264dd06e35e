/* Back-ends from native code: a plugin in the plain host, or a source in a host of its own. */
#include <stdio.h>

#include "core/backend_flags.h"
#include "foreign/draft.h"
#include "foreign/loaders.h"
#include "foreign/sources.h"

static void add_operand(draft_t *draft, invocation_t *call, unsigned slot, unsigned size)
{
    const contract_t *contract = &call->backend->c->settings.contract;
    const operand_t *operand = operand_at(call->form, slot);
    array_t *array = draft->call.arrays + slot;
    size_t n = call->inputs->count;

    if (slot < MOST_INPUTS) {
        add_items(draft, slot, operand->title, call->inputs[slot], size);
        array->zeros = holds_symbols(operand->content) ? contract->padding * size : 0;
        array->use = slot == 0 && contract->flags & WRITABLE_TEXT ? CHANGED : READ;
    } else if (gives_rows(call->form)) {
        add_output(draft, slot, operand->title, NULL, 2 * n + 2, size);
        array->use = operand->content == HOLDS_LINKS ? LINK_FIELD : FIELD;
    } else {
        answer_t *output = call->outputs + (slot - MOST_INPUTS);
        size_t count = operand->content == HOLDS_ROW ? 1 : n;
        output->numbers.size = 0, output->size = size;
        add_output(draft, slot, operand->title, extend_buffer(&output->numbers, count * size),
                   count, size);
        array->use = holds_symbols(operand->content) ? SPELLED : FILLED;
        array->last_optional = operand->content == HOLDS_LENGTHS &&
                               (contract->flags & (LCP_NEXT | LCP_BY_POSITION)) == LCP_NEXT;
    }
}

static void add_argument(draft_t *draft, invocation_t *call, unsigned k)
{
    unsigned slot = call->slots[k], size = call->sizes[k];
    unsigned role = slot == SLOT_CELLS ? ANSWERS : slot;
    bool is_array = size && slot != SLOT_CONSTANT &&
                    (slot != SLOT_CELLS || draft->call.result_is == CELL_COUNT);

    draft->call.arguments[k] = size ? 0 : number_for(call, k);
    draft->call.array_of[k] = (uint8_t)(is_array ? role + 1 : 0);
    if (!is_array || draft->call.arrays[role].offset)
        return;
    if (slot == SLOT_WORK) {
        add_output(draft, role, "the scratch space", NULL, call->inputs->count + 1, size);
    } else if (slot == SLOT_CELLS) {
        size_t room = (size_t)number_for(call, k + 1);
        add_output(draft, role, "the answer", extend_buffer(&call->listed.numbers, room * size),
                   room, size);
        draft->call.arrays[role].use = COUNTED;
    } else {
        add_operand(draft, call, slot, size);
    }
}

static result_use_t use_of_result(const invocation_t *call)
{
    if (call->form->asked || gives_rows(call->form))
        return call->form->asked ? ANY_NUMBER : ROW_COUNT;
    if (call->backend->lists)
        return CELL_COUNT;
    if (call->form->outputs->content == HOLDS_ROW && !passes_slot(call, MOST_INPUTS))
        return ANY_NUMBER;
    return call->backend->c->settings.contract.flags & NONNEGATIVE_STATUS ? NEGATIVE_FAILS
                                                                          : NONZERO_FAILS;
}

/* A descriptor that locates is prepared with just the text. */
static sxl_status call_in_host(invocation_t *call)
{
    const foreign_backend_t *backend = call->backend;
    bool is_function = backend->job || call->symbol;
    sxl_text text = case_text(backend->c);
    draft_t draft;

    open_call(&draft, backend, NULL);
    draft.call.result_is = use_of_result(call);
    snprintf(draft.call.symbol, sizeof draft.call.symbol, "%s", call->symbol ? call->symbol : "");
    for (unsigned k = 0; k < call->argument_count; k++) {
        add_argument(&draft, call, k);
        call->structure.symbol_size = call->slots[k] ? call->structure.symbol_size : call->sizes[k];
    }
    draft.call.index = (sxl_arrays){{.length = call->inputs->count, call->structure.symbol_size},
                                    .width = backend->descriptor.width};
    if (!is_function) {
        add_text(&draft, &text);
        call->structure.symbol_size = text.symbol_size;
    }
    sxl_status status = send_call(
        &draft, is_function ? (call->form->asked ? DO_CONSTRUCT : DO_FUNCTION) : DO_PREPARE);
    snprintf(call->reason, sizeof call->reason, "%s", draft.call.reason);
    call->result = draft.call.number;
    call->structure.number = draft.call.structure;
    call->listed.size = draft.call.result_is == CELL_COUNT ? sizeof(int32_t) : sizeof(int64_t);
    if (draft.call.result_is == CELL_COUNT && (uint64_t)call->result > answer_count(&call->listed))
        convict(backend->foreign, WRONG_ANSWER, "count", "it gave %lld numbers for %zu symbols",
                (long long)call->result, call->inputs->count);
    call->listed.numbers.size =
        draft.call.result_is == CELL_COUNT ? (size_t)call->result * sizeof(int32_t) : 0;
    append_bytes(&call->listed.numbers, draft.payload.data, draft.payload.size);
    return close_call(&draft, status);
}

static void query(const structure_t *structure, const sxl_pair *queries, size_t count,
                  uint64_t *answers)
{
    draft_t draft;

    open_question(&draft, structure, NULL, count);
    add_input(&draft, QUERIES, "the queries", queries, count * sizeof *queries);
    add_output(&draft, ANSWERS, "the answers", answers, count, sizeof *answers);
    close_call(&draft, send_call(&draft, DO_QUERY));
}

static sxl_status locate(const structure_t *structure, const sxl_pattern *patterns, size_t count,
                         sxl_hit_visitor *visit, void *user)
{
    draft_t draft;

    open_question(&draft, structure, NULL, count);
    add_patterns(&draft, patterns, count, structure->backend->c->settings.symbol_size,
                 structure->symbol_size);
    return pass_hits(&draft, DO_LOCATE, visit, user);
}

static void destroy(const structure_t *structure)
{
    draft_t draft;

    open_question(&draft, structure, NULL, 0);
    close_call(&draft, send_call(&draft, DO_DESTROY));
}

static bool has_symbol(const foreign_backend_t *backend, const char *symbol)
{
    draft_t draft;

    open_call(&draft, backend, NULL);
    snprintf(draft.call.symbol, sizeof draft.call.symbol, "%s", symbol);
    close_call(&draft, send_call(&draft, FIND_SYMBOL));
    return draft.call.number;
}

static const caller_t in_host = {call_in_host, query, locate, destroy, has_symbol};

static const char *flaw_of(const sxl_backend *backend)
{
    bool answers = backend->build && backend->query;
    const bool complete[] = {[SXL_KIND_SA] = backend->sort,
                             [SXL_KIND_LCP] = backend->lcp,
                             [SXL_KIND_TREE] = backend->tree,
                             [SXL_KIND_RMQ] = answers,
                             [SXL_KIND_LCA] = answers,
                             [SXL_KIND_SEARCH] =
                                 backend->prepare && (backend->search || backend->locate),
                             [SXL_KIND_MATCH] = backend->match};

    if (!backend->size)
        return "its size is not sizeof(sxl_backend)";
    if (!*backend->name || strlen(backend->name) > 64 || strpbrk(backend->name, "/,\t\r\n") ||
        strcmp(backend->name, "auto") == 0)
        return "a name has 1 to 64 bytes, without commas, slashes or line ends, and is not auto";
    if ((size_t)backend->kind >= COUNT_OF(complete))
        return "its kind is unknown to this release";
    if (backend->width != 32 && backend->width != 64)
        return "its width is not 32 or 64";
    return complete[backend->kind] ? NULL : "it lacks a function that its kind needs";
}

static foreign_backend_t *adopt_descriptor(const remote_t *remote, const described_t *described,
                                           unsigned position)
{
    sxl_backend own = described->backend;

    own.name = format_text("%.95s", described->name);
    own.time = *described->time ? format_text("%.95s", described->time) : NULL;
    own.space = *described->space ? format_text("%.95s", described->space) : NULL;
    if (flaw_of(&own))
        die(EXIT_USAGE, "--plugin %s: descriptor %u: %s", remote->path, position, flaw_of(&own));
    own.size = sizeof own;
    own.flags &= SORTS_TEXTS - 1;
    foreign_backend_t *backend = add_backend(remote->foreign, &own);
    backend->traits.locates = own.kind == SXL_KIND_SEARCH && own.locate;
    backend->traits.lacks_search = own.kind == SXL_KIND_SEARCH && !own.search;
    make_proxy(backend);
    return backend;
}

/* Each overload after the first is named with the type of text that it takes. */
static foreign_backend_t *adopt_function(remote_t *remote, const described_t *described,
                                         unsigned position, size_t count, const char *call)
{
    const facts_t *facts = &described->facts;
    SCOPED(chars_t) name =
        format_text(position ? "%.36s(%.26s)" : "%s", remote->function, described->name);
    foreign_backend_t *backend =
        add_function(remote->foreign, remote->foreign->job, name, (uint64_t)facts->said,
                     (uint64_t)facts->largest_symbol);
    invocation_t plan;

    snprintf(backend->traits.overload, sizeof backend->traits.overload, "%.31s",
             count > 1 ? described->name : "");
    backend->traits.is_further = position > 0;
    backend->arguments = *call ? format_text("%.*s", (int)strlen(call) - 2, call + 1) : NULL;
    backend->lists = facts->said & SAYS_LISTS;
    for (size_t k = 0; k < MOST_ARGUMENTS; k++)
        backend->sizes[k] = (unsigned)facts->sizes[k];
    backend->descriptor.width = 32;
    start_invocation(&plan, backend, backend->job->form);
    remote->threaded |= passes_slot(&plan, SLOT_THREADS);
    for (size_t k = 0; k < plan.argument_count; k++)
        if (plan.slots[k] > 0 && plan.slots[k] <= SLOT_WORK && plan.sizes[k] == sizeof(int64_t))
            backend->descriptor.width = 64;
    return backend;
}

/* Valgrind cannot run what is built with ASan. */
static remote_t *make_host(foreign_t *foreign, bool built, const char *path, const char *function)
{
    remote_t *remote = new_remote(foreign, path, function);
    SCOPED(chars_t) preload = built ? NULL : preload_for(path);
    SCOPED(chars_t) plain = built ? NULL : find_host_part("suffixlab-host");
    const char *words[] = {built ? path : plain, built ? "" : path, function};

    remote->is_host = true;
    remote->has_own_asan = preload;
    if (preload)
        add_formatted(&remote->environment, "LD_PRELOAD=%s", preload);
    for (size_t k = 0; !preload && k < foreign->tool.count; k++)
        add_word(&remote->command, foreign->tool.items[k]);
    for (size_t k = 0; k < COUNT_OF(words); k++)
        add_word(&remote->command, words[k]);
    return remote;
}

void adopt_hosted(foreign_t *foreign, const loadable_t *code, const char *path,
                  const char *function)
{
    const char *call = find_written_call(function);
    SCOPED(chars_t) name = format_text("%.*s", (int)(call - function), function);
    remote_t *remote = make_host(foreign, code->origin == FROM_HOST, path, name);
    SCOPED(buffer_t) reply = greet_remote(remote);
    const greeting_t *greeting = ITEMS(reply, greeting_t);

    if (!greeting || reply.size < sizeof(greeting_t) + sizeof(described_t))
        die(EXIT_USAGE,
            "--plugin %s has no descriptors from sxl_plugin_backends(), and is not libdivsufsort "
            "or libsais; to name a function, write %s:FUNCTION",
            path, path);
    const described_t *described = (const void *)(greeting + 1);
    size_t count = (reply.size - sizeof *greeting) / sizeof *described;
    remote->threaded = greeting->threaded;
    for (unsigned k = 0; k < count; k++) {
        foreign_backend_t *backend = *function
                                         ? adopt_function(remote, described + k, k, count, call)
                                         : adopt_descriptor(remote, described + k, k);
        backend->caller = &in_host;
        backend->remote = remote;
        backend->position = k;
        backend->traits.runs = IN_HOST;
        backend->traits.holds_several = true;
        backend->traits.is_built_here = code->is_built_here;
        backend->traits.has_own_asan = remote->has_own_asan;
        backend->traits.is_peer = greeting->is_peer;
    }
}

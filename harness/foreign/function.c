#include "foreign/function.h"

#include <unistd.h>

#include "foreign/remote.h"

static void plan_arguments(invocation_t *call, const char *written)
{
    SCOPED(words_t) arguments = split_arguments(written);

    if (arguments.count > MOST_ARGUMENTS)
        die(EXIT_USAGE, "a call has at most %d arguments", MOST_ARGUMENTS);
    FOR_EACH (argument, arguments) {
        unsigned k = call->argument_count++, slot = slot_named(call->form, *argument);
        content_t content =
            slot < MOST_OPERANDS ? operand_at(call->form, slot)->content : HOLDS_NOTHING;
        bool is_number = slot > SLOT_WORK || (content == HOLDS_ROW && slot < MOST_INPUTS);
        call->slots[k] = slot;
        call->constants[k] = strtoll(*argument, NULL, 0);
        call->sizes[k] = is_number ? 0 : (holds_symbols(content) ? 1 : sizeof(int32_t));
    }
}

/* A library that is already built has no declaration, so its arrays have the usual sizes. */
bool start_invocation(invocation_t *call, const foreign_backend_t *backend, const form_t *form)
{
    static const unsigned listing[] = {0, 1, SLOT_LENGTH, SLOT_CELLS, SLOT_ROOM};

    *call = (invocation_t){backend, .form = form};
    for (size_t k = 0; backend->traits.is_peer && k < COUNT_OF(form->peers) && !call->symbol; k++) {
        if (form->peers[k].symbol && backend->caller->has_symbol(backend, form->peers[k].symbol)) {
            call->symbol = form->peers[k].symbol;
            plan_arguments(call, form->peers[k].call);
        }
    }
    if (!backend->job || backend->job->form != form)
        return call->symbol || (backend->traits.locates && form->asked == ASKED_PATTERNS);
    if (backend->lists) {
        memcpy(call->slots, listing, sizeof listing);
        call->argument_count = COUNT_OF(listing);
        call->sizes[0] = backend->sizes[0];
        call->sizes[1] =
            form->inputs[1].content && form->inputs[1].content != HOLDS_ROW ? sizeof(int32_t) : 0;
        call->sizes[3] = sizeof(int32_t);
        return true;
    }
    plan_arguments(call, backend->arguments ? backend->arguments : form->call);
    if (memcmp(backend->sizes, (unsigned[MOST_ARGUMENTS]){0}, sizeof backend->sizes) != 0)
        memcpy(call->sizes, backend->sizes, sizeof call->sizes);
    return true;
}

void end_invocation(invocation_t *call)
{
    free_structure(&call->structure);
    free_buffer(&call->listed.numbers);
    for (size_t k = 0; k < MOST_OUTPUTS; k++)
        free_buffer(&call->outputs[k].numbers);
}

bool passes_slot(const invocation_t *call, unsigned slot)
{
    for (size_t k = 0; k < call->argument_count; k++)
        if (call->slots[k] == slot)
            return true;
    return false;
}

sxl_status invoke(invocation_t *call)
{
    size_t n = call->inputs->count;

    if (n >= (size_t)INT32_MAX >> gives_rows(call->form) &&
        (call->backend->descriptor.width == 32 || call->symbol)) {
        snprintf(call->reason, sizeof call->reason,
                 "the function's positions have too few bits for %zu items", n);
        return SXL_REFUSED;
    }
    free_structure(&call->structure);
    call->listed.numbers.size = 0;
    call->structure = (structure_t){.symbol_size = MAX(call->sizes[0], 1), n};
    sxl_status status = call->backend->caller->call(call);
    call->structure.backend = call->form->asked && !status ? call->backend : NULL;
    return status;
}

long long number_for(const invocation_t *call, unsigned argument)
{
    const items_t *text = call->inputs;
    unsigned slot = call->slots[argument], threads = call->backend->c->settings.threads;
    uint64_t largest = 0;

    switch (slot) {
    case SLOT_LENGTH:
        return (long long)text->count;
    case SLOT_ROOM: /* each list may have a terminator's row */
        return (long long)(text->count + 2) *
               (1 + (call->form->outputs[1].content && call->form->outputs->content != HOLDS_ROW));
    case SLOT_THREADS:
        return threads ? threads : sysconf(_SC_NPROCESSORS_ONLN);
    case SLOT_SIGMA:
        for (size_t i = 0; i < text->count; i++)
            largest = MAX(largest, get_number(text->data, text->size, i));
        return (long long)largest + 1;
    default:
        if (slot < MOST_INPUTS && text[slot].count)
            copy_items(text[slot], sizeof largest, &largest);
        return slot < MOST_INPUTS ? (long long)largest : call->constants[argument];
    }
}

void copy_items(items_t items, unsigned size, void *to)
{
    if (items.size == size && !items.base && items.count)
        memcpy(to, items.data, items.count * size);
    else
        for (size_t i = 0; i < items.count; i++)
            set_number(to, size, i, get_number(items.data, items.size, i) + items.base);
}

void free_structure(structure_t *structure)
{
    if (structure->backend && structure->backend->caller->destroy)
        structure->backend->caller->destroy(structure);
    free_buffer(&structure->kept);
    structure->backend = NULL;
}

/* The library joins the documents of a collection, or ranks wide symbols, for a sorter of bytes. */
static sxl_status sort_string(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    const foreign_backend_t *backend = job->backend->user;
    const form_t *form = backend->job->form;
    SCOPED(buffer_t) rows = {0};
    invocation_t call;

    if (lcp || form->inputs[1].content || form->outputs[0].content != HOLDS_POSITIONS ||
        form->outputs[1].content)
        return job->fail(job, SXL_REFUSED, "this function does another job");
    start_invocation(&call, backend, form);
    call.inputs[0] = (items_t){string->symbols, string->length, .size = string->symbol_size};
    sxl_status status = invoke(&call);
    if (!status)
        append_outputs(&call, job->backend->width / 8, &rows);
    if (rows.size)
        memcpy(sa, rows.data, rows.size);
    end_invocation(&call);
    return status ? job->fail(job, status, call.reason) : SXL_OK;
}

foreign_backend_t *add_backend(foreign_t *foreign, const sxl_backend *descriptor)
{
    foreign_backend_t *backend = new_array(1, sizeof *backend);

    *backend = (foreign_backend_t){*descriptor, .foreign = foreign};
    backend->descriptor.user = backend;
    return ADD(&foreign->backends, backend);
}

/* Its positions have 64 bits, so that no wrong number is cut down to a right one. */
foreign_backend_t *add_function(foreign_t *foreign, const job_t *job, const char *name,
                                uint64_t said, uint64_t largest_symbol)
{
    char *plain = format_text("%.64s%s", name, strcmp(name, "auto") == 0 ? "-1" : "");

    for (char *letter = plain; (letter = strpbrk(letter, "/,\t\r\n"));)
        *letter = '_';
    foreign_backend_t *backend =
        add_backend(foreign, &(sxl_backend){sizeof(sxl_backend), job->kind, plain, .width = 64,
                                            .sort = sort_string});
    traits_t *traits = &backend->traits;
    backend->job = job;
    snprintf(traits->job, sizeof traits->job, "%s", job->name);
    if (job->shape == OF_ARRAY) {
        traits->value_bits = said & SAYS_32_BITS ? 32 : (said & SAYS_DOUBLES ? 53 : 0);
        traits->has_unsigned_values = said & SAYS_UNSIGNED;
    } else if (job->shape == OF_TEXT) { /* The judge of rows knows only bytes. */
        bool is_wide = largest_symbol > UINT8_MAX && !gives_rows(job->form);
        traits->largest_symbol = said & SAYS_ASCII ? INT8_MAX : (is_wide ? largest_symbol : 0);
        traits->knows_no_breaks = job->flags & BREAKS;
        traits->takes_utf8 = said & SAYS_UTF8;
    }
    return backend;
}

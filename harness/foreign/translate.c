/* Putting questions in a contract's conventions, and the answers back in ours. Whether an RMQ gives
 * values, or any tie, is left to the judge. */
#include "foreign/function.h"
#include "foreign/remote.h"

typedef struct {
    sxl_hit_visitor *visit;
    void *user;
    uint64_t base;
} visitor_t;

/* Common extensions are asked of a text, and are no positions. */
static bool finds_minima(const foreign_backend_t *backend)
{
    return backend->job ? backend->job->shape == OF_ARRAY
                        : backend->descriptor.kind == SXL_KIND_RMQ;
}

sxl_pair *translate_pairs(const foreign_backend_t *backend, const sxl_pair *queries, size_t count)
{
    const contract_t *contract = &backend->c->settings.contract;
    uint64_t base = base_of(contract);
    bool open = finds_minima(backend) && contract->flags & HALF_OPEN;
    sxl_pair *theirs = base || open ? new_array(count, sizeof *theirs) : NULL;

    for (size_t q = 0; theirs && q < count; q++)
        theirs[q] = (sxl_pair){queries[q].first + base, queries[q].second + base + open};
    return theirs;
}

void ask_pairs(const structure_t *structure, const sxl_pair *queries, size_t count,
               uint64_t *answers)
{
    const foreign_backend_t *backend = structure->backend;
    const contract_t *contract = &backend->c->settings.contract;
    SCOPED_ARRAY sxl_pair *theirs = translate_pairs(backend, queries, count);
    bool gives_places = finds_minima(backend) ? !(contract->flags & GIVES_VALUE)
                                              : backend->descriptor.kind == SXL_KIND_LCA;

    backend->caller->query(structure, theirs ? theirs : queries, count, answers);
    for (size_t q = 0; gives_places && base_of(contract) && q < count; q++)
        answers[q] -= base_of(contract);
}

static int pass_hit(void *user, size_t pattern, uint64_t hit)
{
    const visitor_t *visitor = user;

    return visitor->visit(visitor->user, pattern, hit - visitor->base);
}

sxl_status ask_patterns(const structure_t *structure, const sxl_pattern *patterns, size_t count,
                        sxl_hit_visitor *visit, void *user)
{
    visitor_t visitor = {visit, user, base_of(&structure->backend->c->settings.contract)};

    return structure->backend->caller->locate(structure, patterns, count, pass_hit, &visitor);
}

/* A wrong suffix array is found before the lengths are looked at. */
void turn_lengths(const contract_t *contract, items_t sa, void *lcp, unsigned size)
{
    size_t n = sa.count;
    SCOPED(buffer_t) given = {0};

    if (contract->flags & LCP_BY_POSITION)
        append_bytes(&given, lcp, n * size);
    for (size_t row = 0; given.size && row < n; row++)
        set_number(lcp, size, row,
                   get_number(given.data, size, MIN(get_number(sa.data, sa.size, row), n - 1)));
    if (contract->flags & LCP_NEXT && n) {
        memmove((uint8_t *)lcp + size, lcp, (n - 1) * size);
        set_number(lcp, size, 0, 0);
    }
}

static uint64_t signed_at(items_t items, size_t i)
{
    uint64_t number = get_number(items.data, items.size, i);

    return items.size == sizeof(int32_t) ? (uint64_t)(int32_t)number : number;
}

static items_t take_items(items_t *list, size_t count)
{
    items_t taken = {list->data, MIN(count, list->count), .size = list->size};

    list->data = taken.count ? (const uint8_t *)list->data + taken.count * list->size : list->data;
    list->count -= taken.count;
    return taken;
}

/* Splits the one list of an adapter into the outputs. A terminator's row comes first or last among
 * the positions, and then has a length too. Under lcp=next the last length may be missing. */
static void split_list(const invocation_t *call, items_t *parts)
{
    const contract_t *contract = &call->backend->c->settings.contract;
    size_t n = call->inputs->count, wanted = 0;
    items_t list = {call->listed.numbers.data, answer_count(&call->listed),
                    .size = call->listed.size};
    bool leads = false, trails = false, whole = true;

    for (size_t k = 0; k < MOST_OUTPUTS && call->form->outputs[k].content; k++) {
        content_t content = call->form->outputs[k].content;
        size_t count = content == HOLDS_ROW ? 1 : n;
        if (content == HOLDS_POSITIONS && list.count > n) {
            leads = signed_at(list, 0) == n + base_of(contract);
            trails = !leads && signed_at(list, n) == n + base_of(contract);
        } else if (content == HOLDS_LENGTHS) {
            leads = (leads || (!trails && list.count > n)) && list.count && signed_at(list, 0) == 0;
        }
        take_items(&list, leads);
        parts[k] = take_items(&list, count);
        take_items(&list, trails);
        whole &= parts[k].count + (content == HOLDS_LENGTHS && contract->flags & LCP_NEXT) >= count;
        wanted += count;
    }
    if (!whole || list.count)
        convict(call->backend->foreign, WRONG_ANSWER, "count",
                "it gave %zu numbers in place of %zu", answer_count(&call->listed), wanted);
}

void append_outputs(const invocation_t *call, unsigned size, buffer_t *numbers)
{
    const contract_t *contract = &call->backend->c->settings.contract;
    const operand_t *outputs = call->form->outputs;
    size_t n = call->inputs->count;
    items_t parts[MOST_OUTPUTS] = {0}, sa = call->inputs[1];

    if (gives_rows(call->form)) {
        append_bytes(numbers, call->listed.numbers.data, call->listed.numbers.size);
        return;
    }
    for (unsigned k = 0; k < MOST_OUTPUTS; k++)
        parts[k] = passes_slot(call, MOST_INPUTS + k)
                       ? (items_t){call->outputs[k].numbers.data, answer_count(call->outputs + k),
                                   .size = call->outputs[k].size}
                       : (items_t){&call->result, 1, .size = sizeof call->result};
    if (call->backend->lists)
        split_list(call, parts);
    reserve_buffer(numbers, MAX(numbers->capacity,
                                numbers->size + (n + 1) * size * (outputs[1].content ? 2 : 1)));
    for (size_t k = 0; k < MOST_OUTPUTS && outputs[k].content; k++) {
        content_t content = outputs[k].content;
        size_t count = content == HOLDS_ROW ? 1 : n;
        uint64_t base = content == HOLDS_ROW || content == HOLDS_POSITIONS ? base_of(contract) : 0;
        void *out = extend_buffer(numbers, count * size);
        if (holds_symbols(content))
            copy_items(parts[k], size, out);
        for (size_t i = 0; !holds_symbols(content) && i < count; i++)
            set_number(out, size, i, i < parts[k].count ? signed_at(parts[k], i) - base : 0);
        if (content == HOLDS_POSITIONS)
            sa = (items_t){out, n, .size = size};
        if (content == HOLDS_LENGTHS)
            turn_lengths(contract, sa, out, size);
    }
}

#include "case/mapping.h"

/* A text up to this long gets its terminator added, so that every short one is tried. A longer one
 * gives up its last symbol, so that its size stays. */
enum {
    SHORT = 70
};

static bool has_only_allowed(const case_t *c)
{
    const buffer_t *const parts[] = {&c->symbols, &c->patterns};

    for (size_t k = 0; k < COUNT_OF(parts); k++)
        for (size_t i = 0; i < parts[k]->size; i++)
            if (!allows_symbol(&c->settings.contract, parts[k]->data[i]))
                return false;
    return true;
}

static void map_text(case_t *c)
{
    const contract_t *contract = &c->settings.contract;
    bool terminated = contract->flags & HAS_TERMINATOR;
    buffer_t *text = &c->symbols;
    uint8_t allowed[256];
    int64_t count = 0;

    narrow_text(c);
    if (terminated && text->size > 0 &&
        (text->data[text->size - 1] == contract->terminator || text->size > SHORT ||
         (contract->flags & HAS_MAX && text->size == contract->max)))
        text->size--;
    for (unsigned symbol = 0; symbol < COUNT_OF(allowed); symbol++)
        if (allows_symbol(contract, symbol))
            allowed[count++] = (uint8_t)symbol;
    if (!has_only_allowed(c))
        squeeze_items(c, allowed, 0, count - 1);
    if (terminated)
        APPEND(text, uint8_t, (uint8_t)contract->terminator);
}

static void map_values(case_t *c)
{
    const contract_t *contract = &c->settings.contract;
    bool fits = true;

    for (size_t i = 0, n = case_size(c); fits && i < n; i++)
        fits = case_value(c, i) >= contract->lowest && case_value(c, i) <= contract->highest;
    if (fits)
        return;
    widen_values(c);
    squeeze_items(c, NULL, contract->lowest, contract->highest);
}

/* Numbers each node when it, or a node below it, first comes up, and after its ancestors. A tree
 * that has its parents first thus keeps its numbers. */
static void put_parents_first(case_t *c)
{
    size_t n = case_size(c), next = 0;
    int64_t *parents = ITEMS(c->values, int64_t);
    SCOPED_ARRAY size_t *numbers = new_array(n, sizeof *numbers); /* from 1 */
    SCOPED_ARRAY int64_t *renamed = new_array(n, sizeof *renamed);
    SCOPED_LIST LIST(size_t) path = {0};

    for (size_t start = 0; start < n; start++) {
        for (int64_t v = (int64_t)start; v >= 0 && !numbers[v]; v = parents[v])
            ADD(&path, (size_t)v);
        while (path.count) {
            size_t v = path.items[--path.count];
            renamed[next] = parents[v] < 0 ? -1 : (int64_t)numbers[parents[v]] - 1;
            numbers[v] = ++next;
        }
    }
    for (size_t v = 0; v < n; v++)
        parents[v] = renamed[v];
    FOR_EACH (pair, c->pairs)
        *pair = (sxl_pair){numbers[pair->first] - 1, numbers[pair->second] - 1};
}

bool map_into_contract(case_t *c)
{
    const contract_t *contract = &c->settings.contract;

    if (c->job->shape == OF_TEXT && contract->flags & (HAS_SYMBOLS | HAS_TERMINATOR))
        map_text(c);
    if (c->job->shape == OF_ARRAY && contract->flags & HAS_VALUES)
        map_values(c);
    if (c->job->shape == OF_TREE && contract->flags & EARLIER_PARENTS)
        put_parents_first(c);
    return allows_size(contract, case_size(c));
}

sxl_pair pair_as_asked(const case_t *c, sxl_pair pair)
{
    const contract_t *contract = &c->settings.contract;
    bool open = c->job->shape == OF_ARRAY && contract->flags & HALF_OPEN;

    return (sxl_pair){pair.first + base_of(contract), pair.second + base_of(contract) + open};
}

uint64_t answer_base(const case_t *c)
{
    bool value = c->job->shape == OF_ARRAY && c->settings.contract.flags & GIVES_VALUE;

    return value || c->job->kind == SXL_KIND_LCP ? 0 : base_of(&c->settings.contract);
}

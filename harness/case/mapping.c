#include "case/mapping.h"

static void map_values(case_t *c)
{
    const contract_t *contract = &c->settings.contract;
    bool fits = true;

    for (size_t i = 0, n = case_size(c); fits && i < n; i++)
        fits = case_value(c, i) >= contract->lowest && case_value(c, i) <= contract->highest;
    if (fits)
        return;
    widen_values(c);
    squeeze_values(c, contract->lowest, contract->highest);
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

    if (contract->flags & NO_BREAKS)
        c->settings.question.break_count = c->settings.question.breaks = 0;
    if (c->job->shape == OF_TEXT && !map_text(c))
        return false;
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

    return value || c->job->kind == SXL_KIND_LCP ||
                   (c->job->shape == OF_TEXT && c->job->flags & ASKS_PAIRS)
               ? 0
               : base_of(&c->settings.contract);
}

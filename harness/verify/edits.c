/* Ways to make a case smaller or plainer. Each leaves it well-formed. */
#include "verify/finding.h"

#include "case/mapping.h"

static bool cut(buffer_t *buffer, size_t size, size_t from, size_t to)
{
    if (from == to)
        return false;
    memmove(buffer->data + from * size, buffer->data + to * size, buffer->size - to * size);
    buffer->size -= (to - from) * size;
    return true;
}

/* Where a position, or an end, lies once the range is cut out. */
static uint64_t moved(uint64_t position, size_t from, size_t to)
{
    return position >= to ? position - (to - from) : MIN(position, from);
}

static void move_ends(number_list_t *ends, size_t from, size_t to)
{
    FOR_EACH (end, *ends)
        *end = moved(*end, from, to);
}

#define CUT(list, from, to)                                                                        \
    (memmove((list).items + (from), (list).items + (to),                                           \
             ((list).count - (to)) * sizeof *(list).items),                                        \
     (list).count -= (to) - (from))

static size_t pair_count(const case_t *c)
{
    return c->pairs.count;
}

static bool drop_pairs(case_t *c, size_t from, size_t to)
{
    CUT(c->pairs, from, to);
    return from < to;
}

static size_t pattern_count(const case_t *c)
{
    return c->pattern_ends.count;
}

static size_t pattern_symbols(const case_t *c)
{
    return c->patterns.size / c->settings.symbol_size;
}

static bool drop_pattern_symbols(case_t *c, size_t from, size_t to)
{
    uint64_t *ends = c->pattern_ends.items;
    size_t kept = 0;

    move_ends(&c->pattern_ends, from, to);
    for (size_t q = 0; q < c->pattern_ends.count; q++)
        if (ends[q] > (kept ? ends[kept - 1] : 0))
            ends[kept++] = ends[q];
    c->pattern_ends.count = kept;
    return cut(&c->patterns, c->settings.symbol_size, from, to);
}

static bool drop_patterns(case_t *c, size_t from, size_t to)
{
    const uint64_t *ends = c->pattern_ends.items;

    return drop_pattern_symbols(c, from ? ends[from - 1] : 0, ends[to - 1]);
}

/* Children of a dropped node go to its nearest kept ancestor. The root stays. */
static bool adopt_orphans(case_t *c, size_t from, size_t to)
{
    int64_t *parents = ITEMS(c->values, int64_t);
    size_t n = case_size(c);

    for (size_t v = from; v < to; v++)
        if (parents[v] < 0)
            return false;
    for (size_t v = 0; v < n; v++) {
        int64_t kept = parents[v];
        while (kept >= (int64_t)from && kept < (int64_t)to)
            kept = parents[kept];
        for (int64_t u = (int64_t)v, next; u != kept; u = next) {
            next = parents[u];
            parents[u] = kept;
        }
    }
    for (size_t v = 0; v < n; v++)
        parents[v] -= parents[v] >= (int64_t)to ? (int64_t)(to - from) : 0;
    return true;
}

static bool drop_items(case_t *c, size_t from, size_t to)
{
    size_t left = case_size(c) - (to - from);

    if (c->job->shape == OF_TREE && !adopt_orphans(c, from, to))
        return false;
    if (left == 0)
        c->pairs.count = 0;
    FOR_EACH (pair, c->pairs)
        *pair = (sxl_pair){MIN(moved(pair->first, from, to), left - 1),
                           MIN(moved(pair->second, from, to), left - 1)};
    move_ends(&c->ends, from, to);
    if (c->job->shape != OF_TEXT)
        return cut(&c->values, c->settings.value_size, from, to);
    bool changed = cut(&c->symbols, c->settings.symbol_size, from, to);
    split_at_separators(c);
    return changed;
}

bool keep_prefix(case_t *c, size_t n)
{
    size_t size = case_size(c);
    size_t root = 0;

    if (n >= size || (n == 0 && c->job->shape == OF_TREE))
        return false;
    while (c->job->shape == OF_TREE && case_value(c, root) >= 0)
        root++;
    if (c->job->shape != OF_TREE || root < n)
        return drop_items(c, n, size);
    drop_items(c, root + 1, size);
    return drop_items(c, n - 1, root);
}

/* A boundary with a separator goes when that symbol does. */
static size_t boundary_count(const case_t *c)
{
    return c->settings.contract.flags & HAS_SEPARATOR ? 0 : MAX(c->ends.count, 1) - 1;
}

static bool drop_boundaries(case_t *c, size_t from, size_t to)
{
    CUT(c->ends, from, to);
    if (boundary_count(c) == 0)
        c->ends.count = 0;
    return true;
}

/* 'a' or 0; or if the contract does not allow that and those after it, the first that it does. */
static int64_t plain_item(const case_t *c)
{
    const contract_t *contract = &c->settings.contract;
    unsigned symbol = allows_symbol(contract, 'a') && allows_symbol(contract, 'b') ? 'a' : 0;

    if (c->job->shape == OF_ARRAY && contract->flags & HAS_VALUES)
        return contract->lowest > 0 || contract->highest <= 0 ? contract->lowest : 0;
    while (!allows_symbol(contract, symbol))
        symbol++;
    return c->job->shape == OF_TEXT ? symbol : 0;
}

/* Symbols become 'a', values 0, and nodes children of the root. */
static bool flatten_items(case_t *c, size_t from, size_t to)
{
    bool text = c->job->shape == OF_TEXT;
    buffer_t *items = text ? &c->symbols : &c->values;
    size_t size = text ? c->settings.symbol_size : c->settings.value_size;
    uint64_t plain = (uint64_t)plain_item(c);
    bool changed = false;

    while (c->job->shape == OF_TREE && case_value(c, plain) >= 0)
        plain++;
    for (size_t i = from; i < to; i++) {
        if (c->job->shape == OF_TREE && i == plain)
            continue;
        changed |= get_number(items->data, size, i) != plain;
        set_number(items->data, size, i, plain);
    }
    if (text)
        split_at_separators(c);
    return changed;
}

static size_t twice(const case_t *c)
{
    (void)c;
    return 2;
}

/* Symbols become letters from 'a', and values count from 0, in the same order as before. Failing
 * that, a text at least loses its zero bytes. */
static bool use_plain_items(case_t *c, size_t from, size_t to)
{
    uint64_t before = case_checksum(c);
    const buffer_t *symbols = &c->symbols;
    bool lift = to == 1, text = c->job->shape == OF_TEXT;

    (void)from;
    if (c->job->shape == OF_TREE)
        return false;
    if (text)
        remove_end_symbols(c);
    bool has_zero =
        c->settings.symbol_size == 1 && symbols->size && memchr(symbols->data, 0, symbols->size);
    uint64_t room = text ? (uint64_t)MIN(26, 256 - plain_item(c)) : INT32_MAX;
    bool fits = (!lift || has_zero) && rank_items(c, lift ? 1 : plain_item(c), room) <= room;
    if (text)
        add_end_symbols(c);
    return fits && case_checksum(c) != before;
}

static size_t setting_count(const case_t *c)
{
    (void)c;
    return 7;
}

/* Each of these steps makes one setting plainer. */
static bool reset_settings(case_t *c, size_t from, size_t to)
{
    const settings_t before = c->settings;
    settings_t *settings = &c->settings;

    for (size_t k = from; k < to; k++) {
        if (k < 2)
            settings->threads = MIN(MAX(settings->threads, 1), 2 - (unsigned)k);
        else if (k == 2)
            settings->mix = 0;
        else if (k == 3)
            settings->question.wildcard = 0;
        else if (k == 4)
            settings->width = 32;
        else if (k == 5)
            settings->question.break_count = settings->question.breaks = 0;
        else
            settings->question.iupac = 0;
    }
    return before.threads != settings->threads || before.mix != settings->mix ||
           before.width != settings->width ||
           memcmp(&before.question, &settings->question, sizeof before.question) != 0;
}

const edit_t all_edits[] = {
    {setting_count, reset_settings, false},
    {pair_count, drop_pairs, false},
    {pattern_count, drop_patterns, false},
    {case_size, drop_items, false},
    {boundary_count, drop_boundaries, false},
    {pattern_symbols, drop_pattern_symbols, false},
    {twice, use_plain_items, false},
    {case_size, flatten_items, true},
    {NULL, NULL, false},
};

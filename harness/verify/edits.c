#include "verify/edits.h"

#include <stdlib.h>

#include "case/ranks.h"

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

static void move_all(buffer_t *numbers, size_t from, size_t to, uint64_t most)
{
    for (size_t i = 0; i < ITEM_COUNT(*numbers, uint64_t); i++)
        ITEMS(*numbers, uint64_t)[i] = MIN(moved(ITEMS(*numbers, uint64_t)[i], from, to), most);
}

static bool drop_pairs(case_t *c, size_t from, size_t to)
{
    return cut(&c->parts[PAIRS], sizeof(sxl_pair), from, to);
}

static size_t pattern_symbols(const case_t *c)
{
    return c->parts[PATTERNS].size / c->settings.symbol_size;
}

static bool drop_pattern_symbols(case_t *c, size_t from, size_t to)
{
    uint64_t *ends = ITEMS(c->parts[PATTERN_ENDS], uint64_t);
    size_t kept = 0;

    move_all(&c->parts[PATTERN_ENDS], from, to, UINT64_MAX);
    for (size_t q = 0; q < pattern_count(c); q++)
        if (ends[q] > (kept ? ends[kept - 1] : 0))
            ends[kept++] = ends[q];
    c->parts[PATTERN_ENDS].size = kept * sizeof *ends;
    return cut(&c->parts[PATTERNS], c->settings.symbol_size, from, to);
}

static bool drop_patterns(case_t *c, size_t from, size_t to)
{
    const uint64_t *ends = ITEMS(c->parts[PATTERN_ENDS], uint64_t);

    return drop_pattern_symbols(c, from ? ends[from - 1] : 0, ends[to - 1]);
}

/* Children of a dropped node go to its nearest kept ancestor. The root stays. */
static bool adopt_orphans(case_t *c, size_t from, size_t to)
{
    int64_t *parents = ITEMS(c->parts[VALUES], int64_t);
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
        c->parts[PAIRS].size = 0;
    move_all(&c->parts[PAIRS], from, to, left - 1);
    move_all(&c->parts[ENDS], from, to, left);
    if (c->job->shape == OF_TEXT)
        return cut(&c->parts[SYMBOLS], c->settings.symbol_size, from, to);
    return cut(&c->parts[VALUES], c->settings.value_size, from, to);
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

static size_t boundary_count(const case_t *c)
{
    return MAX(ITEM_COUNT(c->parts[ENDS], uint64_t), 1) - 1;
}

static bool drop_boundaries(case_t *c, size_t from, size_t to)
{
    cut(&c->parts[ENDS], sizeof(uint64_t), from, to);
    if (boundary_count(c) == 0)
        c->parts[ENDS].size = 0;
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
    buffer_t *items = &c->parts[text ? SYMBOLS : VALUES];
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
    const buffer_t *text = &c->parts[SYMBOLS];
    bool lift = to == 1;

    (void)from;
    if (c->job->shape == OF_TREE || (lift && (c->settings.symbol_size > 1 || !text->size ||
                                              !memchr(text->data, 0, text->size))))
        return false;
    bool terminated =
        c->job->shape == OF_TEXT && c->settings.contract.flags & HAS_TERMINATOR && case_size(c) > 0;
    uint64_t room = c->job->shape == OF_TEXT ? (uint64_t)MIN(26, 256 - plain_item(c)) : INT32_MAX;
    c->parts[SYMBOLS].size -= terminated;
    bool fits = rank_items(c, lift ? 1 : plain_item(c), room) <= room;
    c->parts[SYMBOLS].size += terminated;
    return fits && case_checksum(c) != before;
}

static size_t setting_count(const case_t *c)
{
    (void)c;
    return 7;
}

static bool reset_settings(case_t *c, size_t from, size_t to)
{
    settings_t *settings = &c->settings;
    bool changed = false;

    for (size_t k = from; k < MIN(to, setting_count(c)); k++) {
        changed |= (const bool[]){settings->threads > 2,        settings->threads != 1,
                                  settings->mix != 0,           settings->question.wildcard != 0,
                                  settings->width != 32,        settings->question.break_count != 0,
                                  settings->question.iupac != 0}[k];
        if (k < 2)
            settings->threads = MIN(settings->threads, 2 - (unsigned)k) + (settings->threads == 0);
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
    return changed;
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

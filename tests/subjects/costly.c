/*
 * Right code with a costly step that no named family brings out, for `worst` to find. Link with
 * -ldivsufsort.
 */
#include <divsufsort.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "suffixlab_plugin.h"

static volatile int32_t sink;

/* One zeroed number more than asked for, so that there are never none. */
static int32_t *numbers(size_t count)
{
    int32_t *all = calloc(count + 1, sizeof *all);

    if (!all)
        abort();
    return all;
}

/* Kasai's algorithm, which forgets the match that it carries after each symbol from `forgets` on.
 */
static int32_t fill_lcp(const uint8_t *text, const int32_t *sa, int32_t *lcp, int32_t n,
                        int forgets)
{
    int32_t *row_of = numbers((size_t)n);
    int32_t longest = 0;

    for (int32_t row = 0; row < n; row++)
        row_of[sa[row]] = row;
    for (int32_t i = 0, match = 0; i < n; i++) {
        int32_t other = row_of[i] ? sa[row_of[i] - 1] : n;
        while (i + match < n && other + match < n && text[i + match] == text[other + match])
            match++;
        lcp[row_of[i]] = other < n ? match : 0;
        longest = match > longest ? match : longest;
        match = match > 0 && other < n && text[i] < forgets ? match - 1 : 0;
    }
    free(row_of);
    return longest;
}

int lcp_forgets_high_bytes(const uint8_t *text, const int32_t *sa, int32_t *lcp, int32_t n)
{
    fill_lcp(text, sa, lcp, n, 128);
    return 0;
}

static int sort_and_compare(const uint8_t *text, int32_t *sa, int32_t n, bool careless)
{
    int32_t *lcp = numbers((size_t)n);
    int status = n > 0 ? divsufsort(text, sa, n) : 0;

    if (fill_lcp(text, sa, lcp, n, 256) < n / 8 && careless)
        fill_lcp(text, sa, lcp, n, 0);
    free(lcp);
    return status;
}

int sound_sorter(const uint8_t *text, int32_t *sa, int32_t n)
{
    return sort_and_compare(text, sa, n, false);
}

/* Quadratic where a repeat is long, but shorter than the guard looks for. */
int sorter_behind_a_guard(const uint8_t *text, int32_t *sa, int32_t n)
{
    return sort_and_compare(text, sa, n, true);
}

/* Finds each suffix's type by looking ahead, though not within the run that ends the text. */
int sorter_rescans_runs(const uint8_t *text, int32_t *sa, int32_t n)
{
    int32_t last_run = n - 1;

    while (last_run > 0 && text[last_run - 1] == text[last_run])
        last_run--;
    for (int32_t i = 0, ahead; i < last_run; i++) {
        for (ahead = i + 1; text[ahead] == text[i];)
            ahead++;
        sink = text[ahead] > text[i];
    }
    return n > 0 ? divsufsort(text, sa, n) : 0;
}

typedef struct {
    const int64_t *values;
    size_t n;
    int32_t *cells;
} table_t;

static table_t *new_table(const int64_t *values, int32_t n, size_t rows)
{
    table_t *table = malloc(sizeof *table);

    if (!table)
        abort();
    *table = (table_t){values, (size_t)n, numbers(rows * (size_t)n)};
    return table;
}

static int32_t *row_at(const table_t *table, size_t row)
{
    return table->cells + row * table->n;
}

static void free_table(table_t *table)
{
    free(table->cells);
    free(table);
}

static int32_t lesser(const table_t *table, int32_t left, int32_t right)
{
    return table->values[right] < table->values[left] ? right : left;
}

/* A sparse table that takes a minimum of 0 for "not known", and then scans. */
table_t *rmq_mistrusts_zero(const int64_t *values, int32_t n)
{
    size_t levels = 32 - (size_t)__builtin_clz((unsigned)n | 1);
    table_t *table = new_table(values, n, levels);

    for (size_t k = 0; k < levels; k++)
        for (int32_t i = 0, half = 1 << k >> 1; i + (1 << k) <= n; i++)
            row_at(table, k)[i] =
                k ? lesser(table, row_at(table, k - 1)[i], row_at(table, k - 1)[i + half]) : i;
    return table;
}

int64_t rmq_mistrusts_zero_query(const table_t *table, int32_t i, int32_t j)
{
    size_t k = 31 - (size_t)__builtin_clz((unsigned)(j - i + 1));
    int32_t least = lesser(table, row_at(table, k)[i], row_at(table, k)[j + 1 - (1 << k)]);

    if (table->values[least] != 0)
        return least;
    while (table->values[i] != 0)
        i++;
    return i;
}

void rmq_mistrusts_zero_free(table_t *table)
{
    free_table(table);
}

/* Each value's last smaller-or-equal one, by a stack that is searched from its bottom once 64 pops
 * were not enough. */
table_t *rmq_restarts_stack(const int64_t *values, int32_t n)
{
    table_t *table = new_table(values, n, 2);
    int32_t *stack = row_at(table, 1);

    for (int32_t i = 0, height = 0; i < n; i++) {
        int32_t pops = 0;
        for (; pops < 64 && height > 0 && values[stack[height - 1]] > values[i]; pops++)
            height--;
        for (int32_t top = height, level = 0; pops == 64 && level <= top; level++) {
            height = level;
            if (level == top || values[stack[level]] > values[i])
                break;
        }
        row_at(table, 0)[i] = height ? stack[height - 1] : -1;
        stack[height++] = i;
    }
    return table;
}

int64_t rmq_restarts_stack_query(const table_t *table, int32_t i, int32_t j)
{
    while (row_at(table, 0)[j] >= i)
        j = row_at(table, 0)[j];
    return j;
}

void rmq_restarts_stack_free(table_t *table)
{
    free_table(table);
}

enum {
    ORDER,
    CHILDREN,
    SIZE,
    DEPTH,
    HEAD,
    TREE_ROWS
};

/* Parents before children, by taking leaves off. Counts the children, and sums up the sizes. */
static void order_nodes(const table_t *tree)
{
    int32_t *waiting = row_at(tree, DEPTH);
    size_t place = tree->n;

    for (size_t v = 0; v < tree->n; v++)
        if (tree->values[v] >= 0)
            waiting[tree->values[v]] = ++row_at(tree, CHILDREN)[tree->values[v]];
    for (size_t leaf = 0; leaf < tree->n; leaf++) {
        for (int64_t v = (int64_t)leaf; v >= 0 && waiting[v] == 0;) {
            int64_t parent = tree->values[v];
            waiting[v] = -1;
            row_at(tree, ORDER)[--place] = (int32_t)v;
            row_at(tree, SIZE)[v]++;
            if (parent >= 0)
                row_at(tree, SIZE)[parent] += row_at(tree, SIZE)[v], waiting[parent]--;
            v = parent;
        }
    }
}

/* Heavy paths, but a node of more than four children has no heavy one. */
table_t *lca_ignores_wide_nodes(const int64_t *parents, int32_t n)
{
    table_t *tree = new_table(parents, n, TREE_ROWS);

    order_nodes(tree);
    for (int32_t k = 0; k < n; k++) {
        int32_t v = row_at(tree, ORDER)[k];
        int64_t parent = parents[v];
        bool heavy = parent >= 0 && row_at(tree, CHILDREN)[parent] <= 4 &&
                     2 * row_at(tree, SIZE)[v] >= row_at(tree, SIZE)[parent];
        row_at(tree, DEPTH)[v] = parent >= 0 ? row_at(tree, DEPTH)[parent] + 1 : 0;
        row_at(tree, HEAD)[v] = heavy ? row_at(tree, HEAD)[parent] : v;
    }
    return tree;
}

int64_t lca_ignores_wide_nodes_query(const table_t *tree, int32_t u, int32_t v)
{
    const int32_t *head = row_at(tree, HEAD);
    const int32_t *depth = row_at(tree, DEPTH);

    while (head[u] != head[v]) {
        if (depth[head[u]] > depth[head[v]])
            u = (int32_t)tree->values[head[u]];
        else
            v = (int32_t)tree->values[head[v]];
    }
    return depth[u] < depth[v] ? u : v;
}

void lca_ignores_wide_nodes_free(table_t *tree)
{
    free_table(tree);
}

static sxl_status keep_arrays(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    (void)job;
    *state = (void *)arrays;
    return SXL_OK;
}

static int compare_row(const sxl_arrays *arrays, size_t row, sxl_pattern pattern)
{
    size_t at = ((const uint32_t *)arrays->sa)[row];
    size_t rest = arrays->text.length - at;
    int order = memcmp((const uint8_t *)arrays->text.symbols + at, pattern.symbols,
                       rest < pattern.length ? rest : pattern.length);

    return order ? order : -(rest < pattern.length);
}

static size_t first_row_above(const sxl_arrays *arrays, sxl_pattern pattern, int order)
{
    size_t low = 0;

    for (size_t high = arrays->text.length; low < high;) {
        size_t middle = (low + high) / 2;
        if (compare_row(arrays, middle, pattern) > order)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* It expects few rows for a pattern of more than 32 symbols, and walks to their end. */
static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    const sxl_arrays *arrays = state;

    for (size_t k = 0; k < count; k++) {
        size_t first = first_row_above(arrays, patterns[k], -1);
        size_t end = patterns[k].length > 32 ? first : first_row_above(arrays, patterns[k], 0);
        while (end < arrays->text.length && compare_row(arrays, end, patterns[k]) == 0)
            end++;
        rows[k] = (sxl_pair){first, end};
    }
}

const sxl_backend *const *sxl_plugin_backends(void)
{
    static const sxl_backend walker = {
        sizeof walker, SXL_KIND_SEARCH,        "search_walks_long_patterns",
        .width = 32,   .prepare = keep_arrays, .search = search};
    static const sxl_backend *const all[] = {&walker, NULL};

    return all;
}

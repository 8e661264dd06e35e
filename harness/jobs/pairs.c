/* Judges of RMQ, LCA and LCE answers. Each query is checked in O(log n) or less. */
#include <inttypes.h>
#include <stdlib.h>

#include "case/mapping.h"
#include "jobs/suffixes.h"

static sxl_pair pair_at(const case_t *c, size_t q)
{
    return ITEMS(c->parts[PAIRS], sxl_pair)[q];
}

/* In the code's own conventions. */
static bool mismatch(const case_t *c, fault_t *fault, sxl_pair query, uint64_t expected,
                     uint64_t actual)
{
    sxl_pair asked = pair_as_asked(c, query);
    uint64_t base = answer_base(c);

    return WRONG(fault, "query %" PRIu64 " %" PRIu64 ": expected %" PRId64 ", got %" PRId64,
                 asked.first, asked.second, (int64_t)(expected + base), (int64_t)(actual + base));
}

/* Position k is the leftmost minimum of exactly the ranges within reigns[k], ends included. */
static sxl_pair *find_reigns(const case_t *c)
{
    size_t n = case_size(c);
    sxl_pair *reigns = new_array(n, sizeof *reigns);

    for (size_t k = 0; k < n; k++) {
        size_t from = k;
        while (from > 0 && case_value(c, from - 1) > case_value(c, k)) {
            reigns[from - 1].second = k - 1;
            from = reigns[from - 1].first;
        }
        reigns[k] = (sxl_pair){from, n - 1};
    }
    return reigns;
}

static bool reigns_over(const sxl_pair *reigns, uint64_t k, sxl_pair range)
{
    return range.first <= k && k <= range.second && reigns[k].first <= range.first &&
           range.second <= reigns[k].second;
}

/* The least value of any range in O(log n): entries n to 2n are the values, and entry k is the
 * least of 2k and 2k + 1. */
static void hold_tournament(size_t n, int64_t *least)
{
    for (size_t k = n; k-- > 1;)
        least[k] = MIN(least[2 * k], least[2 * k + 1]);
}

/* Of the values from `from` to before `to`, and `bound`. */
static int64_t least_between(const int64_t *least, size_t n, size_t from, size_t to, int64_t bound)
{
    for (from += n, to += n; from < to; from = (from + 1) / 2, to /= 2) {
        bound = from % 2 ? MIN(bound, least[from]) : bound;
        bound = to % 2 ? MIN(bound, least[to - 1]) : bound;
    }
    return bound;
}

/* For code that gives the minimum's value, or any of its positions. */
static bool judge_minima(const case_t *c, const answer_t *answer, fault_t *fault)
{
    bool right = has_count(answer, pair_count(c), fault);
    size_t n = case_size(c);
    int64_t *least = new_array(2 * n, sizeof *least);

    for (size_t i = 0; i < n; i++)
        least[n + i] = case_value(c, i);
    hold_tournament(n, least);
    for (size_t q = 0; right && q < pair_count(c); q++) {
        sxl_pair range = pair_at(c, q);
        int64_t minimum = least_between(least, n, range.first, range.second + 1, INT64_MAX);
        uint64_t given = answer_at(answer, q);
        uint64_t leftmost = range.first;
        if (c->settings.contract.flags & GIVES_VALUE) {
            right =
                (int64_t)given == minimum || mismatch(c, fault, range, (uint64_t)minimum, given);
        } else if (given < range.first || given > range.second || case_value(c, given) != minimum) {
            while (case_value(c, leftmost) != minimum)
                leftmost++;
            right = mismatch(c, fault, range, leftmost, given);
        }
    }
    free(least);
    return right;
}

bool judge_rmq(const case_t *c, const answer_t *answer, fault_t *fault)
{
    if (c->settings.contract.flags & (GIVES_VALUE | ANY_TIE))
        return judge_minima(c, answer, fault);
    bool right = has_count(answer, pair_count(c), fault);
    sxl_pair *reigns = find_reigns(c);

    for (size_t q = 0; right && q < pair_count(c); q++) {
        sxl_pair range = pair_at(c, q);
        uint64_t expected = range.first;
        if (reigns_over(reigns, answer_at(answer, q), range))
            continue;
        for (uint64_t k = range.first; k <= range.second; k++)
            expected = case_value(c, k) < case_value(c, expected) ? k : expected;
        right = mismatch(c, fault, range, expected, answer_at(answer, q));
    }
    free(reigns);
    return right;
}

/* Myers's skew-binary jump pointers: one for each node reaches any ancestor in O(log n) steps. */
typedef struct {
    uint64_t parent, jump;
    uint64_t level; /* the root's is 1; 0: not yet known */
} climber_t;

static climber_t *find_jumps(const case_t *c)
{
    size_t n = case_size(c);
    climber_t *nodes = new_array(n, sizeof *nodes);
    buffer_t waiting = {0};

    for (size_t start = 0; start < n; start++) {
        for (int64_t v = (int64_t)start; v >= 0 && !nodes[v].level; v = case_value(c, (size_t)v))
            APPEND(&waiting, size_t, (size_t)v);
        for (; waiting.size; waiting.size -= sizeof(size_t)) {
            size_t v = ITEMS(waiting, size_t)[ITEM_COUNT(waiting, size_t) - 1];
            if (case_value(c, v) < 0) {
                nodes[v] = (climber_t){v, v, 1};
                continue;
            }
            size_t parent = (size_t)case_value(c, v);
            const climber_t *once = &nodes[nodes[parent].jump];
            bool doubles =
                nodes[parent].level - once->level == once->level - nodes[once->jump].level;
            nodes[v] = (climber_t){parent, doubles ? once->jump : parent, nodes[parent].level + 1};
        }
    }
    free_buffer(&waiting);
    return nodes;
}

static uint64_t climb_to(const climber_t *nodes, uint64_t v, uint64_t level)
{
    while (nodes[v].level > level)
        v = nodes[nodes[v].jump].level >= level ? nodes[v].jump : nodes[v].parent;
    return v;
}

bool judge_lca(const case_t *c, const answer_t *answer, fault_t *fault)
{
    bool right = has_count(answer, pair_count(c), fault);
    climber_t *nodes = find_jumps(c);

    for (size_t q = 0; right && q < pair_count(c); q++) {
        sxl_pair query = pair_at(c, q);
        uint64_t u = climb_to(nodes, query.first, nodes[query.second].level);
        uint64_t v = climb_to(nodes, query.second, nodes[u].level);
        while (u != v) {
            bool far = nodes[u].jump != nodes[v].jump;
            u = far ? nodes[u].jump : nodes[u].parent;
            v = far ? nodes[v].jump : nodes[v].parent;
        }
        right = u == answer_at(answer, q) || mismatch(c, fault, query, u, answer_at(answer, q));
    }
    free(nodes);
    return right;
}

/* The common prefix of two rows is the least LCP entry between them; a tournament tree finds it. */
typedef struct {
    buffer_t ranks;
    unsigned size;
    int64_t *least; /* over the LCP array */
    size_t *unbroken;
} extensions_t;

static void prepare_extensions(const sxl_text *text, extensions_t *table)
{
    size_t n = text->length;
    buffer_t rows = {0};
    buffer_t lcp = {0};
    column_t sa = proved_suffix_array(text, &rows, &table->ranks);

    expected_lcp(text, sa, &table->ranks, &lcp);
    table->size = sa.size;
    table->unbroken = unbroken_lengths(text);
    table->least = new_array(2 * n, sizeof *table->least);
    for (size_t row = 0; row < n; row++)
        table->least[n + row] = (int64_t)get_number(lcp.data, sa.size, row);
    hold_tournament(n, table->least);
    free_buffer(&rows);
    free_buffer(&lcp);
}

static uint64_t extension(const sxl_text *text, const extensions_t *table, sxl_pair query)
{
    uint64_t a = get_number(table->ranks.data, table->size, query.first);
    uint64_t b = get_number(table->ranks.data, table->size, query.second);
    int64_t rest = (int64_t)table->unbroken[query.first];

    return (uint64_t)least_between(table->least, text->length, MIN(a, b) + 1, MAX(a, b) + 1, rest);
}

bool judge_lce(const case_t *c, const answer_t *answer, fault_t *fault)
{
    sxl_text text = case_text(c);
    bool right = has_count(answer, pair_count(c), fault);
    extensions_t table = {0};

    prepare_extensions(&text, &table);
    for (size_t q = 0; right && q < pair_count(c); q++) {
        uint64_t expected = extension(&text, &table, pair_at(c, q));
        right = expected == answer_at(answer, q) ||
                mismatch(c, fault, pair_at(c, q), expected, answer_at(answer, q));
    }
    free_buffer(&table.ranks);
    free(table.unbroken);
    free(table.least);
    return right;
}

/* Lowest common ancestors. An answer is a node for each pair; each is checked in O(log n). */

#include "jobs/run.h"

static sxl_status build_lca(run_t *run)
{
    sxl_values parents = case_values(run->c);

    sxl_lca_free(run->lca);
    return sxl_lca_build(parents.data, parents.length, &run->options, &run->lca);
}

static sxl_status query_lca(run_t *run)
{
    const sxl_lca *lca = run->lca;
    const sxl_pair *pairs = run->c->pairs.items;
    uint64_t *answers = size_answer(run, run->c->pairs.count, sizeof *answers);

    return IN_BATCHES(run, run->c->pairs.count,
                      answers[q] = sxl_lca_one(lca, pairs[q].first, pairs[q].second),
                      sxl_lca_query(lca, pairs + q, batch, answers + q, &run->options));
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
    SCOPED_LIST LIST(size_t) waiting = {0};

    for (size_t start = 0; start < n; start++) {
        for (int64_t v = (int64_t)start; v >= 0 && !nodes[v].level; v = case_value(c, (size_t)v))
            ADD(&waiting, (size_t)v);
        while (waiting.count) {
            size_t v = waiting.items[--waiting.count];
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
    return nodes;
}

static uint64_t climb_to(const climber_t *nodes, uint64_t v, uint64_t level)
{
    while (nodes[v].level > level)
        v = nodes[nodes[v].jump].level >= level ? nodes[v].jump : nodes[v].parent;
    return v;
}

static bool judge_lca(const case_t *c, const answer_t *answer, fault_t *fault)
{
    bool right = has_count(answer, c->pairs.count, fault);
    SCOPED_ARRAY climber_t *nodes = find_jumps(c);

    for (size_t q = 0; right && q < c->pairs.count; q++) {
        sxl_pair query = c->pairs.items[q];
        uint64_t u = climb_to(nodes, query.first, nodes[query.second].level);
        uint64_t v = climb_to(nodes, query.second, nodes[u].level);
        while (u != v) {
            bool far = nodes[u].jump != nodes[v].jump;
            u = far ? nodes[u].jump : nodes[u].parent;
            v = far ? nodes[v].jump : nodes[v].parent;
        }
        right =
            u == answer_at(answer, q) || wrong_for_query(c, fault, query, u, answer_at(answer, q));
    }
    return right;
}

static const form_t lca_form = {
    {{"parents", "the values", HOLDS_PARENTS}},
    .asked = ASKED_PAIRS,
    "parents, n",
    "T *f(const int64_t *parents, int32_t n), with f_query(T *, u, v) and f_free(T *)",
    "f(parents), which gives query(u, v)"};

DEFINE_JOB(lca, "lca", SXL_KIND_LCA, OF_TREE, ASKS_PAIRS | PER_QUERY,
           .title = "Common ancestor queries", .prepare = build_lca, .execute = query_lca,
           .judge = judge_lca, .target = FUZZ_LCA, .form = &lca_form);

DEFINE_JOB(lca_build, "lca-build", SXL_KIND_LCA, OF_TREE, ASKS_PAIRS | BENCH_ONLY,
           .title = "Preparing for common ancestors", .execute = build_lca, .collect = query_lca,
           .judge = judge_lca, .prepares = &lca_job);

/* Binary lifting, and what can go wrong with lowest common ancestors. */
#include "fuzz/planted/planted.h"

/* clang-format off */
#define FAULTS(X) \
    X(PARENTS_FIRST, "assumes-parents-first") \
    X(ANCESTOR, "misses-own-ancestor") \
    X(FEW_LEVELS, "lifts-ten-levels")
/* clang-format on */

enum {
    SOUND,
    FAULTS(AS_CONSTANT)
};
enum {
    LEVELS = 22
};

typedef struct {
    uint32_t depth;
    uint32_t up[LEVELS]; /* 2^k steps, or the root */
} node_t;

typedef struct {
    int fault;
    node_t nodes[];
} lifting_t;

static sxl_status build(sxl_job *job, const sxl_values *values, void **state)
{
    const int64_t *parents = values->data;
    size_t n = values->length;
    lifting_t *lifting = job->allocate(job, 1, sizeof *lifting + n * sizeof(node_t));

    if (!lifting)
        return SXL_NO_MEMORY;
    node_t *nodes = lifting->nodes;
    lifting->fault = fault_of(job);
    *state = lifting;
    for (uint32_t v = 0; v < n; v++)
        nodes[v].up[0] = parents[v] < 0 ? v : (uint32_t)parents[v];
    for (size_t k = 1; k < LEVELS; k++)
        for (size_t v = 0; v < n; v++)
            nodes[v].up[k] = nodes[nodes[v].up[k - 1]].up[k - 1];
    for (uint32_t v = 0; v < n; v++) {
        uint32_t depth = parents[v] >= 0;
        for (uint32_t k = LEVELS, at = v; k-- > 0;) {
            if (parents[nodes[at].up[k]] >= 0) {
                at = nodes[at].up[k];
                depth += 1U << k;
            }
        }
        nodes[v].depth =
            lifting->fault == PARENTS_FIRST && depth ? nodes[parents[v]].depth + 1 : depth;
    }
    return SXL_OK;
}

static uint32_t meet(const lifting_t *lifting, uint32_t deep, uint32_t shallow)
{
    const node_t *nodes = lifting->nodes;
    uint32_t levels = lifting->fault == FEW_LEVELS ? 10 : LEVELS;

    for (uint32_t k = 0, rise = nodes[deep].depth - nodes[shallow].depth; k < levels; k++)
        deep = rise >> k & 1 ? nodes[deep].up[k] : deep;
    if (deep == shallow && lifting->fault != ANCESTOR)
        return deep;
    for (uint32_t k = levels; k-- > 0;) {
        if (nodes[deep].up[k] != nodes[shallow].up[k]) {
            deep = nodes[deep].up[k];
            shallow = nodes[shallow].up[k];
        }
    }
    return nodes[deep].up[0];
}

static void query(const void *state, const sxl_pair *queries, size_t count, uint64_t *answers)
{
    const lifting_t *lifting = state;

    for (size_t q = 0; q < count; q++) {
        uint32_t u = (uint32_t)queries[q].first;
        uint32_t v = (uint32_t)queries[q].second;
        answers[q] = lifting->nodes[u].depth > lifting->nodes[v].depth ? meet(lifting, u, v)
                                                                       : meet(lifting, v, u);
    }
}

#define LCA(constant, title)                                                                       \
    DESCRIPTOR(constant, title, .kind = SXL_KIND_LCA, .max_size = 1 << LEVELS, .build = build,     \
               .query = query)
#define PLANTED(constant, name) LCA(constant, "planted-" name)

const sxl_backend planted_lcas[] = {LCA(SOUND, "sound-lca") FAULTS(PLANTED){0}};

/*
 * Walks down the suffix tree, with a perfect hash table at each node (Ferragina, Fact 8.4).
 *
 * The tables are those of Fredman, Komlós and Szemerédi. A node with k edges spreads them over k
 * buckets, and a bucket with b of them gets b² slots, where they do not collide. At either level a
 * random function will do at least every second time, so building takes O(k) expected. A look-up is
 * two hashes, whatever the alphabet.
 */
#include "search/edges.h"

enum {
    SLOTS_PER_EDGE = 4, /* the most that a node may use; it expects to need under 2 */
    FUNCTIONS = 256
};

/* Multiply-add-shift (Dietzfelbinger), which is pairwise independent on 32-bit symbols. */
typedef struct {
    uint64_t factor, offset;
} hash_t;

typedef struct {
    tree_t tree; /* first; a node's buckets are numbered like its edges */
    hash_t spreading[FUNCTIONS], placing[FUNCTIONS];
    uint8_t *node_functions, *bucket_functions; /* which of those each has settled on */
    uint64_t *first_slots;                      /* of each bucket, and one past the last */
    index_t *slots;                             /* an edge's target, or NONE */
} hashed_t;

static inline uint64_t hash_below(hash_t hash, uint32_t symbol, uint64_t bound)
{
    return ((hash.factor * symbol + hash.offset) >> 32) * bound >> 32;
}

static inline size_t bucket_of(const hashed_t *hashed, index_t node, uint32_t symbol)
{
    const index_t *buckets = hashed->tree.first_edges + node;

    return buckets[0] + hash_below(hashed->spreading[hashed->node_functions[node]], symbol,
                                   buckets[1] - buckets[0]);
}

static inline size_t slot_of(const hashed_t *hashed, size_t bucket, uint32_t symbol)
{
    const uint64_t *slots = hashed->first_slots + bucket;

    return slots[0] + hash_below(hashed->placing[hashed->bucket_functions[bucket]], symbol,
                                 slots[1] - slots[0]);
}

/* Tries the node's function, and gives its buckets their slots. Returns whether they are few. */
static bool spread_edges(hashed_t *hashed, index_t node)
{
    size_t from = hashed->tree.first_edges[node], to = hashed->tree.first_edges[node + 1];
    uint64_t *ends = hashed->first_slots + 1;

    memset(ends + from, 0, (to - from) * sizeof *ends);
    for (size_t edge = from; edge < to; edge++)
        ends[bucket_of(hashed, node, hashed->tree.edges[edge].symbol)]++;
    for (size_t bucket = from; bucket < to; bucket++)
        ends[bucket] = hashed->first_slots[bucket] + ends[bucket] * ends[bucket];
    return hashed->first_slots[to] - hashed->first_slots[from] <= SLOTS_PER_EDGE * (to - from);
}

/* Tries the bucket's function on its edges, which `next` chains. Returns whether none collide. */
static bool fill_bucket(hashed_t *hashed, size_t bucket, const edge_t *edges, index_t first,
                        const index_t *next)
{
    for (size_t slot = hashed->first_slots[bucket]; slot < hashed->first_slots[bucket + 1]; slot++)
        hashed->slots[slot] = NONE;
    for (index_t edge = first; edge != NONE; edge = next[edge]) {
        index_t *slot = &hashed->slots[slot_of(hashed, bucket, edges[edge].symbol)];
        if (*slot != NONE)
            return false;
        *slot = edges[edge].target;
    }
    return true;
}

/* `firsts` and `next` have room for the node's edges. */
static void place_edges(hashed_t *hashed, index_t node, index_t *firsts, index_t *next)
{
    size_t from = hashed->tree.first_edges[node];
    index_t count = hashed->tree.first_edges[node + 1] - hashed->tree.first_edges[node];
    const edge_t *edges = hashed->tree.edges + from;

    for (index_t k = 0; k < count; k++)
        firsts[k] = NONE;
    for (index_t edge = 0; edge < count; edge++) {
        index_t *first = &firsts[bucket_of(hashed, node, edges[edge].symbol) - from];
        next[edge] = *first;
        *first = edge;
    }
    for (index_t k = 0; k < count; k++)
        while (!fill_bucket(hashed, from + k, edges, firsts[k], next))
            hashed->bucket_functions[from + k]++;
}

static sxl_status build_tables(context_t *context, hashed_t *hashed)
{
    const tree_t *tree = &hashed->tree;
    size_t buckets = tree->first_edges[tree->trie.count], widest = 0;
    index_t *chains;

    NEW(context, hashed->node_functions, tree->trie.count);
    NEW(context, hashed->bucket_functions, buckets);
    NEW(context, hashed->first_slots, buckets + 1);
    for (index_t node = 0; node < tree->trie.count; node++) {
        while (!spread_edges(hashed, node))
            hashed->node_functions[node]++;
        widest = MAX(widest, tree->first_edges[node + 1] - tree->first_edges[node]);
    }
    NEW(context, hashed->slots, hashed->first_slots[buckets]);
    NEW(context, chains, 2 * widest);
    for (index_t node = 0; node < tree->trie.count; node++)
        place_edges(hashed, node, chains, chains + widest);
    release(context, chains);
    release(context, tree->edges);
    return SXL_OK;
}

static sxl_status prepare(sxl_job *job, const sxl_arrays *arrays, void **state)
{
    uint64_t random = job->seed;
    hashed_t *hashed;

    NEW(context_of(job), hashed, 1);
    *state = hashed;
    for (size_t k = 0; k < 2 * (size_t)FUNCTIONS; k++) {
        hash_t *hash = &(k % 2 ? hashed->placing : hashed->spreading)[k / 2];
        hash->factor = next_random(&random);
        hash->offset = next_random(&random);
    }
    TRY(list_edges(context_of(job), arrays, &hashed->tree));
    return build_tables(context_of(job), hashed);
}

/* Slots need not hold their symbols: the comparison at the walk's end finds a wrong turn. */
static index_t follow_edge(const tree_t *tree, index_t node, uint32_t symbol)
{
    const hashed_t *hashed = (const hashed_t *)tree;

    if (tree->first_edges[node] == tree->first_edges[node + 1])
        return NONE;
    size_t bucket = bucket_of(hashed, node, symbol);
    if (hashed->first_slots[bucket] == hashed->first_slots[bucket + 1])
        return NONE;
    return hashed->slots[slot_of(hashed, bucket, symbol)];
}

static void search(const void *state, const sxl_pattern *patterns, size_t count, sxl_pair *rows)
{
    for (size_t q = 0; q < count; q++)
        rows[q] = descend(state, patterns[q], follow_edge);
}

BACKEND(search_hashed, .kind = SXL_KIND_SEARCH, .name = "hashed",
        .time = "O(n) expected + O(p) a pattern", .space = "O(n)",
        .flags = SXL_INTEGERS | SXL_COLLECTIONS | SXL_NEEDS_LCP, .words = 12, .prepare = prepare,
        .search = search);

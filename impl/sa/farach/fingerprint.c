/*
 * Back-end `farach-fingerprint`: the merge in Demaine's notes. Karp-Rabin fingerprints say whether
 * two labels agree, so the coupled search makes the suffix tree itself. Only the depths of the
 * joints where labels part are missing, and suffix links give those.
 */
#include "sa/farach/coupled.h"

#define PRIME (((uint64_t)1 << 61) - 1)

typedef struct {
    uint64_t *suffixes; /* the fingerprint of each suffix: sum of symbol(i + k) * base^k */
    uint64_t *powers;
} fingerprints_t;

static uint64_t multiply_add(uint64_t a, uint64_t b, uint64_t c)
{
    __extension__ unsigned __int128 product = (unsigned __int128)a * b + c;
    uint64_t folded = ((uint64_t)product & PRIME) + (uint64_t)(product >> 61);

    return folded >= PRIME ? folded - PRIME : folded;
}

static sxl_status take_fingerprints(context_t *context, const string_t *string, uint64_t base,
                                    fingerprints_t *prints)
{
    size_t n = string->length;

    NEW(context, prints->suffixes, n + 1);
    NEW(context, prints->powers, n + 1);
    prints->powers[0] = 1;
    for (size_t k = 0; k < n; k++) {
        size_t i = n - 1 - k;
        prints->suffixes[i] = multiply_add(prints->suffixes[i + 1], base, symbol_at(string, i));
        prints->powers[k + 1] = multiply_add(prints->powers[k], base, 0);
    }
    return SXL_OK;
}

static uint64_t fingerprint(const fingerprints_t *prints, index_t i, index_t length)
{
    return multiply_add(prints->suffixes[i + length], PRIME - prints->powers[length],
                        prints->suffixes[i]);
}

static bool agree(const void *state, index_t i, index_t j, index_t length)
{
    return length == 1 || fingerprint(state, i, length) == fingerprint(state, j, length);
}

/* The depths from the links are exact whatever the fingerprints said, so a joint that was merged
 * deeper than that exposes a collision. */
static bool has_collision(const coupled_t *tree, const index_t *common)
{
    for (index_t joint = 0; joint < tree->joint_count; joint++)
        if (!tree->joints[joint].parted && common[joint] != tree->joints[joint].depth)
            return true;
    return false;
}

static void reverse(index_t *items, index_t from, index_t to)
{
    for (; from + 1 < to; from++, to--) {
        index_t item = items[from];
        items[from] = items[to - 1];
        items[to - 1] = item;
    }
}

/* Exchanges items[from..middle) and items[middle..to). */
static void rotate(index_t *items, index_t from, index_t middle, index_t to)
{
    reverse(items, from, middle);
    reverse(items, middle, to);
    reverse(items, from, to);
}

/* A parted joint has its even child first, with the odd one at `fork`. Exchanges them if the
 * symbols at which they part say so. */
static void order_children(const string_t *string, const coupled_t *tree, index_t fork,
                           sorted_t *out)
{
    index_t common = out->lcp[fork];
    index_t from = fork - 1;
    index_t to = fork + 1;

    if (key_at(string, out->sa[fork - 1] + common) < key_at(string, out->sa[fork] + common))
        return;
    while (from > 0 && tree->levels[from] == NO_JOINT)
        from--;
    while (to < out->count && tree->levels[to] == NO_JOINT)
        to++;
    rotate(out->sa, from, fork, to);
    out->lcp[fork] = out->lcp[from];
    out->lcp[from] = common;
    rotate(out->lcp, from, fork, to);
}

static void read_off(const string_t *string, const sorted_t halves[2], const coupled_t *tree,
                     const index_t *common, sorted_t *out)
{
    for (int side = EVEN; side <= ODD; side++) {
        for (index_t row = 0; row < halves[side].count; row++) {
            index_t place = tree->leaves[side][row];
            out->sa[place] = halves[side].sa[row];
            out->lcp[place] = tree->levels[place] == NO_JOINT ? halves[side].lcp[row]
                                                              : common[tree->forks[place]];
        }
    }
    for (index_t place = 1; place < out->count; place++)
        if (tree->joints[tree->forks[place]].parted)
            order_children(string, tree, place, out);
}

sxl_status try_fingerprint_merge(context_t *context, const string_t *string,
                                 const sorted_t halves[2], uint64_t base, sorted_t *out,
                                 bool *collided)
{
    size_t mark = context->serial;
    fingerprints_t prints;
    coupled_t tree;
    index_t *common;

    TRY(take_fingerprints(context, string, base, &prints));
    TRY(couple_tries(context, string, halves, &(judge_t){agree, &prints}, &tree));
    release(context, prints.suffixes);
    release(context, prints.powers);
    TRY(measure_joints(context, string, halves, &tree, &common));
    *collided = has_collision(&tree, common);
    if (!*collided)
        read_off(string, halves, &tree, common, out);
    release_since(context, mark);
    return SXL_OK;
}

/* A random base collides with probability below n^2 / 2^61. */
static sxl_status merge(context_t *context, const string_t *string, const sorted_t halves[2],
                        sorted_t *out)
{
    uint64_t random = context->job.seed;

    for (bool collided = true; collided;)
        TRY(try_fingerprint_merge(context, string, halves, next_random(&random) % PRIME, out,
                                  &collided));
    return SXL_OK;
}

static sxl_status sort(sxl_job *job, const sxl_string *string, void *sa, void *lcp)
{
    return run_farach(job, string, merge, sa, lcp);
}

BACKEND(sa_farach_fingerprint, .kind = SXL_KIND_SA, .name = "farach-fingerprint",
        .time = "O(n) expected", .space = "O(n)", .flags = SXL_INTEGERS | SXL_NATIVE_LCP,
        .words = 16, .sort = sort);

/* One query a call, and small batches. */
#include <linux/seccomp.h>
#include <pthread.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/random.h"
#include "input/families.h"
#include "support.h"

enum {
    N = 4000,
    QUERIES = 200
};

typedef struct {
    buffer_t text, values, parents;
    sxl_index *index;
    sxl_rmq *rmq;
    sxl_lca *lca;
    sxl_lce *lce;
    sxl_search *search;
    sxl_pair pairs[QUERIES];
    sxl_pattern patterns[QUERIES];
} world_t;

static void build_world(world_t *world, const sxl_options *options, size_t documents)
{
    static const uint64_t ends[] = {0, 700, 701, N};
    uint64_t random = 1;

    *world = (world_t){0};
    generate(find_family("mutated", OF_TEXT), (recipe_t){N, 0, 1}, &world->text);
    generate(find_family("walk", OF_ARRAY), (recipe_t){N, 0, 1}, &world->values);
    generate(find_family("deep", OF_TREE), (recipe_t){N / 4, 0, 1}, &world->parents);
    assert_ok(sxl_index_build(&(sxl_text){world->text.data, N, 1, documents, .ends = ends},
                              SXL_WITH_LCP, NULL, &world->index));
    assert_ok(
        sxl_rmq_build(&(sxl_values){world->values.data, N / 4, SXL_INT64}, options, &world->rmq));
    assert_ok(sxl_lca_build(ITEMS(world->parents, int64_t), N / 4, options, &world->lca));
    assert_ok(sxl_lce_build(world->index, NULL, &world->lce));
    assert_ok(sxl_search_build(world->index, options, &world->search));
    for (size_t q = 0; q < QUERIES; q++) {
        uint64_t first = random_below(&random, N / 8);
        world->pairs[q] =
            (sxl_pair){first, first + (q % 2 ? N / 16 + 1 : random_below(&random, N / 8))};
        world->patterns[q] =
            (sxl_pattern){q % 5 ? world->text.data + first : (const uint8_t *)"dcbaabcdx",
                          1 + q % (q % 5 ? 70 : 9)};
    }
}

static void free_world(world_t *world)
{
    sxl_search_free(world->search), sxl_lce_free(world->lce), sxl_lca_free(world->lca);
    sxl_rmq_free(world->rmq), sxl_index_free(world->index);
    free_buffer(&world->text), free_buffer(&world->values), free_buffer(&world->parents);
}

/* Asserts nothing, so that it can run where system calls are forbidden. */
static bool singles_equal_batches(const world_t *world, const sxl_options *options)
{
    uint64_t minima[QUERIES], ancestors[QUERIES], lengths[QUERIES], counts[QUERIES];
    sxl_pair rows[QUERIES];
    bool equal = !sxl_rmq_query(world->rmq, world->pairs, QUERIES, minima, options) &&
                 !sxl_lca_query(world->lca, world->pairs, QUERIES, ancestors, options) &&
                 !sxl_lce_query(world->lce, world->pairs, QUERIES, lengths, options) &&
                 !sxl_count(world->search, world->patterns, QUERIES, counts, options) &&
                 !sxl_search_rows(world->search, world->patterns, QUERIES, rows, options);

    for (size_t q = 0; equal && q < QUERIES; q++) {
        sxl_pair pair = world->pairs[q];
        sxl_pattern pattern = world->patterns[q];
        equal =
            sxl_rmq_one(world->rmq, pair.first, pair.second) == minima[q] &&
            sxl_lca_one(world->lca, pair.second, pair.first) == ancestors[q] &&
            sxl_lce_one(world->lce, pair.first, pair.second) == lengths[q] &&
            sxl_count_one(world->search, pattern.symbols, pattern.length) == counts[q] &&
            sxl_search_one(world->search, pattern.symbols, pattern.length).first == rows[q].first;
    }
    return equal;
}

TEST(single_queries_equal_batches_on_every_back_end)
{
    world_t world;

    for (size_t k = 0; sxl_backend_at(SXL_KIND_RMQ, k, NULL); k++) {
        const sxl_backend *lca = sxl_backend_at(SXL_KIND_LCA, k, NULL);
        const sxl_backend *search = sxl_backend_at(SXL_KIND_SEARCH, k, NULL);
        sxl_options options = {.rmq = sxl_backend_at(SXL_KIND_RMQ, k, NULL)->name,
                               .lca = lca ? lca->name : NULL};
        for (size_t documents = 0; documents <= 4; documents += 4) {
            build_world(&world,
                        documents ? &(sxl_options){.search = search ? search->name : NULL}
                                  : &options,
                        documents);
            assert_true(singles_equal_batches(&world, NULL));
            free_world(&world);
        }
    }
}

TEST(a_single_query_outside_the_structure_has_no_answer)
{
    world_t world;

    build_world(&world, NULL, 0);
    assert_int_equal(sxl_rmq_one(world.rmq, 2, 1), SXL_NO_ANSWER);
    assert_int_equal(sxl_rmq_one(world.rmq, 0, N / 4), SXL_NO_ANSWER);
    assert_int_equal(sxl_lca_one(world.lca, N / 4, 0), SXL_NO_ANSWER);
    assert_int_equal(sxl_lce_one(world.lce, 0, N), SXL_NO_ANSWER);
    assert_int_equal(sxl_lce_one(world.lce, 5, 5), N - 5);
    assert_int_equal(sxl_count_one(world.search, "", 0), N);
    free_world(&world);
}

/* The sanitizers make system calls of their own, and their builds split far smaller batches. */
#ifndef SMALL_CUTOFFS
static void *refuse_memory(void *user, size_t bytes)
{
    (void)user, (void)bytes;
    return NULL;
}

typedef struct {
    world_t world;
    bool confined, passed;
} trial_t;

/* A system call ends this thread before it has passed. The first round lets OpenMP meet it. */
static void *ask_confined(void *state)
{
    sxl_options options = {.threads = 2, .allocator = &(sxl_allocator){.allocate = refuse_memory}};
    trial_t *trial = state;

    singles_equal_batches(&trial->world, &options);
    trial->confined = prctl(PR_SET_SECCOMP, SECCOMP_MODE_STRICT) == 0;
    trial->passed = singles_equal_batches(&trial->world, &options);
    syscall(SYS_exit, 0);
    return NULL;
}

TEST(small_batches_neither_allocate_nor_call_the_system)
{
    trial_t trial = {.passed = false};
    pthread_t thread;

    build_world(&trial.world, NULL, 0);
    assert_int_equal(pthread_create(&thread, NULL, ask_confined, &trial), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_true(trial.passed);
    if (!trial.confined)
        print_message("no seccomp here, so only the allocations were checked\n");
    free_world(&trial.world);
}
#endif

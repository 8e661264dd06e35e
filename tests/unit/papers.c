/* The papers' worked examples, counted from 0, down to their intermediate arrays. */
#include "sa/dc3.h"
#include "sa/farach/coupled.h"
#include "support.h"

/* Farach's 121112212221, with 9 for his terminator, which sorts last. */
static const uint8_t farach_symbols[] = {1, 2, 1, 1, 1, 2, 2, 1, 2, 2, 2, 1, 9};
static const string_t farach_text = {farach_symbols, 13, 256, .ranks = false};

static sxl_status merge_with_base_3(context_t *context, const string_t *string,
                                    const sorted_t halves[2], sorted_t *out)
{
    bool collided = true;
    sxl_status status = try_fingerprint_merge(context, string, halves, 3, out, &collided);

    assert_false(collided);
    return status;
}

static void sort_halves(context_t *context, const string_t *string, sorted_t halves[2])
{
    open_context(context, NULL);
    assert_ok(sort_even_suffixes(context, string, merge_with_base_3, &halves[EVEN]));
    assert_ok(induce_odd_suffixes(context, string, &halves[EVEN], &halves[ODD]));
}

TEST(farach_ranks_pairs)
{
    context_t context;
    string_t pairs;

    open_context(&context, NULL);
    assert_ok(rank_pairs(&context, &farach_text, &pairs));
    assert_int_equal(pairs.length, 7);
    assert_numbers((const index_t *)pairs.symbols, 1, 0, 1, 2, 3, 2, 4); /* 212343 in the paper */
    close_context(&context, SXL_OK);
}

TEST(farach_sorts_both_halves)
{
    context_t context;
    sorted_t halves[2];

    sort_halves(&context, &farach_text, halves);
    assert_numbers(halves[EVEN].sa, 2, 0, 4, 6, 10, 8, 12);
    assert_numbers(halves[EVEN].lcp, 0, 1, 2, 0, 2, 1, 0);
    assert_numbers(halves[ODD].sa, 3, 7, 11, 1, 5, 9);
    assert_numbers(halves[ODD].lcp, 0, 1, 1, 0, 1, 3);
    close_context(&context, SXL_OK);
}

TEST(farach_over_merges_and_links_give_the_truth)
{
    context_t context;
    sorted_t halves[2];
    coupled_t tree;
    index_t *common;

    sort_halves(&context, &farach_text, halves);
    assert_ok(couple_tries(&context, &farach_text, halves, NULL, &tree));
    assert_ok(measure_joints(&context, &farach_text, halves, &tree, &common));

    /* Figure 3.5: leaves 5 and 8 share 3 symbols but are merged further; 6 and 9, and 9 and 10,
     * share 2. */
    index_t joint = lowest_joint(&tree, tree.leaves[EVEN][2], tree.leaves[ODD][1]);
    assert_int_equal(common[joint], 3);
    assert_true(tree.joints[joint].depth > 3);
    assert_int_equal(common[lowest_joint(&tree, tree.leaves[EVEN][5], tree.leaves[ODD][4])], 2);
    assert_int_equal(common[lowest_joint(&tree, tree.leaves[EVEN][5], tree.leaves[ODD][5])], 2);
    for (index_t e = 0; e < halves[EVEN].count; e++)
        for (index_t o = 0; o < halves[ODD].count; o++)
            assert_int_equal(
                common[lowest_joint(&tree, tree.leaves[EVEN][e], tree.leaves[ODD][o])],
                common_prefix(&farach_text, halves[EVEN].sa[e], halves[ODD].sa[o], NONE));
    close_context(&context, SXL_OK);
}

/* To base 0 a fingerprint is just the first symbol, and this seed draws 0 first. */
TEST(fingerprint_collision_is_caught_and_retried)
{
    uint64_t seed = -(uint64_t)0x9e3779b97f4a7c15;
    uint32_t sa[13], lcp[13];
    context_t context;
    sorted_t halves[2];
    bool collided = false;

    assert_int_equal(next_random(&(uint64_t){seed}), 0);
    sort_halves(&context, &farach_text, halves);
    assert_ok(try_fingerprint_merge(&context, &farach_text, halves, 0, &(sorted_t){sa, lcp, 13},
                                    &collided));
    assert_true(collided);
    close_context(&context, SXL_OK);
    assert_ok(sxl_suffix_array(farach_symbols, 13, sa,
                               &(sxl_options){.sa = "farach-fingerprint", .seed = seed}));
    assert_numbers(sa, 2, 3, 0, 4, 7, 11, 1, 6, 10, 5, 9, 8, 12);
}

TEST(dc3_reduces_mississippi)
{
    string_t text = {"mississippi$", 12, 256, .ranks = false};
    context_t context;
    string_t reduced;
    index_t *sample;

    open_context(&context, NULL);
    assert_ok(dc3_reduce(&context, &text, &reduced));
    assert_numbers((const index_t *)reduced.symbols, 3, 3, 2, 1, 5, 5, 4, 0);
    assert_ok(dc3_sort_sample(&context, &text, &sample));
    assert_numbers(sample, 11, 10, 7, 4, 1, 8, 5, 2);
    close_context(&context, SXL_OK);
}

TEST(every_sorter_gives_the_printed_arrays)
{
    uint32_t sa[14], lcp[14];

    FOR_EACH_BACKEND (backend, SXL_KIND_SA) {
        sxl_options options = {.sa = backend->name};
        sxl_text text = text_of("miississippii$");
        assert_ok(sxl_sort(&text, 32, sa, lcp, &options));
        assert_numbers(sa, 13, 12, 11, 1, 8, 5, 2, 0, 10, 9, 7, 4, 6, 3);
        assert_numbers(lcp, 0, 0, 1, 2, 1, 1, 4, 0, 0, 1, 0, 2, 1, 3);
        text = text_of("abxabyabz$");
        assert_ok(sxl_sort(&text, 32, sa, lcp, &options));
        assert_numbers(sa, 9, 0, 3, 6, 1, 4, 7, 2, 5, 8);
        assert_numbers(lcp, 0, 0, 2, 2, 0, 1, 1, 0, 0, 0);
    }
}

TEST(banana_tree_has_demaines_links)
{
    FOR_EACH_BACKEND (backend, SXL_KIND_TREE) {
        sxl_text text = text_of("banana");
        sxl_node nodes[4];
        sxl_tree *tree;
        assert_ok(sxl_tree_build(&text, &(sxl_options){.sa = backend->name}, &tree));
        assert_int_equal(sxl_tree_nodes(tree), 4);
        for (size_t v = 0; v < 4; v++)
            nodes[v] = sxl_tree_node(tree, v);
        /* The root, a, ana and na. */
        static const sxl_node expected[] = {
            {0, 0, 6, 0, 0, 4}, {1, 0, 3, 0, 0, 3}, {3, 1, 3, 1, 3, 3}, {2, 4, 6, 0, 1, 4}};
        assert_memory_equal(nodes, expected, sizeof expected);
        sxl_tree_free(tree);
    }
}

static int collect_interval(void *next, const sxl_interval *interval)
{
    *(*(sxl_interval **)next)++ = *interval;
    return 0;
}

TEST(intervals_come_bottom_up)
{
    static const sxl_interval expected[] = {{3, 1, 3, 1}, {1, 0, 3, 1}, {2, 4, 6, 2}, {0, 0, 6, 0}};
    sxl_text text = text_of("banana");
    sxl_interval found[8];
    sxl_interval *next = found;
    sxl_index *index;

    assert_ok(sxl_index_build(&text, 0, NULL, &index));
    assert_ok(sxl_intervals(index, collect_interval, &next, NULL));
    assert_int_equal(next - found, 4);
    assert_memory_equal(found, expected, sizeof expected);
    assert_int_equal(sxl_index_position(index, 3), 0);
    assert_int_equal(sxl_index_document(index, 5), 0);
    sxl_index_free(index);
}

TEST(rmq_and_lca_of_the_slides)
{
    static const int64_t walk[] = {9, 8, 7, 6, 7, 6, 5, 4, 3, 4, 5, 4, 5, 4, 5,
                                   6, 7, 8, 7, 8, 7, 6, 5, 4, 3, 2, 1, 2, 3, 2};
    static const int64_t parents[] = {-1, 0, 1, 1, 3, 3, 0, 6, 6, 0, 9};
    uint64_t answers[5];

    FOR_EACH_BACKEND (backend, SXL_KIND_RMQ) {
        sxl_rmq *rmq;
        assert_ok(sxl_rmq_build(&(sxl_values){walk, 30, SXL_INT64},
                                &(sxl_options){.rmq = backend->name}, &rmq));
        assert_ok(sxl_rmq_query(rmq, (sxl_pair[]){{0, 29}, {9, 22}, {3, 5}}, 3, answers, NULL));
        assert_numbers(answers, 26, 9, 3);
        sxl_rmq_free(rmq);
    }
    FOR_EACH_BACKEND (backend, SXL_KIND_LCA) {
        sxl_lca *lca;
        assert_ok(sxl_lca_build(parents, 11, &(sxl_options){.lca = backend->name}, &lca));
        assert_ok(sxl_lca_query(lca, (sxl_pair[]){{2, 5}, {4, 5}, {5, 8}, {1, 4}, {7, 7}}, 5,
                                answers, NULL));
        assert_numbers(answers, 1, 3, 0, 1, 7);
        sxl_lca_free(lca);
    }
}

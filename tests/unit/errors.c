/* Bad arguments, limits and refusals. */
#include <string.h>

#include "support.h"

static sxl_error error;

static void assert_fails(sxl_status status, sxl_status expected, const char *words)
{
    assert_int_equal(status, expected);
    if (!strstr(error.message, words))
        fail_msg("'%s' is not in '%s'", words, error.message);
}

TEST(malformed_texts_are_named)
{
    sxl_options options = {.error = &error};
    uint32_t sa[4], lcp[4];

    assert_fails(sxl_sort(NULL, 32, sa, NULL, &options), SXL_BAD_INPUT, "NULL");
    assert_fails(sxl_sort(&(sxl_text){"abcd", 1, .symbol_size = 3}, 32, sa, NULL, &options),
                 SXL_BAD_INPUT, "not 3");
    assert_fails(
        sxl_sort(&(sxl_text){"abcd", 4, 1, 2, .ends = (uint64_t[]){3, 2}}, 32, sa, NULL, &options),
        SXL_BAD_INPUT, "document 1");
    assert_fails(
        sxl_sort(&(sxl_text){"abcd", 4, 1, 2, .ends = (uint64_t[]){1, 3}}, 32, sa, NULL, &options),
        SXL_BAD_INPUT, "ends at 3");
    assert_fails(sxl_sort(&(sxl_text){"abcd", .length = 4}, 16, sa, NULL, &options), SXL_BAD_INPUT,
                 "not 16");
    assert_fails(sxl_suffix_array((const uint8_t *)"a", (size_t)1 << 32, sa, &options),
                 SXL_BAD_INPUT, "width 64");
    assert_fails(sxl_suffix_array((const uint8_t *)"a", 1, NULL, &options), SXL_BAD_INPUT, "NULL");
    assert_fails(
        sxl_lcp_array(&(sxl_text){"ab", .length = 2}, 32, (uint32_t[]){0, 2}, lcp, &options),
        SXL_BAD_INPUT, "row 1");
    assert_fails(sxl_lcp_array(&(sxl_text){"ab", .length = 2}, 32, NULL, lcp, &options),
                 SXL_BAD_INPUT, "NULL");
    assert_ok(sxl_suffix_array(NULL, 0, NULL, &options));
}

TEST(wrong_arrays_stay_in_bounds)
{
    static const uint32_t repeated[] = {5, 5, 0, 5, 1, 0};
    sxl_text text = text_of("aaaaaa");
    sxl_options options = {.error = &error};
    uint32_t lcp[6];
    sxl_tree *tree;

    FOR_EACH_BACKEND (backend, SXL_KIND_LCP)
        assert_ok(sxl_lcp_array(&text, 32, repeated, lcp, &(sxl_options){.lcp = backend->name}));
    assert_ok(sxl_tree_from_arrays(6, 32, repeated, repeated, NULL, &tree));
    assert_int_equal(sxl_tree_to_arrays(tree, 8, lcp, NULL), SXL_BAD_INPUT);
    sxl_tree_free(tree);
    assert_fails(sxl_tree_from_arrays(5, 32, repeated, repeated, &options, &tree), SXL_BAD_INPUT,
                 "row 0");
    assert_null(tree);
    assert_fails(sxl_tree_from_arrays(5, 32, NULL, repeated, &options, &tree), SXL_BAD_INPUT,
                 "NULL");
}

TEST(back_end_names_are_checked)
{
    sxl_text text = text_of("banana");
    uint32_t sa[6], lcp[6];

    assert_fails(sxl_sort(&text, 32, sa, NULL, &(sxl_options){.sa = "quick", .error = &error}),
                 SXL_BAD_INPUT, "dc3, farach");
    assert_fails(
        sxl_sort(&text, 32, sa, lcp, &(sxl_options){.sa = "dc3", .lcp = "native", .error = &error}),
        SXL_BAD_INPUT, "try back-end farach");
    assert_string_equal(sxl_status_text(SXL_NO_MEMORY), "out of memory");
    assert_string_equal(sxl_status_text((sxl_status)99), "unknown status");
}

TEST(memory_limit_is_kept)
{
    static uint8_t text[100000];
    static uint32_t sa[100000];
    sxl_usage usage = {0};

    assert_fails(sxl_suffix_array(text, sizeof text, sa,
                                  &(sxl_options){.sa = "dc3", .memory = 1000, .error = &error}),
                 SXL_NO_MEMORY, "needs about");
    assert_ok(
        sxl_suffix_array(text, sizeof text, sa, &(sxl_options){.sa = "dc3", .usage = &usage}));
    assert_ok(sxl_suffix_array(text, sizeof text, sa,
                               &(sxl_options){.sa = "dc3", .memory = usage.peak_bytes}));
    assert_fails(sxl_suffix_array(
                     text, sizeof text, sa,
                     &(sxl_options){.sa = "dc3", .memory = usage.peak_bytes - 1, .error = &error}),
                 SXL_NO_MEMORY, "out of memory");
    assert_null(sxl_allocate(SIZE_MAX));
}

TEST(bad_queries_are_named)
{
    static const int64_t values[10000] = {1, 2, 4};
    sxl_options options = {.error = &error};
    uint64_t answers[2];
    sxl_rmq *rmq;

    FOR_EACH_BACKEND (backend, SXL_KIND_RMQ) {
        options.rmq = backend->name;
        assert_ok(sxl_rmq_build(&(sxl_values){values, 2, SXL_INT64}, &options, &rmq));
        assert_fails(sxl_rmq_query(rmq, (sxl_pair[]){{0, 1}, {0, 2}}, 2, answers, &options),
                     SXL_BAD_INPUT, "query 1");
        assert_fails(sxl_rmq_query(rmq, (sxl_pair[]){{1, 0}}, 1, answers, &options), SXL_BAD_INPUT,
                     "query 0");
        assert_fails(sxl_rmq_query(rmq, NULL, 1, answers, &options), SXL_BAD_INPUT, "NULL");
        sxl_rmq_free(rmq);
    }
    options.rmq = "pm1";
    assert_fails(sxl_rmq_build(&(sxl_values){values, 3, SXL_INT64}, &options, &rmq), SXL_REFUSED,
                 "values 1 and 2");
    assert_fails(sxl_rmq_build(&(sxl_values){(int64_t[]){INT64_MAX, INT64_MIN}, 2, SXL_INT64},
                               &options, &rmq),
                 SXL_REFUSED, "differ by 1");
    options.rmq = "table";
    assert_fails(sxl_rmq_build(&(sxl_values){values, 10000, SXL_INT64}, &options, &rmq),
                 SXL_REFUSED, "at most 8192 values, got 10000");
    assert_fails(sxl_rmq_build(NULL, &options, &rmq), SXL_BAD_INPUT, "NULL");
    assert_fails(sxl_rmq_build(&(sxl_values){values, 1, (sxl_value_type)7}, &options, &rmq),
                 SXL_BAD_INPUT, "type");
    options.width = 48;
    assert_fails(sxl_rmq_build(&(sxl_values){values, 1, SXL_INT64}, &options, &rmq), SXL_BAD_INPUT,
                 "not 48");
}

TEST(parents_must_form_one_tree)
{
    sxl_options options = {.error = &error};
    sxl_lca *lca;

    assert_fails(sxl_lca_build((int64_t[]){-1, 2, 1}, 3, &options, &lca), SXL_BAD_INPUT,
                 "own ancestor");
    assert_fails(sxl_lca_build((int64_t[]){-1, 1}, 2, &options, &lca), SXL_BAD_INPUT,
                 "own ancestor");
    assert_fails(sxl_lca_build((int64_t[]){-1, -1}, 2, &options, &lca), SXL_BAD_INPUT,
                 "both roots");
    assert_fails(sxl_lca_build((int64_t[]){1, 0}, 2, &options, &lca), SXL_BAD_INPUT,
                 "no node is the root");
    assert_fails(sxl_lca_build((int64_t[]){-1, 2}, 2, &options, &lca), SXL_BAD_INPUT, "parent 2");
    assert_fails(sxl_lca_build(NULL, 2, &options, &lca), SXL_BAD_INPUT, "NULL");
}

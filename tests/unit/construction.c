/* Every construction against brute force. */
#include <stdlib.h>

#include "base/random.h"
#include "input/families.h"
#include "support.h"
#include "verify/ladder.h"

enum {
    LONGEST = 3000
};

static uint64_t right_sa[LONGEST], right_lcp[LONGEST], sa[LONGEST], lcp[LONGEST];

static void assert_arrays(size_t n, unsigned width)
{
    for (size_t row = 0; row < n; row++) {
        assert_int_equal(get_number(sa, width / 8, row), right_sa[row]);
        assert_int_equal(get_number(lcp, width / 8, row), right_lcp[row]);
    }
    memset(sa, 0xff, n * sizeof *sa);
    memset(lcp, 0xff, n * sizeof *lcp);
}

static void assert_same_tree(const sxl_tree *a, const sxl_tree *b)
{
    assert_int_equal(sxl_tree_nodes(a), sxl_tree_nodes(b));
    for (size_t v = 0; v < sxl_tree_nodes(a); v++) {
        sxl_node nodes[2] = {sxl_tree_node(a, v), sxl_tree_node(b, v)};
        assert_memory_equal(&nodes[0], &nodes[1], sizeof *nodes);
    }
}

static void check_constructions(const sxl_text *text, unsigned width, unsigned threads)
{
    size_t n = text->length;
    sxl_tree *reference, *tree;

    brute_force_arrays(text, right_sa, right_lcp);
    assert_ok(sxl_tree_from_arrays(n, 64, right_sa, right_lcp, NULL, &reference));
    FOR_EACH_BACKEND (backend, SXL_KIND_SA) {
        sxl_options options = {.sa = backend->name, .threads = threads, .width = width};
        if (backend->flags & SXL_ON_DISK && n <= 10)
            continue; /* it would finish in memory; disk.c has the real paths */
        if (backend->flags & SXL_NATIVE_LCP)
            options.lcp = "native";
        assert_ok(sxl_sort(text, width, sa, lcp, &options));
        assert_arrays(n, width);
        if (!backend->tree)
            continue;
        assert_ok(sxl_tree_build(text, &options, &tree));
        assert_same_tree(tree, reference);
        assert_ok(sxl_tree_to_arrays(tree, width, sa, lcp));
        assert_arrays(n, width);
        sxl_tree_free(tree);
    }
    FOR_EACH_BACKEND (backend, SXL_KIND_LCP) {
        assert_ok(sxl_tree_to_arrays(reference, width, sa, NULL));
        assert_ok(sxl_lcp_array(text, width, sa, lcp,
                                &(sxl_options){.lcp = backend->name, .threads = threads}));
        assert_arrays(n, width);
    }
    sxl_tree_free(reference);
}

static void check_every_string(unsigned sigma, size_t longest)
{
    for (size_t length = 0; length <= longest; length++) {
        uint8_t digits[16] = {0};
        do {
            for (unsigned width = 32; width <= 64; width += 32)
                check_constructions(&(sxl_text){digits, length, .symbol_size = 1}, width, 1);
        } while (next_digits(digits, length, sigma));
    }
}

TEST(every_string_over_two_symbols)
{
    check_every_string(2, 10);
}

TEST(every_string_over_three_symbols)
{
    check_every_string(3, 7);
}

TEST(seeded_texts_and_collections)
{
    static const uint64_t alphabets[] = {0, 1, 2, 3, 26, 255, 256, 257, 70000, (uint64_t)1 << 32};
    buffer_t symbols = {0};
    uint64_t ends[300];
    uint64_t random = 2026;

    for (unsigned round = 0; round < 400; round++) {
        recipe_t recipe = {random_below(&random, round % 10 ? 200 : LONGEST),
                           alphabets[random_below(&random, COUNT_OF(alphabets))], round};
        const family_t *family = family_at(round % 9);
        sxl_text text = {
            .length = recipe.n, .symbol_size = generate(family, recipe, &symbols), .ends = ends};
        text.symbols = symbols.data;
        text.documents = round % 4 ? 0 : 1 + random_below(&random, round % 8 ? 5 : COUNT_OF(ends));
        for (size_t d = text.documents, end = recipe.n; d-- > 0;
             end -= random_below(&random, 2 * end / (d + 2) + 1))
            ends[d] = end;
        check_constructions(&text, round % 3 ? 32 : 64, 1 + round % 5);
    }
    free_buffer(&symbols);
}

TEST(narrow_arrays_from_wide_work)
{
    sxl_text text = text_of("abracadabra");

    brute_force_arrays(&text, right_sa, right_lcp);
    assert_ok(sxl_sort(&text, 32, sa, lcp, &(sxl_options){.width = 64}));
    assert_arrays(text.length, 32);
    assert_ok(sxl_sort(&text, 32, sa, lcp, &(sxl_options){.width = 64, .lcp = "native"}));
    assert_arrays(text.length, 32);
}

TEST(width_is_chosen_by_size)
{
    assert_int_equal(sxl_width(&(sxl_text){.length = 2000000000}, NULL), 32);
    assert_int_equal(sxl_width(&(sxl_text){.length = 2200000000}, NULL), 64);
    assert_int_equal(sxl_width(&(sxl_text){.length = 2000000000, .documents = 200000000}, NULL),
                     64);
    assert_int_equal(sxl_width(&(sxl_text){.length = 5}, &(sxl_options){.width = 64}), 64);
}

/* Each family leaves `keyed` by another stage: the keys, the text, the sweep or the recursion. */
TEST(the_tuned_sorters_agree_with_dc3_on_mixed_texts)
{
    static const char *const pieces[] = {"random", "mutated",   "periodic",
                                         "runs",   "fibonacci", "zigzag"};
    enum {
        PIECE = 12000,
        MOST = 3 * PIECE
    };
    static uint32_t wanted[2][MOST], got[2][MOST];

    for (size_t choice = 0; choice < COUNT_OF(pieces) * COUNT_OF(pieces); choice++) {
        const char *names[] = {pieces[choice % COUNT_OF(pieces)], pieces[choice / COUNT_OF(pieces)],
                               "random"};
        buffer_t all = {0};
        for (size_t k = 0; k < COUNT_OF(names); k++) {
            buffer_t piece = {0};
            generate(find_family(names[k], OF_TEXT), (recipe_t){PIECE - choice, 0, 1}, &piece);
            append_bytes(&all, piece.data, piece.size);
            free_buffer(&piece);
        }
        sxl_text text = {all.data, all.size, .symbol_size = 1};
        assert_ok(
            sxl_sort(&text, 32, wanted[0], wanted[1], &(sxl_options){.sa = "dc3", .lcp = "kasai"}));
        for (unsigned threads = 1; threads <= 3; threads++) {
            assert_ok(
                sxl_sort(&text, 32, got[0], got[1],
                         &(sxl_options){threads == 2 ? "sais" : "keyed", .threads = threads}));
            assert_memory_equal(got[0], wanted[0], 4 * all.size);
            assert_memory_equal(got[1], wanted[1], 4 * all.size);
        }
        free_buffer(&all);
    }
}

/* Returns the most bytes that keyed held. */
static uint64_t assert_keyed_agrees(const sxl_text *text)
{
    uint32_t *wanted = new_array(2 * text->length, sizeof *wanted);
    sxl_usage usage = {0};

    assert_ok(sxl_sort(text, 32, wanted, NULL, &(sxl_options){.sa = "dc3"}));
    for (unsigned threads = 3; threads > 0; threads--) {
        usage = (sxl_usage){0};
        assert_ok(sxl_sort(
            text, 32, wanted + text->length, NULL,
            &(sxl_options){threads == 2 ? "sais" : "keyed", .threads = threads, .usage = &usage}));
        assert_memory_equal(wanted + text->length, wanted, text->length * sizeof *wanted);
    }
    free(wanted);
    return usage.peak_bytes;
}

TEST(collections_and_tokens_are_sorted_without_a_copy)
{
    enum {
        N = BY_BUILD(1 << 20, 1 << 14)
    };
    static const size_t lengths[] = {100, N / 16, 7, 64, 1};
    static uint64_t ends[2 * N];
    buffer_t made = {0};

    for (size_t k = 0; k < 2 * COUNT_OF(lengths); k++) {
        size_t documents = 0;
        generate(find_family(k % 2 ? "runs" : "mutated", OF_TEXT), (recipe_t){N, 0, k}, &made);
        for (size_t end = 0; end < N; documents++) /* every ninth is empty */
            ends[documents] = end = MIN(end + (documents % 9 ? lengths[k / 2] : 0), (size_t)N);
        uint64_t held = assert_keyed_agrees(&(sxl_text){made.data, N, 1, documents, .ends = ends});
        assert_true(k > 2 || held < BY_BUILD(2, 20) * (uint64_t)N);
    }
    generate(find_family("mutated", OF_TEXT), (recipe_t){N, 3000, 1}, &made);
    assert_keyed_agrees(&(sxl_text){made.data, N, .symbol_size = 4});
    for (size_t i = 0; i < N; i++)
        memcpy(made.data + 2 * i, &(uint16_t){(uint16_t)get_number(made.data, 4, i)}, 2);
    assert_true(assert_keyed_agrees(&(sxl_text){made.data, N, .symbol_size = 2}) <
                BY_BUILD(2, 20) * (uint64_t)N);
    free_buffer(&made);
}
